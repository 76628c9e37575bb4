// The end of a measured run, whether Vitest's or that of `outedge run`.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { conclude } from "../../report/src/conclude.ts";
import { readFiles } from "../../report/src/read.ts";
import { printable } from "../../report/src/words.ts";
import type { Coverage, SourceCounts } from "../../runtime/src/data.ts";
import { isInputError, messageOf } from "../../runtime/src/errors.ts";
import { fromTally, toTally } from "../../runtime/src/table.ts";
import { decodeSource } from "../../runtime/src/text.ts";
import { writeTallies } from "./data-files.ts";
import { homeOf, type Measurer } from "./measurer.ts";
import { describeComponents, printError, warn } from "./notices.ts";
import { listSources } from "./project/listing.ts";
import type { Project } from "./project/project.ts";
import { selectSources } from "./project/selection.ts";

export type Status = 0 | 1 | 2;

export interface Ending {
  /** Whose settings give the reports and the gate. */
  project: Project;
  /** Packages under the root with gates of their own, each as the root of its own project. */
  packages?: Project[];
  /** One for each package with settings of its own. A file belongs to the one whose home is nearest. */
  measurers: Measurer[];
  dataFiles: string[];
  /** Where to save the sources that nothing loaded, so that later commands see them too. */
  unloadedFile: string;
}

export function endRun({ project, packages = [], measurers, dataFiles, unloadedFile }: Ending): Status {
  const coverage = readFiles(dataFiles);
  const { sources, components } = listAll(measurers);
  const { unloaded, faults } = readUnloaded(coverage, sources);
  if (unloaded.length > 0) writeTallies(unloadedFile, unloaded.map(toTally));
  const whole = { sources: [...coverage.sources, ...unloaded] };
  const passed = conclude(whole, { ...project.settings, root: project.root, sources: () => [...sources.keys()] });
  const verdicts = packages.map((each) => gatePackage(whole, project.root, each));
  if (components.length > 0) warn(describeComponents(components));
  for (const fault of faults) printError(fault);
  if (faults.length > 0) return 2;
  return passed && !verdicts.includes(false) ? 0 : 1;
}

/** Judges the package's part of the data as a run in that package would. */
function gatePackage({ sources }: Coverage, root: string, project: Project): boolean {
  const { sourcePath } = selectSources(project);
  const own = sources.flatMap((source) => {
    const path = sourcePath(join(root, source.path));
    return path === undefined ? [] : { ...source, path };
  });
  process.stdout.write(`\nIn ${printable(relative(root, project.root))}:\n`);
  const listed = (): string[] => listSources(project).sources;
  return conclude({ sources: own }, { ...project.settings, reporters: [], root: project.root, sources: listed });
}

function listAll(measurers: Measurer[]): { sources: Map<string, Measurer>; components: string[] } {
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

function readUnloaded(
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
