// The package's door: one model of merged data, and each output of it.

export { formatExport } from "./exports/formats.ts";
export { writeBaseline } from "./gate/baseline.ts";
export { checkGate, type GateOptions } from "./gate/gate.ts";
export type { Verdict } from "./gate/verdict.ts";
export { findIncompleteRuns, findRunWarnings } from "./incomplete-runs.ts";
export { type Report, summarize } from "./model.ts";
export { writeOutput } from "./output.ts";
export { findDataFiles, isDataFile, readFiles } from "./read.ts";
export { writeReport, writeRunReports } from "./run-reports.ts";
export { printHeadline, printVerdict, printWarnings } from "./terminal/print.ts";
export { withProgress } from "./terminal/progress.ts";
export { formatSummary, type SummaryOptions } from "./terminal/summary.ts";
export { terminalOptionsOf } from "./terminal/terminal.ts";
export { testsAt } from "./tests-at.ts";
export { findEmptiness, findIdleAttributes, findStale } from "./warnings.ts";
