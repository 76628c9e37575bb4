// What Jest and Vitest tell an enclosing run, so that one with no data does not blame the choice of sources.
import { sendMessage, withdrawMessage } from "@outedge/data";
import { enclosingRun } from "@outedge/project";

type Runner = "Jest" | "Vitest";

export function noteRunnerStarted(runner: Runner): void {
  sendMessage(enclosingRun(), { type: "no-tests-yet", runner });
}

export function noteTestsRan(runner: Runner): void {
  withdrawMessage(enclosingRun(), { type: "no-tests-yet", runner });
}
