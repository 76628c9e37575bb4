// The entry `outedge/register`: measures the code that Node itself loads, and saves the counts at the end.
import Module from "node:module";
import { leaveWord } from "../../../runtime/src/mailbox.ts";
import { startSaving } from "../../../runtime/src/saver.ts";
import { enclosingRun, isEnabled } from "../project/environment.ts";
import { loadProject, type Project } from "../project/project.ts";
import { steerVitest } from "../vite/steer.ts";
import { canRequireModules, hookRequire } from "./cjs-hooks.ts";
import { Loader } from "./loader.ts";
import { identifyProgram } from "./programs.ts";
import { hookRequiredModules } from "./required-modules.ts";
import { needsTranspiler } from "./transpiler.ts";

const REGISTERED = Symbol.for("outedge.registered");

function register(): void {
  const program = identifyProgram();
  if (program === "loader-thread" || program === "package-manager" || REGISTERED in process) return;
  Object.defineProperty(process, REGISTERED, { value: true });
  const run = enclosingRun();
  const project: Project = run ? { root: run.root, home: run.root, settings: run.settings } : loadProject(".");
  if (!isEnabled(project.settings, true)) return;
  leaveWord(run, "started", "");
  startSaving({ root: project.root, saveInterval: project.settings.saveInterval });

  const loader = new Loader(project);
  hookRequire(loader);
  if (canRequireModules()) hookRequiredModules(loader);
  if (program === "vitest" && run) steerVitest();
  // A test runner imports the sources through its own transform, and this costs every process a thread.
  if (program !== "other") return;
  if (needsTranspiler(process.argv[1] ?? "")) process.setSourceMapsEnabled(true);
  Module.register(new URL("esm-hooks.mjs", import.meta.url), { data: project });
}

register();
