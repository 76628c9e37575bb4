// Warnings and the gate's verdict, as text for a terminal.

import { printable } from "@outedge/data";
import type { Verdict } from "../gate/verdict.ts";
import type { Report } from "../model.ts";
import type { Finding } from "../warnings.ts";
import { headline } from "./summary.ts";
import { joinLines, openTerminal, type Terminal, type TerminalOptions } from "./terminal.ts";

const MOST_PLACES = 50;

export function formatWarnings(report: Report, warnings: Finding[], options: TerminalOptions): string {
  const terminal = openTerminal(report, options);
  return joinLines(warnings.flatMap((each) => findingLines(terminal.paint.yellow("warning:"), each, terminal)));
}

export function formatVerdict(report: Report, verdict: Verdict, options: TerminalOptions): string {
  const terminal = openTerminal(report, options);
  const { bold, green, red } = terminal.paint;
  return joinLines([
    ...changeLines(verdict, terminal),
    ...verdict.failures.flatMap((each) => findingLines(red(`failed ${each.rule}:`), each, terminal)),
    bold(verdict.passed ? green("The gate passed.") : red("The gate failed.")),
  ]);
}

function changeLines({ changed }: Verdict, terminal: Terminal): string[] {
  if (changed === undefined) return [];
  const since = printable(changed.since);
  return [
    changed.total === 0
      ? `The change since ${since} touches no point.`
      : headline(`Changed since ${since}`, changed, terminal),
  ];
}

function findingLines(label: string, { message, places }: Finding, { locate }: Terminal): string[] {
  const lines = places.slice(0, MOST_PLACES).map((at) => `  ${locate(at.path, at.line)}: ${printable(at.message)}`);
  if (places.length > MOST_PLACES) lines.push(`  and ${places.length - MOST_PLACES} more`);
  return [`${label} ${printable(message)}`, ...lines];
}
