// The entries that instrumented code has registered in this thread.
import { type Entry, REGISTRY, type Registry, type Tally, tally } from "@outedge/data";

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

/** Hands over the visits since the last time, so that each is handed over once. */
export function drain(): Tally[] {
  registry().onHandOver?.(true);
  return entries()
    .filter(isPending)
    .map((entry) => {
      const taken = tally(entry);
      clear(entry);
      entry.drained = true;
      return taken;
    });
}
