import type { Command } from "commander";
import { addDataArgument, addGateFlags, addSourceFlag } from "../flags.ts";

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .summary("apply the gate")
    .description("Apply the gate: the `thresholds` setting, with each rule that a flag gives in place of its own.");
  addSourceFlag(addGateFlags(addDataArgument(command)))
    .option("--update-baseline", "if the gate passes, write these figures to the baseline")
    .action(async (paths, flags) => (await import("../actions/check.ts")).check(paths, flags));
}
