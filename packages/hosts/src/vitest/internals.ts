// All that we take from the private parts of Vitest (3.1 to 5) and of its Vite servers (6 to 8).
import type { Plugin, ViteDevServer } from "vite";
import type { Reporter, Vitest } from "vitest/node";
import type { Transformer } from "../vite/transformer.ts";

/** The `coverage` options with the command line's flags merged in, from before Vitest resolves them. */
export function mergedCoverageOptions(server: ViteDevServer): { enabled?: boolean } | undefined {
  return (server.config as { _vitest?: { coverage?: { enabled?: boolean } } })._vitest?.coverage;
}

export function reportersOf(vitest: Vitest): Reporter[] {
  return (vitest as unknown as { reporters: Reporter[] }).reporters;
}

/** Vitest 3 does not export the class. */
export function isBlobReporter(reporter: Reporter): boolean {
  return reporter.constructor.name === "BlobReporter";
}

/** A running server takes no new plugins, but it keeps a list of those that transform. */
export function transformFirst(server: ViteDevServer, name: string, transformer: Transformer): void {
  for (const environment of Object.values(server.environments)) {
    const container = environment.pluginContainer as unknown as { getSortedPlugins(hook: string): Plugin[] };
    const plugins = container.getSortedPlugins("transform");
    if (plugins[0]?.name === name) continue;
    plugins.unshift({ name, transform: (text, id) => transformer.transform(text, id, environment) });
  }
}

interface ModuleCache {
  /** `null` for a module that is not to be cached. */
  generateCachePath(config: unknown, environment: unknown, id: string, text: string): string | null;
}

/**
 * The keys of Vitest's cache of transformed modules know nothing of our settings, our version or a source's imports,
 * so it would hand counters to a run without them, and the reverse. Our own cache serves the sources instead.
 * Vitest's hook for this is given only to plugins, and `outedge run` has none.
 */
export function bypassModuleCache(vitest: Vitest, isMeasured: (id: string) => boolean): void {
  // Where Vitest 4 and Vitest 5 keep it. Vitest 3 has none.
  const places = vitest as unknown as { _fsCache?: ModuleCache; cache: { _modules?: ModuleCache } };
  const cache = places._fsCache ?? places.cache._modules;
  if (cache === undefined) return;
  const generate = cache.generateCachePath.bind(cache);
  cache.generateCachePath = (config, environment, id, text) =>
    isMeasured(id) ? null : generate(config, environment, id, text);
}
