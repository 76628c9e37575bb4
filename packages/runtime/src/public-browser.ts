// The entry `outedge/runtime` in a browser: all but the saving.

export type { CountedPoint, Coverage, Point, PointForm, PointKind, SourceCounts } from "@outedge/data";
export { MAGIC } from "@outedge/data";
export { data, type FileToRegister, registerFile, resetCounters, serialize } from "./counters.ts";
