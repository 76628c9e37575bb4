// Starts measuring one thread of Bun, or under `bun test --isolate` one test file.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import workerThreads from "node:worker_threads";
import { sendMessage } from "@outedge/data";
import { enclosingRun, type Project } from "@outedge/project";
import { Measurer, notice, refuse } from "@outedge/run";
import { startSaving } from "@outedge/runtime";
import { PRELOAD } from "./environment.ts";
import { addPlugin, mayAddPlugin } from "./plugin.ts";

const STARTED = Symbol.for("outedge.bun");
const LOADED_FIRST = 'Bun loaded it before outedge; put "outedge/bun" first under "preload" in bunfig.toml';
const NOT_TAKEN = "under Bun, CommonJS is measured only if it is plain JavaScript; give it an import or an export";
const REPLACED =
  'Bun took its code from a plugin of yours, or from a mock, so it has no counters; narrow the plugin, or list it in "exclude"';
const load = createRequire(import.meta.url);

export function startMeasuringBun(project: Project): void {
  const saver = startSaving({ root: project.root, saveInterval: project.settings.saveInterval });
  // Also the second time, when bunfig.toml has named us first: this hook then follows those of its other preloads.
  afterAllTests(() => saver.end());
  if (STARTED in globalThis) return;
  Object.defineProperty(globalThis, STARTED, { value: true });
  sendMessage(enclosingRun(), { type: "started" });
  const measurer = new Measurer(project);
  // The preloads in bunfig.toml come before any that an option can name.
  const preloaded = Object.keys(load.cache);
  refuseLoaded(measurer, preloaded, LOADED_FIRST);
  const { left, unasked } = addPlugin(measurer);
  for (const file of preloaded) unasked.delete(file);
  const hasOtherPlugin = preloaded.some((file) => dirname(file) !== dirname(PRELOAD) && mayAddPlugin(file));
  const nameUncounted = (): void => {
    refuseLoaded(measurer, left, NOT_TAKEN);
    // A mocked module looks the same from here, so this is only a warning, and only where there is another plugin.
    if (hasOtherPlugin) for (const path of loadedSources(measurer, [...unasked])) notice(`${path}: ${REPLACED}`);
  };
  afterAllTests(nameUncounted);
  process.on("exit", nameUncounted);
  afterExitListeners(() => saver.save());
  for (const owner of [globalThis, workerThreads]) preloadInWorkers(owner);
}

/** `bun test` ends with no `exit` event. */
function afterAllTests(act: () => void): void {
  try {
    if (workerThreads.isMainThread) load("bun:test").afterAll(act);
  } catch {
    // This is not `bun test`.
  }
}

/** Bun does not call `process.emit`, by which the saver comes last under Node. */
function afterExitListeners(act: () => void): void {
  process.on("newListener", (event, listener) => {
    if (event === "exit" && listener !== act) queueMicrotask(() => process.off("exit", act).on("exit", act));
  });
}

function refuseLoaded(measurer: Measurer, files: string[], reason: string): void {
  for (const path of loadedSources(measurer, files)) refuse(`${path}: ${reason}, or list it in "exclude"`);
}

function loadedSources({ selection }: Measurer, files: string[]): string[] {
  return files.filter((file) => file in load.cache).flatMap((file) => selection.sourcePath(file) ?? []);
}

/** A worker inherits neither preloads nor plugins. */
function preloadInWorkers(owner: { Worker: new (...args: never[]) => object }): void {
  owner.Worker = new Proxy(owner.Worker, {
    construct: (Worker, [file, options], target) =>
      Reflect.construct(Worker, [file, { ...options, preload: [PRELOAD].concat(options?.preload ?? []) }], target),
  });
}
