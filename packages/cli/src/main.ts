#!/usr/bin/env node
// The `outedge` command. Each command imports what it needs only when it runs, so that the others start fast.
import { Command, CommanderError } from "commander";
import { description, version } from "../../../package.json";
import { printError } from "../../plugin/src/notices.ts";
import { codeOf, messageOf } from "../../runtime/src/errors.ts";
import { addCheckCommand } from "./commands/check.ts";
import { addExportCommand } from "./commands/export.ts";
import { addHtmlCommand } from "./commands/html.ts";
import { addInstrumentCommand } from "./commands/instrument.ts";
import { addMergeCommand } from "./commands/merge.ts";
import { addRunCommand } from "./commands/run.ts";
import { addSummaryCommand } from "./commands/summary.ts";

const BAD_INPUT = 2;

function fail(message: string): void {
  printError(message);
  process.exitCode = BAD_INPUT;
}

// A reader that has seen enough, such as `head`, is no fault, and must not change the gate's status.
process.stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE") fail(`the output cannot be written (${error.message})`);
});
process.stderr.on("error", () => {});

const program = new Command("outedge")
  .description(description)
  .version(version)
  .enablePositionalOptions()
  .exitOverride()
  .showHelpAfterError("(add --help for usage)")
  .addHelpText("after", "\nExit status: 0 done, 1 the gate failed, 2 bad usage or bad input.");

for (const add of [
  addRunCommand,
  addSummaryCommand,
  addHtmlCommand,
  addCheckCommand,
  addExportCommand,
  addMergeCommand,
  addInstrumentCommand,
])
  add(program);

program.parseAsync().catch((error: unknown) => {
  // Commander has printed its own message by now.
  if (!(error instanceof CommanderError)) fail(messageOf(error));
  else if (error.exitCode !== 0) process.exitCode = BAD_INPUT;
});
