// The entry that a measured thread loads when tests are to be followed.
import { isMainThread } from "node:worker_threads";
import type { Project } from "@outedge/project";
import { inheritedSuite, notice } from "@outedge/run";
import { findMocha, followMochaTests } from "../mocha/events.ts";
import { followThread } from "./follow.ts";
import { followNodeTests, isNodeTestRunner, sharesProcess, startNodeSuite } from "./node-test.ts";
import { startSuite } from "./start-suite.ts";

export function followTests(project: Project, isLoaderThread: boolean): void {
  const inherited = inheritedSuite();
  // A runner that a test starts is only one more of that test's processes.
  const mocha = inherited?.file === undefined ? findMocha() : undefined;
  if (inherited === undefined && mocha !== undefined) {
    const obstacle = "Mocha's test files share a process";
    const { address } = startSuite(project, { name: "Mocha", args: [], obstacle });
    followMochaTests(mocha, followThread(address));
  } else if (inherited !== undefined) {
    const tracker = followThread(inherited, isLoaderThread);
    if (mocha !== undefined) followMochaTests(mocha, tracker);
    else if (inherited.isTestProcess && inherited.perTest && isMainThread) followNodeTests(tracker);
  } else if (isMainThread && isNodeTestRunner()) {
    startNodeSuite(project);
    if (project.settings.perTest && sharesProcess()) {
      notice("no test is recorded while the test files share a process; leave out --test-isolation=none");
    }
  }
}
