// `perTest` and `affected` in Jest's main process: its settings come to name our runtime and our sequencer.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { loadProject, type Settings } from "@outedge/project";
import { inheritedSuite, notice, type Runner } from "@outedge/run";
import { startSuite } from "../tests/start-suite.ts";
import { jestSession, type TestsConfigs } from "./session.ts";

export function withSuite<Configs extends TestsConfigs>(read: Configs, options: Settings): Configs {
  const { configs, globalConfig } = read;
  if (inheritedSuite() !== undefined || globalConfig.listTests) return read;
  if (globalConfig.watch || globalConfig.watchAll) {
    notice("perTest and affected are off in watch mode; use `jest` without --watch");
    return read;
  }
  const byGlobs = configs.every(({ testMatch }) => testMatch.length > 0);
  const runner: Runner = {
    name: "Jest",
    args: process.argv.slice(2),
    patterns: byGlobs ? configs.flatMap(patternsOf) : undefined,
  };
  const suite = startSuite(loadProject(".", { options }), runner);
  const session = Object.assign(jestSession(), { suite, sequencer: globalConfig.testSequencer, skippedAll: false });
  const ownFile = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
  const runtime = ownFile("jest-runtime.cjs");
  const selecting = {
    ...globalConfig,
    testSequencer: ownFile("jest-sequencer.cjs"),
    get passWithNoTests() {
      return globalConfig.passWithNoTests || session.skippedAll;
    },
  };
  return {
    ...read,
    configs: configs.map((config) => {
      const wrappedRuntime =
        config.runtime ?? config.moduleLoader ?? createRequire(config.runner).resolve("jest-runtime");
      // Jest 27 knows the setting as `moduleLoader`.
      return Object.freeze({ ...config, runtime, moduleLoader: runtime, wrappedRuntime });
    }),
    globalConfig: suite.address.affected ? Object.freeze(selecting) : globalConfig,
  };
}

function patternsOf({ roots, testMatch }: TestsConfigs["configs"][number]): NonNullable<Runner["patterns"]> {
  return roots.map((folder) => {
    const globs = testMatch.map((glob) => glob.replace(`${folder.replaceAll("\\", "/")}/`, ""));
    const isNegated = (glob: string): boolean => glob.startsWith("!");
    const exclude = globs.filter(isNegated).map((glob) => glob.slice(1));
    return { folder, include: globs.filter((glob) => !isNegated(glob)), exclude };
  });
}
