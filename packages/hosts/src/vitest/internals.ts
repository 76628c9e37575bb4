// All that we take from the private parts of Vitest (2 to 5) and of its Vite servers (5 to 8).
import type { Plugin, ViteDevServer } from "vite";
import type { Reporter, TestProject, Vitest } from "vitest/node";
import { environmentsOf } from "../vite/transformer.ts";

interface ModuleCache {
  /** `null` for a module that is not to be cached. */
  generateCachePath(config: unknown, environment: unknown, id: string, text: string): string | null;
}

interface PrivateVitest {
  reporters: Reporter[];
  /** Where Vitest 4 keeps it, and Vitest 5. Earlier ones have none. */
  _fsCache?: ModuleCache;
  cache: { _modules?: ModuleCache };
  config: {
    cliOptions?: { benchmarkOnly?: boolean };
    fsModuleCache?: boolean;
    experimental?: { fsModuleCache?: boolean };
  };
}

interface PluginContainer {
  getSortedPlugins(hook: string): Plugin[];
}

const inside = (vitest: Vitest): PrivateVitest => vitest as unknown as PrivateVitest;

/** False if a part that the functions below rely on has moved. */
export function isUnderstood(vitest: Vitest): boolean {
  const { reporters, config } = inside(vitest);
  const containers = environmentsOf(serverOf(vitest)).map(({ pluginContainer }) => pluginContainer as PluginContainer);
  const cachesModules = config.fsModuleCache || config.experimental?.fsModuleCache;
  return (
    Array.isArray(reporters) &&
    containers.every((container) => typeof container?.getSortedPlugins === "function") &&
    (!cachesModules || typeof moduleCacheOf(vitest)?.generateCachePath === "function")
  );
}

/** Vitest 2 has it under another name. */
export function serverOf(owner: Vitest | TestProject): ViteDevServer {
  return owner.vite ?? (owner as unknown as { server: ViteDevServer }).server;
}

/** `vitest bench` in Vitest 5. Earlier ones switch coverage off for it themselves. */
export function runsOnlyBenchmarks(vitest: Vitest): boolean {
  return inside(vitest).config.cliOptions?.benchmarkOnly === true;
}

/** In Vitest 3 and 4, the `coverage` options with the command line's flags merged in, before Vitest resolves them. */
export function mergedCoverageOptions(server: ViteDevServer): { enabled?: boolean } | undefined {
  return (server.config as { _vitest?: { coverage?: { enabled?: boolean } } })._vitest?.coverage;
}

/** Whose server a config is for, by the names of Vitest's own plugins: the root's, a project's, or not Vitest's. */
export function roleOf(plugins: readonly Plugin[]): "root" | "project" | undefined {
  if (plugins.some(({ name }) => name === "vitest:project")) return "project";
  return plugins.some(({ name }) => /^vitest(?::|$)/.test(name)) ? "root" : undefined;
}

/** A browser's server starts after the provider. */
export function onBrowserServer(vitest: Vitest, listener: (server: ViteDevServer) => void): void {
  const tell = ({ browser }: TestProject): void => browser && listener(browser.vite);
  inside(vitest).reporters.push({ onBrowserInit: tell });
  if (vitest.vite !== undefined) return;
  // Vitest 2 lacks that hook, and only sets the field. In 2.0 it has done so by now.
  for (const project of vitest.projects) {
    tell(project);
    let { browser } = project;
    const set = (started: TestProject["browser"]): void => {
      browser = started;
      tell(project);
    };
    Object.defineProperty(project, "browser", { get: () => browser, set, configurable: true });
  }
}

/** By the name of the class, which not every version exports. */
function isBuiltIn(reporter: Reporter, kind: "Blob" | "Json"): boolean {
  return reporter.constructor.name === `${kind}Reporter`;
}

/** Vitest's JSON reporter has the hook too, but would only copy the map into its file. */
export function wantsCoverageMap(vitest: Vitest): boolean {
  return inside(vitest).reporters.some(
    (each) => each.onCoverage && !isBuiltIn(each, "Blob") && !isBuiltIn(each, "Json"),
  );
}

/** Vitest gives all reporters the same coverage, but a blob must hold what `--merge-reports` hands back to us. */
export function fillBlobs(vitest: Vitest, contents: () => unknown): void {
  for (const reporter of inside(vitest).reporters.filter((each) => isBuiltIn(each, "Blob"))) {
    const blob = reporter as { onFinished?(files: unknown, errors: unknown, coverage: unknown): unknown };
    const { onFinished } = blob;
    // Up to Vitest 3 it is an argument, and later a field.
    if (onFinished) blob.onFinished = (files, errors) => onFinished.call(blob, files, errors, contents());
    else Object.defineProperty(blob, "coverage", { get: contents, set: () => {} });
  }
}

/** A running server takes no new plugins, but it keeps a list of those that transform. */
export function transformFirst(server: ViteDevServer, plugin: Plugin): void {
  for (const { pluginContainer } of environmentsOf(server)) {
    const plugins = (pluginContainer as PluginContainer).getSortedPlugins("transform");
    if (plugins[0]?.name !== plugin.name) plugins.unshift(plugin);
  }
}

export function transformLast(server: ViteDevServer, plugin: Plugin): void {
  for (const { pluginContainer } of environmentsOf(server)) {
    const plugins = (pluginContainer as PluginContainer).getSortedPlugins("transform");
    if (!plugins.includes(plugin)) plugins.push(plugin);
  }
}

function moduleCacheOf(vitest: Vitest): ModuleCache | undefined {
  const { _fsCache, cache } = inside(vitest);
  return _fsCache ?? cache._modules;
}

/**
 * The keys of Vitest's cache of transformed modules know nothing of our settings, our version or a source's imports,
 * so it would hand counters to a run without them, and the reverse. Our own cache serves the sources instead.
 * Vitest's hook for this is given only to plugins, and `outedge run` has none.
 */
export function bypassModuleCache(vitest: Vitest, isMeasured: (id: string) => boolean): void {
  const cache = moduleCacheOf(vitest);
  if (cache?.generateCachePath === undefined) return;
  const generate = cache.generateCachePath.bind(cache);
  cache.generateCachePath = (config, environment, id, text) =>
    isMeasured(id) ? null : generate(config, environment, id, text);
}

/** The file behind `vitest/node`. */
export function isNodeApi(file: string): boolean {
  return /[\\/]vitest[\\/]dist[\\/]node\.js$/.test(file);
}

/**
 * That file's text, with its two ways to start Vitest passed through `withOurProvider` of the module at `url`.
 * Nothing if it does not export them as `export { s as startVitest }`.
 */
export function wrapStarters(text: string, url: string): string | undefined {
  const names = ["startVitest", "createVitest"];
  const exported = (name: string): RegExp => new RegExp(String.raw`^(export \{[^}]* as )${name}\b`, "m");
  if (!names.every((name) => exported(name).test(text))) return undefined;
  return [
    names.reduce((rest, name) => rest.replace(exported(name), `$1${name}Unmeasured`), text),
    `import { withOurProvider } from ${JSON.stringify(url)};`,
    ...names.map(
      (name) =>
        `import { ${name}Unmeasured } from "./node.js"; export const ${name} = withOurProvider("${name}", ${name}Unmeasured);`,
    ),
  ].join("\n");
}
