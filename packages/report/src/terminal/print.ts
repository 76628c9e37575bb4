// Sending text to this process's terminal.
import type { Verdict } from "../gate/verdict.ts";
import type { Report } from "../model.ts";
import type { Finding } from "../warnings.ts";
import { formatAnnotations } from "./annotations.ts";
import { formatVerdict, formatWarnings } from "./findings.ts";
import { headline } from "./summary.ts";
import { openTerminal, terminalOptionsOf } from "./terminal.ts";

const { stdout, stderr, env } = process;

/** With no points there is none: a green 100% would belie the failure that follows it. */
export function printHeadline(report: Report): void {
  if (report.total === 0) return;
  stdout.write(`${headline("Coverage", report, openTerminal(report, terminalOptionsOf(stdout)))}\n`);
}

export function printWarnings(report: Report, warnings: Finding[]): void {
  if (warnings.length > 0) stderr.write(formatWarnings(report, warnings, terminalOptionsOf(stderr)));
}

export function printVerdict(report: Report, verdict: Verdict): void {
  printWarnings(report, verdict.warnings);
  if (env.GITHUB_ACTIONS === "true") stdout.write(formatAnnotations(report, verdict, env.GITHUB_WORKSPACE ?? "."));
  stdout.write(formatVerdict(report, verdict, terminalOptionsOf(stdout)));
}
