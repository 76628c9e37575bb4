// The entries that instrumented code has registered in this thread.
import { addCounts, type Entry, REGISTRY, type Registry } from "@outedge/data";

export function registry(): Registry {
  const global = globalThis as { [REGISTRY]?: Registry; process?: { [REGISTRY]?: () => Registry } };
  const existing = global[REGISTRY] ?? global.process?.[REGISTRY]?.();
  if (existing) return existing;
  const value: Registry = { files: {} };
  Object.defineProperty(global, REGISTRY, { value, configurable: true });
  return value;
}

export function entries(): Entry[] {
  return Object.values(registry().files);
}

/** Whether there is anything to hand over or to save: the file itself, or visits since the last hand-over. */
export function isPending({ drained, counters, carried }: Entry): boolean {
  return !drained || counters.some((count) => count !== 0) || carried.some((count) => count !== 0);
}

export function clear({ counters, carried }: Entry): void {
  counters.fill(0);
  carried.fill(0);
}

/** A file's counters as they are. The formula is left to the receiver, which meets it again after each test file. */
export interface Visits extends Pick<Entry, "table" | "formula"> {
  size: number;
  /** The index and the value of each counter that is not 0. */
  counted: number[];
}

/** Hands over the visits since the last time, so that each is handed over once. */
export function drain(): Visits[] {
  registry().onHandOver?.(true);
  return entries()
    .filter(isPending)
    .map((entry) => {
      const { table, formula, counters, carried } = entry;
      const counted: number[] = [];
      for (let at = 0; at < counters.length; at++) {
        if (counters[at] !== 0 || carried[at] !== 0) counted.push(at, addCounts(carried[at], counters[at] >>> 0));
      }
      clear(entry);
      entry.drained = true;
      return { table, formula, size: counters.length, counted };
    });
}
