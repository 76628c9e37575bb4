// The export formats, each with the file name that other tools look for.
import { EXPORT_FORMATS, type ExportFormat, InputError } from "@outedge/data";
import type { Report } from "../model.ts";
import { formatCobertura } from "./cobertura.ts";
import { formatCoveralls } from "./coveralls.ts";
import { formatIstanbul } from "./istanbul.ts";
import { formatJson } from "./json.ts";
import { formatJsonSummary } from "./json-summary.ts";
import { formatLcov } from "./lcov.ts";
import { formatMarkdown } from "./markdown.ts";

export const EXPORTS: Record<ExportFormat, { fileName: string; format: (report: Report) => string }> = {
  json: { fileName: "outedge.json", format: formatJson },
  lcov: { fileName: "lcov.info", format: formatLcov },
  cobertura: { fileName: "cobertura-coverage.xml", format: formatCobertura },
  istanbul: { fileName: "coverage-final.json", format: formatIstanbul },
  "json-summary": { fileName: "coverage-summary.json", format: formatJsonSummary },
  coveralls: { fileName: "coveralls.json", format: formatCoveralls },
  markdown: { fileName: "coverage.md", format: formatMarkdown },
};

export function formatExport(report: Report, format: ExportFormat): string {
  if (EXPORT_FORMATS.includes(format)) return EXPORTS[format].format(report);
  throw new InputError(`unknown export format "${format}"; use one of ${EXPORT_FORMATS.join(", ")}`);
}
