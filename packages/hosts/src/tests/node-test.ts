// `node --test`, which starts a process for each test file.
import { resolve } from "node:path";
import { SUITE_VARIABLE } from "@outedge/data";
import type { Project } from "@outedge/project";
import type { Runner, SuiteAddress, Tracker } from "@outedge/run";
import { interceptLaunches, interceptNodeTests, type NodeTest } from "./internals.ts";
import { startSuite } from "./start-suite.ts";
import { withVariable } from "./watch-children.ts";

const SCRIPT = (process.features as { typescript?: unknown }).typescript ? "?(c|m)[jt]s" : "?(c|m)js";
const DEFAULT_GLOBS = ["**/*[._-]test", "**/test-*", "**/test", "**/test/**/*"].map((glob) => `${glob}.${SCRIPT}`);

export function isNodeTestRunner(): boolean {
  return process.execArgv.includes("--test");
}

export function sharesProcess(): boolean {
  return /--(?:experimental-)?test-isolation[= ]none/.test(process.execArgv.join(" "));
}

export function startNodeSuite(project: Project): void {
  const named = process.argv.slice(1);
  // A shell has put the files for a glob, so a new test file is no new command, and its fellows tell where to expect one.
  const globs = [...new Set(named.map((path) => path.replace(/(?<=^|\/)[^/.*]+(?=[^/*]*\.[cm]?[jt]sx?$)/, "*")))];
  const include = globs.flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**/*.${SCRIPT}`]);
  const runner: Runner = {
    name: "node --test",
    args: process.execArgv,
    patterns: [{ folder: process.cwd(), include: named.length > 0 ? include : DEFAULT_GLOBS, exclude: [] }],
    obstacle: sharesProcess() ? "the test files share a process" : undefined,
  };
  /** Installed first, so that it has the last word on a launch. */
  interceptLaunches((launch, child) => {
    if (!launch.envPairs.some((pair) => pair.startsWith("NODE_TEST_CONTEXT="))) return;
    const file = resolve(launch.args.at(-1) as string);
    if (suite.isAffected(file)) {
      const address: SuiteAddress = { ...suite.address, file: suite.pathOf(file), isTestProcess: true };
      launch.envPairs = withVariable(launch.envPairs, SUITE_VARIABLE, JSON.stringify(address));
      const start = performance.now();
      child.once("exit", (status) => suite.addResult(file, status === 0, performance.now() - start));
      return;
    }
    // Node has no way to leave a file out, so a process that does nothing stands in for it.
    suite.skip(file);
    launch.args = [launch.args[0], "--eval", ""];
    launch.envPairs = withVariable(launch.envPairs, "NODE_OPTIONS", "");
  });
  const suite = startSuite(project, runner);
}

export function followNodeTests(tracker: Tracker): void {
  interceptNodeTests(
    (test) => {
      const { hookType, parent } = test;
      const suite = (test as { parentTest?: NodeTest }).parentTest;
      const servesMany = (hookType === "before" || hookType === "after") && (!suite?.parent || isSuite(suite));
      if (servesMany) tracker.begin(test, undefined);
      else if (hookType === undefined && parent !== null) {
        const outer = ancestorsOf(test).find((each) => !isSuite(each));
        const names = [test, ...ancestorsOf(test)].map(({ name }) => name).reverse();
        tracker.begin(test, names.join(" > "), outer);
      }
    },
    (test) => tracker.end(test),
  );
}

function isSuite({ reportedType }: NodeTest): boolean {
  return reportedType === "suite";
}

/** From the nearest outwards, without the root. */
function ancestorsOf({ parent }: NodeTest): NodeTest[] {
  return parent?.parent ? [parent, ...ancestorsOf(parent)] : [];
}
