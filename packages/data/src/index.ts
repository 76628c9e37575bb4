// The package's door: the vocabulary that all the others share.

export { codeOf, InputError, isInputError, messageOf } from "./errors.ts";
export { isUniqueName, readHead, removeFile, touchFile, uniqueName, writeAtomically } from "./files.ts";
export { EXTENSION, formatCoverage, formatTallies, MAGIC, parseCoverage, runAtHead, splitLine } from "./format.ts";
export { pathUnder, splitGlob } from "./globs.ts";
export {
  type BuildFault,
  type Message,
  type MessageOf,
  PING,
  RUN_VARIABLE,
  type RunAddress,
  runAddress,
  SAVE_INTERVAL,
  SUITE_VARIABLE,
  sendMessage,
  withdrawMessage,
} from "./messages.ts";
export {
  ALWAYS,
  addCounts,
  CHECK,
  type CountedExclusion,
  type CountedPoint,
  type Coverage,
  type Exclusion,
  FORMS,
  POINT_KINDS,
  type Point,
  type PointChoice,
  type PointForm,
  type PointKind,
  type Range,
  type SourceCounts,
  type SourcePoints,
  UNREAD,
} from "./points.ts";
export { onRealDisk, rememberRealDisk } from "./real-disk.ts";
export {
  applyFormula,
  type Entry,
  type Formula,
  isInstrumented,
  REGISTRY,
  type Registry,
  registryKey,
  tally,
} from "./registry.ts";
export {
  EXPORT_FORMATS,
  type ExportFormat,
  GENERATOR,
  REPORTERS,
  type Reporter,
  THEMES,
  type Theme,
  type Thresholds,
} from "./report-options.ts";
export { mergeRuns, type RunEnd, type RunRecord, type SourceChoice } from "./runs.ts";
export {
  decodeSource,
  digest,
  hashSource,
  isUnicode,
  readText,
  splitLines,
  withoutByteOrderMark,
} from "./source-text.ts";
export { addAll, encodeTable, escapeUnit, fromTally, type Tally, toTally } from "./table.ts";
export {
  type Positions,
  packPositions,
  type TestFileVisits,
  uniteVisits,
  unpackPositions,
} from "./test-visits.ts";
export { counted, printable } from "./words.ts";
