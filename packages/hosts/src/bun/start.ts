// Starts measuring one thread of Bun, or under `bun test --isolate` one test file.
import { createRequire } from "node:module";
import workerThreads from "node:worker_threads";
import { sendMessage } from "@outedge/data";
import { enclosingRun, type Project } from "@outedge/project";
import { Measurer, refuse } from "@outedge/run";
import { startSaving } from "@outedge/runtime";
import { PRELOAD } from "./environment.ts";
import { addPlugin } from "./plugin.ts";

const STARTED = Symbol.for("outedge.bun");
const LOADED_FIRST = 'Bun loaded it before outedge; put "outedge/bun" first under "preload" in bunfig.toml';
const NOT_TAKEN = "under Bun, CommonJS is measured only if it is plain JavaScript; give it an import or an export";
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
  refuseLoaded(measurer, Object.keys(load.cache), LOADED_FIRST);
  const left = addPlugin(measurer);
  const refuseLeft = (): void => refuseLoaded(measurer, left, NOT_TAKEN);
  afterAllTests(refuseLeft);
  process.on("exit", refuseLeft);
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

function refuseLoaded({ selection }: Measurer, files: string[], reason: string): void {
  for (const file of files) {
    const path = file in load.cache ? selection.sourcePath(file) : undefined;
    if (path !== undefined) refuse(`${path}: ${reason}, or list it in "exclude"`);
  }
}

/** A worker inherits neither preloads nor plugins. */
function preloadInWorkers(owner: { Worker: new (...args: never[]) => object }): void {
  owner.Worker = new Proxy(owner.Worker, {
    construct: (Worker, [file, options], target) =>
      Reflect.construct(Worker, [file, { ...options, preload: [PRELOAD].concat(options?.preload ?? []) }], target),
  });
}
