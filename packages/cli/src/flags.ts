// Flags that several commands share, and the settings that they stand for.
import { resolve } from "node:path";
import { type PointChoice, REPORTERS, type Reporter, THEMES, type Theme, type Thresholds } from "@outedge/data";
import type { Settings } from "@outedge/project";
import { type Command, InvalidArgumentError, Option } from "commander";

/** As commander gives them. A flag that can be repeated is in the singular. */
export interface Flags extends Omit<Thresholds, "kinds" | "globs">, PointChoice {
  kind?: Record<string, number>;
  glob?: Record<string, number>;
  reporter?: Reporter[];
  reportDir?: string;
  title?: string;
  theme?: Theme;
  sourcePath?: string[];
  include?: string[];
  exclude?: string[];
  neverReturns?: string[];
  append?: boolean;
  perTest?: boolean;
  affected?: boolean;
  saveInterval?: number;
}

export function addDataArgument(command: Command): Command {
  return command.argument("[data...]", ".coverage files, or folders of them (default: .outedge/)");
}

export function addDataOrSourcesArgument(command: Command): Command {
  return command.argument(
    "[path...]",
    "sources to narrow to, or .coverage files (default: .outedge/); or folders of either",
  );
}

export function addSourceFlag(command: Command): Command {
  return command.option("--source-path <dir>", "also look for sources here (repeatable)", each(parsePath));
}

export function addHtmlFlags(command: Command): Command {
  return command
    .option("--title <text>", "the heading of the HTML report")
    .addOption(new Option("--theme <theme>", "the colours of the HTML report").choices(THEMES));
}

export function addSelectionFlags(command: Command): Command {
  return command
    .option("--include <glob>", "the sources to measure (repeatable; default: all)", each(String))
    .option("--exclude <glob>", "sources to leave out (repeatable)", each(String));
}

/** Which sources have points, and which points. */
export function addMeasureFlags(command: Command): Command {
  addSelectionFlags(command).option(
    "--never-returns <name>",
    "a function that never returns (repeatable)",
    each(String),
  );
  const arms = {
    "short-circuits": "count the skipped right side of &&, || and ?? (the default)",
    "optional-chains": "count both ways of each ?.",
    conditions: "count both outcomes of a condition's last operand",
  };
  for (const [name, help] of Object.entries(arms)) command.option(`--${name}`, help).option(`--no-${name}`, "do not");
  return command;
}

/** What a run ends with, and where. */
export function addReportFlags(command: Command): Command {
  command
    .option("--reporter <name>", `${REPORTERS.join(", ")} (repeatable; default: summary and html)`, each(String))
    .option("--report-dir <dir>", "where reports go (default: coverage)", parsePath);
  return addSourceFlag(addHtmlFlags(command));
}

export function addGateFlags(command: Command): Command {
  return command
    .option("--min <percent>", "the minimum over all points", parsePercentage)
    .option("--kind <kind=percent>", "the minimum for function, statement, branch or out-edge (repeatable)", addBar)
    .option("--per-file <percent>", "the minimum for each file on its own", parsePercentage)
    .option("--glob <glob=percent>", "the minimum over the files that a glob matches (repeatable)", addBar)
    .option("--max-misses <count>", "the most points that may have no visit", parseWholeNumber)
    .option("--baseline <file>", "a committed file of figures not to fall below", parsePath)
    .option("--diff <ref>", "judge only the points on lines changed since the merge base with a git ref")
    .option("--expect <path>", "fail if a source under this path has no data (repeatable)", each(parsePath));
}

/** For `loadProject`, which checks them. With no flag of the gate, there are no `thresholds`. */
export function settingsOf(flags: Flags): Settings {
  const { min, kind, perFile, glob, maxMisses, baseline, diff, expect, reportDir, title, theme } = flags;
  const rules = { min, kinds: kind, perFile, globs: glob, maxMisses, baseline, diff, expect };
  const thresholds = Object.values(rules).some((rule) => rule !== undefined) ? rules : undefined;
  const { shortCircuits, optionalChains, conditions } = flags;
  const { include, exclude, neverReturns, append, saveInterval } = flags;
  return {
    include,
    exclude,
    neverReturns,
    points: { shortCircuits, optionalChains, conditions },
    append,
    perTest: flags.perTest,
    affected: flags.affected,
    saveInterval,
    thresholds,
    reporters: flags.reporter,
    reportDir,
    title,
    theme,
    sourcePaths: flags.sourcePath,
  };
}

/** The parser for a flag that can be repeated. */
function each<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

/** A path in a flag starts at the current folder, where one in a setting starts at the root. */
export function parsePath(text: string): string {
  // An unset variable in a script must not come to mean the current folder.
  if (text === "") throw new InvalidArgumentError("Give a path.");
  return resolve(text);
}

export function parseWholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("Give a whole number, 0 or more.");
  return Number(text);
}

export function parseSeconds(text: string): number {
  if (!/^\d*\.?\d+$/.test(text)) throw new InvalidArgumentError("Give a number of seconds.");
  return Number(text);
}

function parsePercentage(text: string): number {
  const value = Number.parseFloat(text);
  if (!/^\d*\.?\d+%?$/.test(text) || value > 100) throw new InvalidArgumentError("Give a percentage from 0 to 100.");
  return value;
}

function addBar(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const at = text.lastIndexOf("=");
  if (at < 1) throw new InvalidArgumentError('Give a name, "=" and a percentage.');
  return { ...earlier, [text.slice(0, at)]: parsePercentage(text.slice(at + 1)) };
}
