// Each command's arguments and flags. What it does is imported only when it runs, so that the others start fast.
import { EXPORT_FORMATS } from "@outedge/data";
import { Argument, type Command, Option } from "commander";
import {
  addDataArgument,
  addDataOrSourcesArgument,
  addGateFlags,
  addHtmlFlags,
  addMeasureFlags,
  addReportFlags,
  addSelectionFlags,
  addSourceFlag,
  parsePath,
  parseSeconds,
  parseWholeNumber,
} from "./flags.ts";

/** In the order of the help. */
export const COMMANDS: Array<(program: Command) => void> = [
  addRunCommand,
  addSummaryCommand,
  addHtmlCommand,
  addCheckCommand,
  addExportCommand,
  addMergeCommand,
  addInstrumentCommand,
  addTestsCommand,
  addAffectedCommand,
  addSourcesCommand,
  addInitCommand,
];

function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .summary("measure a command, then report")
    .description("Measure every Node process that a command starts, then report and apply the gate.")
    .usage("[options] -- <command...>")
    .argument("<command...>", "what to run, such as `npm test` or `node main.js`")
    .passThroughOptions();
  addReportFlags(addGateFlags(addMeasureFlags(command)))
    .option("--per-test", "record which tests visited each point")
    .option("--affected", "run only the test files that a change can affect, and report on the whole project")
    .option("--append", "keep the data of earlier runs, and report on all of it")
    .option("--save-interval <seconds>", "also save this often while a process runs", parseSeconds)
    .action(async (words, flags) => (await import("./commands/run.ts")).run(words, flags));
}

function addSummaryCommand(program: Command): void {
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
  addSourceFlag(addDataOrSourcesArgument(command)).action(async (paths, flags) =>
    (await import("./commands/summary.ts")).printSummary(paths, flags),
  );
}

function addHtmlCommand(program: Command): void {
  const command = program
    .command("html")
    .description("write the report as web pages")
    .option("-o, --report-dir <dir>", "where the pages go (default: coverage)", parsePath);
  addSourceFlag(addHtmlFlags(addDataOrSourcesArgument(command))).action(async (paths, flags) =>
    (await import("./commands/html.ts")).writePages(paths, flags),
  );
}

function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .summary("apply the gate")
    .description("Apply the gate: the `thresholds` setting, with each rule that a flag gives in place of its own.");
  addSourceFlag(addGateFlags(addDataArgument(command)))
    .option("--update-baseline", "if the gate passes, write these figures to the baseline")
    .action(async (paths, flags) => (await import("./commands/check.ts")).check(paths, flags));
}

function addExportCommand(program: Command): void {
  const command = program
    .command("export")
    .description("write the data in a format that other tools read")
    .addArgument(new Argument("<format>", "the format").choices(EXPORT_FORMATS))
    .option("-o, --output <file>", "the file to write (default: standard output)", parsePath);
  addSourceFlag(addDataOrSourcesArgument(command)).action(async (format, paths, flags) =>
    (await import("./commands/export.ts")).exportData(format, paths, flags),
  );
}

function addMergeCommand(program: Command): void {
  const command = program
    .command("merge")
    .description("add up data files into one")
    .requiredOption("-o, --output <file>", "the .coverage file to write", parsePath);
  addDataArgument(command).action(async (paths, { output }) =>
    (await import("./commands/merge.ts")).mergeData(paths, output),
  );
}

function addInstrumentCommand(program: Command): void {
  const command = program
    .command("instrument")
    .summary("write copies of sources with counters in them")
    .description(
      "Write copies of sources with counters in them, for a build that has no plugin. Other files are copied.",
    )
    .argument("<path...>", "files or folders of the project")
    .requiredOption("-o, --output <dir>", "where the copies go, each at its path from the project root", parsePath);
  addMeasureFlags(command).action(async (paths, flags) =>
    (await import("./commands/instrument.ts")).instrument(paths, flags),
  );
}

function addTestsCommand(program: Command): void {
  const command = program
    .command("tests")
    .description("list the tests that visited a source, or one line of it")
    .argument("<file[:line]>", "such as src/fee.ts:12");
  addDataArgument(command).action(async (place, paths) =>
    (await import("./commands/tests.ts")).printTests(place, paths),
  );
}

function addAffectedCommand(program: Command): void {
  program
    .command("affected")
    .description("list the test files that `run --affected` would run")
    .option("--why", "give the reason for each")
    .action(async (flags) => (await import("./commands/affected.ts")).printAffected(flags));
}

function addSourcesCommand(program: Command): void {
  const command = program
    .command("sources")
    .description("list the files that count")
    .option("--why", "list those that are left out instead, each with its rule");
  addSelectionFlags(command).action(async (flags) => (await import("./commands/sources.ts")).printSources(flags));
}

function addInitCommand(program: Command): void {
  program
    .command("init")
    .description("write outedge.config.json from the settings of nyc, c8, Jest or Vitest")
    .action(async () => (await import("./commands/init.ts")).init());
}
