import type { Command } from "commander";
import { addDataArgument, parsePath } from "../flags.ts";

export function addMergeCommand(program: Command): void {
  const command = program
    .command("merge")
    .description("add up data files into one")
    .requiredOption("-o, --output <file>", "the .coverage file to write", parsePath);
  addDataArgument(command).action(async (paths, { output }) =>
    (await import("../actions/merge.ts")).mergeData(paths, output),
  );
}
