// The package's door: counters inside a running program, and saving them.

export { locateProjectData } from "./data-location.ts";
export { drain, registry, type Visits } from "./entries.ts";
export { startSaving } from "./saver.ts";
