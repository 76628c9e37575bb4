// Starts measuring one thread: hooks into the ways that Node loads code, and saves the counts at the end.
import Module, { syncBuiltinESMExports } from "node:module";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { sendMessage } from "@outedge/data";
import type { Project } from "@outedge/project";
import { enclosingRun, isEnabled } from "@outedge/project";
import { startSaving } from "@outedge/runtime";
import { addProviderFlags } from "../vitest/command-line.ts";
import { hookRequire } from "./cjs-hooks.ts";
import { hookModuleReads } from "./esm-reads.ts";
import { Loader } from "./loader.ts";
import { identifyProgram } from "./programs.ts";
import { HAS_SYNC_HOOKS, hookImport } from "./sync-hooks.ts";
import { needsTranspiler } from "./transpiler.ts";

const REGISTERED = Symbol.for("outedge.registered");
const TRANSPILES = "outedge.transpiles";

export function startMeasuring(project: Project): void {
  const program = identifyProgram();
  if (program === "tool" || REGISTERED in process || !isEnabled(project.settings, true)) return;
  Object.defineProperty(process, REGISTERED, { value: true });
  const loader = new Loader(project);
  if (program === "loader-thread") {
    hookModuleReads(loader, true);
    syncBuiltinESMExports();
    return;
  }
  const run = enclosingRun();
  sendMessage(run, { type: "started" });
  startSaving({ root: project.root, saveInterval: project.settings.saveInterval });
  hookRequire(loader);
  if (program === "vitest" && run) addProviderFlags();

  // A worker does not know its main file yet, so it goes by its parent's.
  const transpiles = needsTranspiler(process.argv[1] ?? "") || getEnvironmentData(TRANSPILES) === true;
  if (transpiles) {
    setEnvironmentData(TRANSPILES, true);
    process.setSourceMapsEnabled(true);
  }
  if (HAS_SYNC_HOOKS) {
    hookImport(loader);
    return;
  }
  hookModuleReads(loader, false);
  // A run's `--require` reaches the thread of the user's loaders. An `--import` by hand does not.
  if (transpiles || !run) Module.register(new URL("esm-hooks.mjs", import.meta.url), { data: project });
}
