// Starts a suite in a test runner's main process.
import { createRequire } from "node:module";
import { type Message, sendMessage } from "@outedge/data";
import { enclosingRun, type Project } from "@outedge/project";
import { type Runner, Suite } from "@outedge/run";
import { followThread } from "./follow.ts";
import { isWorthNoting } from "./watch-files.ts";

export function startSuite(project: Project, runner: Runner, tell: (message: Message) => void = tellRun): Suite {
  const suite = new Suite(project, runner, tell);
  // The runner has read its config by now.
  const loaded = Object.keys(createRequire(import.meta.url).cache);
  followThread(suite.address).use("loaded", loaded.filter(isWorthNoting));
  return suite;
}

function tellRun(message: Message): void {
  sendMessage(enclosingRun(), message);
}
