// `perTest` and `affected` in Vitest's main process.
import { resolve } from "node:path";
import { SUITE_VARIABLE } from "@outedge/data";
import { currentTracker, inheritedSuite, type JoinedRun, notice, type Runner, type Suite } from "@outedge/run";
import type { ModuleGraph, ModuleNode } from "vite";
import type { BaseSequencer, TestSpecification, Vitest } from "vitest/node";
import { startSuite } from "../tests/start-suite.ts";
import { isWorthNoting } from "../tests/watch-files.ts";
import { environmentsOf, type Transformer } from "../vite/transformer.ts";
import { serverOf } from "./internals.ts";

/** Returns what to call once the tests have run. */
export function followSuite(vitest: Vitest, transformer: Transformer, run: JoinedRun): () => void {
  const { project } = transformer.measurers[0];
  const { perTest, affected } = project.settings;
  if (inheritedSuite()?.file !== undefined) return () => {};
  if (vitest.config.watch) {
    notice("perTest and affected are off in watch mode; use `vitest run`");
    return () => {};
  }
  if (perTest && usesBrowser(vitest)) notice("tests that run in a browser are not recorded; their counts are");
  const runner: Runner = {
    name: "Vitest",
    args: process.argv.slice(2).filter((argument) => !argument.startsWith("--coverage.")),
    patterns: vitest.projects.map(({ config: { dir, root, include, exclude } }) => ({
      folder: resolve(root, dir ?? "."),
      include,
      exclude,
    })),
    obstacle: findObstacle(vitest),
    measurerOf: (file) => transformer.measurersOf(file).find((each) => each.isSource(file)),
  };
  const suite = startSuite(project, runner, (message) => run.tell(message));
  if (affected) skipUnaffected(vitest, suite);
  return () => {
    delete process.env[SUITE_VARIABLE];
    if (affected) addResults(vitest, suite);
  };
}

function usesBrowser({ projects }: Vitest): boolean {
  return projects.some(({ config }) => config.browser?.enabled);
}

function findObstacle(vitest: Vitest): string | undefined {
  if (usesBrowser(vitest)) return "tests run in a browser";
  if (/"blob"/.test(JSON.stringify(vitest.config.reporters.map((each) => (Array.isArray(each) ? each[0] : ""))))) {
    return "a blob report holds only the tests that ran";
  }
  const shares = vitest.projects.some(({ config }) => {
    // Up to Vitest 3, each pool has its own settings, and those of the root hold for every project.
    const pools = [config, vitest.config].map((each) => (each as { poolOptions?: Record<string, object> }).poolOptions);
    const own = Object.assign({}, ...pools.map((each) => each?.[config.pool]));
    return (
      !config.pool.startsWith("vm") && ((own.isolate ?? config.isolate) === false || own.singleFork || own.singleThread)
    );
  });
  return shares ? "the test files share a process" : undefined;
}

/** The sequencer has the last word on the files, after filters and shards. */
function skipUnaffected({ config }: Vitest, suite: Suite): void {
  const Sequencer = config.sequence.sequencer as typeof BaseSequencer;
  config.sequence.sequencer = class extends Sequencer {
    override async sort(all: TestSpecification[]): Promise<TestSpecification[]> {
      const kept = all.filter(({ moduleId }) => suite.choose(moduleId));
      if (kept.length === 0) config.passWithNoTests = true;
      return super.sort(kept);
    }
  };
}

function addResults(vitest: Vitest, suite: Suite): void {
  for (const file of vitest.state.getFiles()) {
    const { result, mode, prepareDuration, environmentLoad, setupDuration, collectDuration } = file;
    const times = [prepareDuration, environmentLoad, setupDuration, collectDuration, result?.duration];
    // A file that `--bail` has cut short has tests that are skipped too.
    const hasEnded = result?.state === "pass" || (result?.state === "skip" && mode !== "run");
    const passed = hasEnded && !(vitest.config.bail && vitest.state.getCountOfFailedTests() > 0);
    suite.addResult(
      file.filepath,
      passed,
      times.reduce<number>((sum, time = 0) => sum + time, 0),
    );
  }
  if (vitest.state.getUnhandledErrors().length > 0) suite.failAll();
  currentTracker()?.use("loaded", runnersModules(vitest).filter(isWorthNoting));
}

/** The configs and the global set-up files, with all that they import. */
function runnersModules(vitest: Vitest): string[] {
  const files: string[] = [];
  const modules = new Set<ModuleNode>();
  for (const owner of [vitest, ...vitest.projects]) {
    const server = serverOf(owner);
    files.push(...server.config.configFileDependencies);
    for (const file of [owner.config.globalSetup ?? []].flat()) {
      files.push(file);
      for (const { moduleGraph } of environmentsOf(server)) {
        const module = (moduleGraph as ModuleGraph).getModuleById(file);
        if (module) modules.add(module);
      }
    }
  }
  for (const { file, importedModules } of modules) {
    if (file) files.push(file);
    for (const module of importedModules) modules.add(module);
  }
  return files.map((file) => resolve(file));
}
