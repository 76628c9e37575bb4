// Vitest's cache of transformed modules. Its keys know nothing of our settings, our version or a source's imports, so
// it would hand counters to a run without them, and the reverse. Our own cache serves the sources instead.
import type { Vitest } from "vitest/node";

interface ModuleCache {
  /** `null` for a module that is not to be cached. */
  generateCachePath(config: unknown, environment: unknown, id: string, text: string): string | null;
}

/** Vitest's own hook for this is given only to plugins, and `outedge run` has none. */
export function bypassModuleCache(vitest: Vitest, isMeasured: (id: string) => boolean): void {
  // Where Vitest 4 and Vitest 5 keep it. Vitest 3 has none.
  const places = vitest as unknown as { _fsCache?: ModuleCache; cache: { _modules?: ModuleCache } };
  const cache = places._fsCache ?? places.cache._modules;
  if (cache === undefined) return;
  const generate = cache.generateCachePath.bind(cache);
  cache.generateCachePath = (config, environment, id, text) =>
    isMeasured(id) ? null : generate(config, environment, id, text);
}
