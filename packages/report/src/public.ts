// The public entry, "outedge/report".
export type {
  CountedExclusion,
  CountedPoint,
  Coverage,
  ExportFormat,
  PointForm,
  PointKind,
  SourceCounts,
  Theme,
  Thresholds,
} from "@outedge/data";
export { formatExport } from "./exports/formats.ts";
export { type Colour, colour, type Figure, type Figures, percentage } from "./figures.ts";
export { checkGate, type GateOptions } from "./gate/gate.ts";
export type { Failure, Verdict } from "./gate/verdict.ts";
export { type HtmlOptions, writeHtml } from "./html/write.ts";
export { merge } from "./merge.ts";
export type { Miss } from "./misses.ts";
export {
  type ExcludedFile,
  type FileReport,
  formatLineRanges,
  type LineReport,
  type Report,
  type ReportOptions,
  summarize,
} from "./model.ts";
export { type ReadOptions, readFile, readFiles } from "./read.ts";
export type { SourceText } from "./sources.ts";
export { formatSummary, type SummaryOptions } from "./terminal/summary.ts";
export type { Finding, Place } from "./warnings.ts";
