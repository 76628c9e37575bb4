// Where instrumented code and the runtime meet: one object on the global object, made by whichever comes first.
// Code instrumented by an older release writes to it too, so its shape may grow but never change.
import { addCounts } from "./points.ts";
import type { Tally } from "./table.ts";

export const REGISTRY = "__outedge__";

/** From counters to counts. Values are numbered: first the counters, then each derived value in turn. */
export interface Formula {
  /** Pairs of values to add. A negative second number means that its value is subtracted. */
  derived: number[];
  /** The value that gives each count of the file. */
  counts: number[];
}

export interface Entry {
  table: string;
  /** A `Formula`, as JSON. */
  formula: string;
  counters: Int32Array;
  /** What has been moved out of `counters` to keep them from overflowing. The two share one buffer. */
  carried: Float64Array;
  /** A test runner collects its visits, so it is saved only for those that come after the last hand-over. */
  drained?: boolean;
  /** With `perTest`, the file calls this as its top level begins, and again as that ends. */
  onLoading?: (isLoading: boolean) => void;
}

export interface Registry {
  files: Record<string, Entry>;
  /** What counters are allocated in, if not an `ArrayBuffer`. */
  Memory?: SharedArrayBufferConstructor;
  onFile?: (entry: Entry) => void;
  onReset?: () => void;
  /** The counts are about to leave this thread. With `clears`, its counters then start again from 0. */
  onHandOver?: (clears: boolean) => void;
}

/** The key is also the sign by which instrumented text is known, since it survives bundling and minifying. */
export function registryKey(identity: string): string {
  return `outedge@${identity}`;
}

export function isInstrumented(source: string): boolean {
  return /outedge@[0-9a-f]{32}/.test(source);
}

type Readings = Pick<Entry, "table" | "formula"> & Record<"counters" | "carried", ArrayLike<number>>;

export function tally({ table, formula, counters, carried }: Readings): Tally {
  const values: number[] = [];
  for (let index = 0; index < counters.length; index++) values.push(addCounts(carried[index], counters[index] >>> 0));
  return { table, counts: applyFormula(JSON.parse(formula), values) };
}

/** The counts, from the values of the counters. The derived values are appended to those. */
export function applyFormula({ derived, counts }: Formula, values: number[]): number[] {
  for (let at = 0; at < derived.length; at += 2) {
    const left = values[derived[at]];
    const right = derived[at + 1];
    // Below zero only if a thread was stopped between two counters.
    values.push(right < 0 ? Math.max(left - values[-right], 0) : addCounts(left, values[right]));
  }
  return counts.map((value) => values[value]);
}
