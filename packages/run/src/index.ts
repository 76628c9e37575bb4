// The package's door: one measured run, from its start to its verdict.

export { listAffected, type Runner } from "./affected/plan.ts";
export { mayBeBuilt } from "./built-files.ts";
export { gateOptionsOfRuns, listChosen } from "./chosen-sources.ts";
export { measureCommand } from "./command/measure.ts";
export { newDataFile, writeTallies } from "./data-files.ts";
export { CACHE_DIR, fileOf, homeOf, type Measured, Measurer, measurerFor } from "./measurer.ts";
export { describeComponents, notice, noticeUnmeasured, printError, refuse, warn } from "./notices.ts";
export { type JoinedRun, joinOrStartRun } from "./run.ts";
export type { SuiteAddress } from "./tests/journal.ts";
export { Suite } from "./tests/suite.ts";
export { currentTracker, inheritedSuite, Tracker } from "./tests/tracker.ts";
