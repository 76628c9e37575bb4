import { type Command, Option } from "commander";
import { addDataArgument, addSourceFlag, parseWholeNumber } from "../flags.ts";

export function addSummaryCommand(program: Command): void {
  const command = program
    .command("summary")
    .description("print the figures, and on request each file or each miss")
    .option("--per-file", "list each file")
    .option("--skip-covered", "list each file that has a miss")
    .option("--uncovered", "show the lines with a miss, and put each miss in words")
    .addOption(
      new Option("--context <lines>", "how many lines to show around those (default: 1)")
        .argParser(parseWholeNumber)
        .implies({ uncovered: true }),
    );
  addSourceFlag(addDataArgument(command)).action(async (paths, flags) =>
    (await import("../actions/summary.ts")).printSummary(paths, flags),
  );
}
