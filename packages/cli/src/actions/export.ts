import { relative } from "node:path";
import { formatExport } from "../../../report/src/exports/formats.ts";
import type { ExportFormat } from "../../../report/src/options.ts";
import { writeOutput } from "../../../report/src/output.ts";
import { printWarnings } from "../../../report/src/terminal/print.ts";
import { findEmptiness, findStale } from "../../../report/src/warnings.ts";
import { InputError } from "../../../runtime/src/errors.ts";
import { EXTENSION } from "../../../runtime/src/format.ts";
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
    ...findEmptiness(report),
    ...findStale(report, "changed"),
    ...(format === "markdown" ? findStale(report, "missing") : []),
  ]);
}
