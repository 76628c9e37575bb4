import type { Command } from "commander";
import { addGateFlags, addMeasureFlags, addReportFlags, parseSeconds } from "../flags.ts";

export function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .summary("measure a command, then report")
    .description("Measure every Node process that a command starts, then report and apply the gate.")
    .usage("[options] -- <command...>")
    .argument("<command...>", "what to run, such as `npm test` or `node main.js`")
    .passThroughOptions();
  addReportFlags(addGateFlags(addMeasureFlags(command)))
    .option("--append", "keep the data of earlier runs, and report on all of it")
    .option("--save-interval <seconds>", "also save this often while a process runs", parseSeconds)
    .action(async (words, flags) => (await import("../actions/run.ts")).run(words, flags));
}
