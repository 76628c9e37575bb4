// The sources that no process of a run loaded. They count too, with no visits.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Coverage, decodeSource, fromTally, isInputError, messageOf, type SourceCounts } from "@outedge/data";
import type { Measurer } from "./measurer.ts";

export function readUnloaded(
  coverage: Coverage,
  sources: Map<string, Measurer>,
): { unloaded: SourceCounts[]; faults: string[] } {
  const loaded = new Set(coverage.sources.map(({ path }) => path));
  const unloaded: SourceCounts[] = [];
  const faults: string[] = [];
  for (const [path, measurer] of sources) {
    if (loaded.has(path)) continue;
    try {
      const file = join(measurer.project.root, path);
      const table = measurer.instrumentOrThrow(file, decodeSource(readFileSync(file)))?.table;
      if (table !== undefined) unloaded.push(fromTally({ table }));
    } catch (error) {
      faults.push(
        isInputError(error) ? error.message : `${path}: cannot be read (${messageOf(error)}); check its permissions`,
      );
    }
  }
  return { unloaded, faults };
}
