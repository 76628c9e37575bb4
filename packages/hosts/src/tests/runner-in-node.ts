// The entry that starts a suite in the main process of Mocha, or of `node --test`, which starts a process for each file.
import { resolve } from "node:path";
import { SUITE_VARIABLE } from "@outedge/data";
import type { Project } from "@outedge/project";
import { notice, type Runner, type SuiteAddress } from "@outedge/run";
import { interceptLaunches } from "./internals.ts";
import { startSuite } from "./start-suite.ts";
import { withVariable } from "./watch-children.ts";

const SCRIPT = (process.features as { typescript?: unknown }).typescript ? "?(c|m)[jt]s" : "?(c|m)js";
const DEFAULT_GLOBS = ["**/*[._-]test", "**/test-*", "**/test", "**/test/**/*"].map((glob) => `${glob}.${SCRIPT}`);

export function startMochaSuite(project: Project): SuiteAddress {
  return startSuite(project, { name: "Mocha", args: [], obstacle: "Mocha's test files share a process" }).address;
}

export function startNodeSuite(project: Project): void {
  const sharesProcess = /-test-isolation[= ]none/.test(process.execArgv.join(" "));
  if (sharesProcess && project.settings.perTest) {
    notice("no test is recorded while the test files share a process; leave out --test-isolation=none");
  }
  const named = process.argv.slice(1);
  // A shell has put the files for a glob, so a new test file is no new command, and its fellows tell where to expect one.
  const globs = [...new Set(named.map((path) => path.replace(/(?<=^|\/)[^/.*]+(?=[^/*]*\.[cm]?[jt]sx?$)/, "*")))];
  const include = globs.flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**/*.${SCRIPT}`]);
  const runner: Runner = {
    name: "node --test",
    args: [...process.execArgv, ...globs],
    testFiles: named,
    patterns: [{ folder: process.cwd(), include: named.length > 0 ? include : DEFAULT_GLOBS, exclude: [] }],
    obstacle: sharesProcess ? "the test files share a process" : undefined,
  };
  // Before the suite starts, so that this has the last word on a launch.
  interceptLaunches((launch, child) => {
    if (!launch.envPairs.some((pair) => pair.startsWith("NODE_TEST_CONTEXT="))) return;
    const file = resolve(launch.args.at(-1) as string);
    if (suite.choose(file)) {
      const address: SuiteAddress = { ...suite.address, file: suite.pathOf(file), isTestProcess: true };
      launch.envPairs = withVariable(launch.envPairs, SUITE_VARIABLE, JSON.stringify(address));
      const start = performance.now();
      child.once("exit", (status) => suite.addResult(file, status === 0, performance.now() - start));
      return;
    }
    // Node has no way to leave a file out, so a process that does nothing stands in for it.
    launch.args = [launch.args[0], "--eval", ""];
    launch.envPairs = withVariable(launch.envPairs, "NODE_OPTIONS", "");
  });
  const suite = startSuite(project, runner);
}
