// Code that is sent to a page as text, so it may use nothing outside itself.
import type { Registry } from "../../../runtime/src/registry.ts";

/** All the counters of one document or worker so far. A later one with the same id replaces it. */
export interface Snapshot {
  id: string;
  files: Array<{ table: string; formula: string; counters: number[]; carried: number[] }>;
}

// @coverage off -- runs in the browser, as text
export function takeSnapshot(registryName: string): Snapshot | undefined {
  const registry = (globalThis as unknown as Record<string, (Registry & { id?: string }) | undefined>)[registryName];
  if (registry === undefined) return undefined;
  registry.id ??= crypto.getRandomValues(new Uint32Array(4)).join();
  const files = Object.values(registry.files).map(({ table, formula, counters, carried }) => ({
    table,
    formula,
    counters: Array.from(counters),
    carried: Array.from(carried),
  }));
  return { id: registry.id, files };
}

// @coverage off -- runs in the browser, as text
export function sendOnLeaving(take: () => Snapshot | undefined, bindingName: string): void {
  const send = (): void => {
    const snapshot = take();
    if (snapshot)
      (globalThis as unknown as Record<string, (json: string) => void>)[bindingName](JSON.stringify(snapshot));
  };
  // The first is sure to arrive; the second also has what the page's own listeners did.
  for (const event of ["beforeunload", "pagehide"]) addEventListener(event, send);
}
