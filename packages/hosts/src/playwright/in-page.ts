// Code that is sent to a page as text, so it may use nothing outside itself.
import type { Registry } from "@outedge/data";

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
  const onLeaving = (): void => {
    send();
    // `location.assign(…)` fires the event before the code that called it has finished.
    queueMicrotask(send);
  };
  const listen = (): void => {
    // A removed frame gets only the second event, and what a navigating page sends during that one is dropped.
    for (const event of ["beforeunload", "pagehide"]) addEventListener(event, () => onLeaving());
  };
  listen();
  // Once more, to come after the page's own listeners.
  addEventListener("load", listen);
}
