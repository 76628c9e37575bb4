import { relative } from "node:path";
import { EXTENSION, type ExportFormat, InputError } from "@outedge/data";
import {
  findEmptiness,
  findIncompleteRuns,
  findRunWarnings,
  findStale,
  formatExport,
  printWarnings,
  writeOutput,
} from "@outedge/report";
import { openReport } from "../data.ts";
import { type Flags, settingsOf } from "../flags.ts";

export function exportData(format: ExportFormat, paths: string[], flags: Flags & { output?: string }): void {
  const { output } = flags;
  if (output?.endsWith(EXTENSION)) {
    throw new InputError(`${relative(".", output)}: names that end in ${EXTENSION} are for data; give -o another`);
  }
  const { report } = openReport(paths, settingsOf(flags));
  const text = formatExport(report, format);
  if (output === undefined) process.stdout.write(text);
  else writeOutput(output, text);
  printWarnings(report, [
    ...findIncompleteRuns(report),
    ...findRunWarnings(report),
    ...findEmptiness(report),
    ...findStale(report, "changed"),
    ...(format === "markdown" ? findStale(report, "missing") : []),
  ]);
}
