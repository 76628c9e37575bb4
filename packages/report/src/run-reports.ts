// How every measured run ends: the summary, the report files, and the gate.
import { relative, resolve } from "node:path";
import { type Coverage, printable, type Reporter, type Theme, type Thresholds } from "@outedge/data";
import { EXPORTS } from "./exports/formats.ts";
import { checkGate, type GateOptions } from "./gate/gate.ts";
import { writeHtml } from "./html/write.ts";
import { type Report, summarize } from "./model.ts";
import { writeOutput } from "./output.ts";
import { printVerdict, printWarnings } from "./terminal/print.ts";
import { withProgress } from "./terminal/progress.ts";
import { formatRunSummary } from "./terminal/summary.ts";
import { terminalOptionsOf } from "./terminal/terminal.ts";
import { findEmptiness, findIdleAttributes, findStale } from "./warnings.ts";

/** A project's settings fit here as they are. */
export interface ReportSettings {
  reporters?: Reporter[];
  thresholds?: Thresholds;
  reportDir?: string;
  title?: string;
  theme?: Theme;
  sourcePaths?: string[];
}

export interface RunReportOptions extends ReportSettings, GateOptions {
  root: string;
}

/** True if the gate passed, or there is none. */
export function writeRunReports(coverage: Coverage, options: RunReportOptions): boolean {
  const { reporters = ["summary", "html"], thresholds } = options;
  const report = summarize(coverage, options);
  if (reporters.includes("summary") && report.total > 0) {
    process.stdout.write(`${formatRunSummary(report, terminalOptionsOf(process.stdout))}\n`);
  }
  for (const reporter of new Set(reporters)) if (reporter !== "summary") writeReport(report, reporter, options);
  if (thresholds === undefined) {
    const stale = [...findStale(report, "changed"), ...findStale(report, "missing")];
    printWarnings(report, [...findEmptiness(report), ...stale, ...findIdleAttributes(report)]);
    return true;
  }
  const verdict = checkGate(report, thresholds, options);
  printVerdict(report, verdict);
  return verdict.passed;
}

/** Writes one report into the report folder, and says where it is. */
export function writeReport(report: Report, reporter: Exclude<Reporter, "summary">, settings: ReportSettings): void {
  const { reportDir = "coverage", title, theme } = settings;
  const folder = resolve(report.root, reportDir);
  let file: string;
  if (reporter === "html") {
    file = withProgress("Writing pages", (onProgress) => writeHtml(report, folder, { title, theme, onProgress }));
  } else {
    file = resolve(folder, EXPORTS[reporter].fileName);
    writeOutput(file, EXPORTS[reporter].format(report));
  }
  const near = relative(".", file);
  process.stdout.write(`Report: ${printable(near.length < file.length ? near : file)}\n`);
}
