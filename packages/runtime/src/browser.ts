// The entry `outedge/runtime` in a browser: all but the saving.
export { data, type FileToRegister, registerFile, resetCounters, serialize } from "./counters.ts";
export type { CountedPoint, Coverage, Point, PointForm, PointKind, SourceCounts } from "./data.ts";
export { MAGIC } from "./format.ts";
