// What a thread's counters have counted since they were last looked at. They are only read, so no total can change.
import type { Entry } from "@outedge/data";

/** A copy of some counters as they were, beside the counters themselves. Bytes are the fastest to compare. */
class Reading<Values extends Int32Array | Float64Array> {
  readonly last: Values;
  private readonly bytes: Uint8Array;
  private readonly lastBytes: Uint8Array;

  constructor(live: Values, zeros: Values) {
    this.last = zeros;
    this.bytes = new Uint8Array(live.buffer, live.byteOffset, live.byteLength);
    this.lastBytes = new Uint8Array(zeros.buffer);
  }

  hasMoved(): boolean {
    return Buffer.compare(this.bytes, this.lastBytes) !== 0;
  }

  update(): void {
    this.lastBytes.set(this.bytes);
  }
}

export class Deltas {
  private readings = new WeakMap<Entry, { narrow: Reading<Int32Array>; wide: Reading<Float64Array> }>();

  /** The index of each counter that has moved, and by how much. */
  take(entry: Entry): number[] {
    const { counters, carried } = entry;
    const { length } = counters;
    const readings = this.readings.get(entry) ?? {
      narrow: new Reading(counters, new Int32Array(length)),
      wide: new Reading(carried, new Float64Array(length)),
    };
    this.readings.set(entry, readings);
    const { narrow, wide } = readings;
    const hasCarried = wide.hasMoved();
    if (!hasCarried && !narrow.hasMoved()) return [];
    const moved: number[] = [];
    const { last } = narrow;
    for (let at = 0; at < length; at++) {
      if (counters[at] === last[at] && !hasCarried) continue;
      const delta = carried[at] - wide.last[at] + (counters[at] >>> 0) - (last[at] >>> 0);
      // Below zero only if the program has reset the counters.
      if (delta > 0) moved.push(at, delta);
    }
    narrow.update();
    wide.update();
    return moved;
  }

  /** Every counter is about to be set to 0. */
  restart(): void {
    this.readings = new WeakMap();
  }
}
