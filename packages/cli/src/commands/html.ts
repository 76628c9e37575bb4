import {
  findEmptiness,
  findIncompleteRuns,
  findRunWarnings,
  findStale,
  printHeadline,
  printWarnings,
  writeReport,
} from "@outedge/report";
import { openReport } from "../data.ts";
import { type Flags, settingsOf } from "../flags.ts";

export function writePages(paths: string[], flags: Flags): void {
  const { project, report } = openReport(paths, settingsOf(flags));
  printHeadline(report);
  writeReport(report, "html", project.settings);
  printWarnings(report, [
    ...findIncompleteRuns(report),
    ...findRunWarnings(report),
    ...findEmptiness(report),
    ...findStale(report, "changed"),
    ...findStale(report, "missing"),
  ]);
}
