// The sources that no process of a run loaded. They count too, with no visits.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Coverage, decodeSource, fromTally, isInputError, messageOf, type SourceCounts } from "@outedge/data";
import { listSources } from "@outedge/project";
import { homeOf, type Measurer } from "./measurer.ts";

export function listAll(measurers: Measurer[]): { sources: Map<string, Measurer>; components: string[] } {
  const sources = new Map<string, Measurer>();
  const components = new Set<string>();
  for (const measurer of measurers) {
    const { root, home } = measurer.project;
    const isOwn = (path: string): boolean => homeOf(join(root, path), measurers) === home;
    const listing = listSources(measurer.project);
    for (const path of listing.sources.filter(isOwn)) sources.set(path, measurer);
    for (const path of listing.components.filter(isOwn)) components.add(path);
  }
  return { sources, components: [...components] };
}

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
      const table = measurer.instrument(file, decodeSource(readFileSync(file)))?.table;
      if (table !== undefined) unloaded.push(fromTally({ table }));
    } catch (error) {
      faults.push(
        isInputError(error) ? error.message : `${path}: cannot be read (${messageOf(error)}); check its permissions`,
      );
    }
  }
  return { unloaded, faults };
}
