// What a thread's counters have counted since they were last looked at. They are only read, so no total can change.
import { type Entry, tally } from "@outedge/data";

interface Reading {
  counters: Int32Array;
  carried: Float64Array;
}

export class Deltas {
  private last = new WeakMap<Entry, Reading>();

  /** A count for each position of the source's counts; nothing if no counter has moved. */
  take(entry: Entry): number[] | undefined {
    const { table, formula, counters, carried } = entry;
    const { length } = counters;
    const last = this.last.get(entry) ?? { counters: new Int32Array(length), carried: new Float64Array(length) };
    this.last.set(entry, last);
    if (isSame(counters, last.counters) && isSame(carried, last.carried)) return undefined;
    const moved = new Float64Array(length);
    for (let at = 0; at < length; at++) {
      // Below zero only if the program has reset the counters.
      moved[at] = Math.max(carried[at] - last.carried[at] + (counters[at] >>> 0) - (last.counters[at] >>> 0), 0);
    }
    last.counters.set(counters);
    last.carried.set(carried);
    return tally({ table, formula, counters: new Int32Array(length), carried: moved }).counts;
  }

  /** Every counter is about to be set to 0. */
  restart(): void {
    this.last = new WeakMap();
  }
}

function isSame(a: ArrayBufferView, b: ArrayBufferView): boolean {
  const bytes = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
    new Uint8Array(buffer, byteOffset, byteLength);
  return Buffer.compare(bytes(a), bytes(b)) === 0;
}

/** The positions of the counts that are not 0. */
export function positionsOf(counts: number[]): number[] {
  const positions: number[] = [];
  for (let at = 0; at < counts.length; at++) if (counts[at] !== 0) positions.push(at);
  return positions;
}
