// Starts measuring one thread: hooks into the ways that Node loads code, and saves the counts at the end.
import Module, { createRequire } from "node:module";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { rememberRealDisk, SUITE_VARIABLE, sendMessage } from "@outedge/data";
import { enclosingRun, isEnabled, type Project } from "@outedge/project";
import { refuse } from "@outedge/run";
import { startSaving } from "@outedge/runtime";
import { nameV8Coverage, switchOffTap } from "../coverage-tools/switch-off.ts";
import { addProviderFlags } from "../vitest/under-run.ts";
import { HAS_SYNC_HOOKS, hookImport } from "./import-hooks.ts";
import { hookImportReads } from "./import-reads.ts";
import { describeUnknownNode } from "./internals.ts";
import { Loader } from "./loader.ts";
import { programKind } from "./program-kind.ts";
import { hookRequire } from "./require-hooks.ts";
import { needsTranspiler } from "./transpiler.ts";

const REGISTERED = Symbol.for("outedge.registered");
const TRANSPILES = "outedge.transpiles";

export function startMeasuring(project: Project): void {
  const program = programKind();
  if (program === "tool" || REGISTERED in process || !isEnabled(project.settings, true)) return;
  Object.defineProperty(process, REGISTERED, { value: true });
  const run = enclosingRun();
  sendMessage(run, { type: "started" });
  const obstacle = describeUnknownNode();
  if (obstacle !== undefined) {
    refuse(obstacle);
    return;
  }
  rememberRealDisk();
  // @babel/register knows a file by its time alone. Other loaders' caches go by the text, which tells ours apart.
  process.env.BABEL_DISABLE_CACHE = "1";
  const loader = new Loader(project);
  if (program === "loader-thread") {
    hookImportReads(loader, true);
    followTests(project, true);
    return;
  }
  startSaving({ root: project.root, saveInterval: project.settings.saveInterval });
  hookRequire(loader);
  if (program === "vitest" && run) addProviderFlags();
  if (program === "tap") switchOffTap();
  nameV8Coverage();

  // A worker does not know its main file yet, so it goes by its parent's.
  const transpiles = needsTranspiler(process.argv[1] ?? "") || getEnvironmentData(TRANSPILES) === true;
  if (transpiles) {
    setEnvironmentData(TRANSPILES, true);
    process.setSourceMapsEnabled(true);
  }
  if (HAS_SYNC_HOOKS) {
    hookImport(loader);
    followTests(project, false);
    return;
  }
  hookImportReads(loader, false);
  followTests(project, false);
  // A run's `--require` reaches the thread of the user's loaders. An `--import` by hand does not.
  if ((transpiles || !run) && mayStartThreads()) {
    Module.register(new URL("import-hooks-thread.mjs", import.meta.url), { data: project });
  }
}

function mayStartThreads(): boolean {
  return process.permission?.has("worker") !== false;
}

/** After the other hooks, so that it sees each call of `fs` before they do. */
function followTests(project: Project, isLoaderThread: boolean): void {
  const { perTest, affected } = project.settings;
  if (!enclosingRun() || !(perTest || affected || process.env[SUITE_VARIABLE])) return;
  const entry: typeof import("../tests/in-node.ts") = createRequire(import.meta.url)("./tests-in-node.cjs");
  entry.followTests(project, isLoaderThread);
}
