import { printWarnings } from "../../../report/src/terminal/print.ts";
import { formatSummary, type SummaryOptions } from "../../../report/src/terminal/summary.ts";
import { terminalOptionsOf } from "../../../report/src/terminal/terminal.ts";
import { findEmptiness, findIdleAttributes, findStale } from "../../../report/src/warnings.ts";
import { openReport } from "../data.ts";

export function printSummary(paths: string[], flags: SummaryOptions & { sourcePath?: string[] }): void {
  const { report } = openReport(paths, { sourcePaths: flags.sourcePath });
  process.stdout.write(formatSummary(report, { ...flags, ...terminalOptionsOf(process.stdout) }));
  printWarnings(report, [
    ...findEmptiness(report),
    ...findStale(report, "changed"),
    ...(flags.uncovered ? findStale(report, "missing") : []),
    ...findIdleAttributes(report),
  ]);
}
