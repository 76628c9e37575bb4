// The part of the runtime that works anywhere, browsers included.
import { type Coverage, encodeTable, formatCoverage, formatTallies, fromTally, type Point, tally } from "@outedge/data";
import { clear, entries, registry } from "./entries.ts";

export interface FileToRegister {
  /** From the project root, with forward slashes. */
  path: string;
  /** Names the version of the source. docs/format.md says how reports check it. */
  hash: string;
  /** In source order. */
  points: Point[];
}

/**
 * For a rewriter of your own; code from `instrument` registers itself. Returns the function that counts a visit to
 * the point at an index. Registering the same file again counts on.
 */
export function registerFile({ path, hash, points }: FileToRegister): (index: number) => void {
  const table = encodeTable({ path, hash, points, exclusions: [] });
  const shared = registry();
  if (shared.files[table] === undefined) {
    const counts = points.map((_, index) => index);
    const reached = counts.filter((index) => points[index].kind === "out-edge");
    const memory = new (shared.Memory ?? ArrayBuffer)(points.length * 12);
    shared.files[table] = {
      table,
      formula: JSON.stringify({ derived: [], counts: [...counts, ...reached] }),
      carried: new Float64Array(memory, 0, points.length),
      counters: new Int32Array(memory, points.length * 8, points.length),
    };
    shared.onFile?.(shared.files[table]);
  }
  const { carried } = shared.files[table];
  return (index) => {
    if (!(index in carried)) throw new RangeError(`${path} has ${points.length} points, and none at index ${index}`);
    carried[index]++;
  };
}

/** The counts of this thread so far. */
export function data(): Coverage {
  return { sources: entries().map(tally).map(fromTally) };
}

/** The text of a `.coverage` file: by default, for the counts of this thread so far. */
export function serialize(coverage?: Coverage): string {
  return coverage === undefined ? formatTallies(entries().map(tally)) : formatCoverage(coverage);
}

/** Sets every count to 0. */
export function resetCounters(): void {
  registry().onReset?.();
  for (const entry of entries()) clear(entry);
}
