// The entry that a measured thread loads when tests are to be followed.
import { createRequire } from "node:module";
import { isMainThread } from "node:worker_threads";
import type { Project } from "@outedge/project";
import { inheritedSuite } from "@outedge/run";
import { findMocha, followMochaTests } from "../mocha/events.ts";
import { followThread } from "./follow.ts";
import { followNodeTests } from "./node-test.ts";

export function followTests(project: Project, isLoaderThread: boolean): void {
  const inherited = inheritedSuite();
  // A runner that a test starts is only one more of that test's processes.
  const mocha = inherited?.file === undefined ? findMocha() : undefined;
  if (mocha !== undefined) followMochaTests(mocha, followThread(inherited ?? loadRunners().startMochaSuite(project)));
  else if (inherited !== undefined) {
    const tracker = followThread(inherited, isLoaderThread);
    if (inherited.isTestProcess && inherited.perTest && isMainThread) followNodeTests(tracker);
  } else if (isMainThread && process.execArgv.includes("--test")) loadRunners().startNodeSuite(project);
}

/** Only a runner's main process needs all that decides what to skip. */
function loadRunners(): typeof import("./runner-in-node.ts") {
  return createRequire(import.meta.url)("./runner-in-node.cjs");
}
