import {
  findEmptiness,
  findIdleAttributes,
  findIncompleteRuns,
  findRunWarnings,
  findStale,
  formatSummary,
  printWarnings,
  type SummaryOptions,
  terminalOptionsOf,
} from "@outedge/report";
import { openReport } from "../data.ts";

export function printSummary(paths: string[], flags: SummaryOptions & { sourcePath?: string[] }): void {
  const { report } = openReport(paths, { sourcePaths: flags.sourcePath });
  process.stdout.write(formatSummary(report, { ...flags, ...terminalOptionsOf(process.stdout) }));
  printWarnings(report, [
    ...findIncompleteRuns(report),
    ...findRunWarnings(report),
    ...findEmptiness(report),
    ...findStale(report, "changed"),
    ...(flags.uncovered ? findStale(report, "missing") : []),
    ...findIdleAttributes(report),
  ]);
}
