// What a thread's counters have counted since they were last looked at. They are only read, so no total can change.
import type { Entry } from "@outedge/data";

/** A copy of an entry's memory as it was. Most entries stand still during a test, which their bytes show soonest. */
interface Reading extends Pick<Entry, "counters" | "carried"> {
  bytes: Uint8Array;
  liveBytes: Uint8Array;
}

export class Deltas {
  private readings = new WeakMap<Entry, Reading>();

  /** The index of each counter that has moved, and by how much. */
  take(entry: Entry): number[] {
    const last = this.readings.get(entry) ?? this.startReading(entry);
    if (Buffer.compare(last.liveBytes, last.bytes) === 0) return [];
    const moved = movedSince(last, entry);
    last.bytes.set(last.liveBytes);
    return moved;
  }

  /** Every counter is about to be set to 0. */
  restart(): void {
    this.readings = new WeakMap();
  }

  private startReading(entry: Entry): Reading {
    const { counters, carried } = entry;
    const copy = new ArrayBuffer(counters.buffer.byteLength);
    const reading: Reading = {
      bytes: new Uint8Array(copy),
      liveBytes: new Uint8Array(counters.buffer),
      counters: new Int32Array(copy, counters.byteOffset, counters.length),
      carried: new Float64Array(copy, carried.byteOffset, carried.length),
    };
    this.readings.set(entry, reading);
    return reading;
  }
}

function movedSince({ counters: lastCounters, carried: lastCarried }: Reading, { counters, carried }: Entry): number[] {
  const moved: number[] = [];
  const { length } = counters;
  for (let at = 0; at < length; at++) {
    const delta = carried[at] - lastCarried[at] + (counters[at] >>> 0) - (lastCounters[at] >>> 0);
    // Below zero only if the program has reset the counters.
    if (delta > 0) moved.push(at, delta);
  }
  return moved;
}
