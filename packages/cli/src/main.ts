#!/usr/bin/env node
import { codeOf, messageOf } from "@outedge/data";
import { printError } from "@outedge/run";
// The `outedge` command.
import { Command, CommanderError } from "commander";
import { description, version } from "../../../package.json";
import { COMMANDS } from "./program.ts";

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

for (const add of COMMANDS) add(program);

program.parseAsync().catch((error: unknown) => {
  // Commander has printed its own message by now.
  if (!(error instanceof CommanderError)) fail(messageOf(error));
  else if (error.exitCode !== 0) process.exitCode = BAD_INPUT;
});
