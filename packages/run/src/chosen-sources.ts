// The sources that a run's settings choose: during the run, and afterwards from its record.
import { isAbsolute, join } from "node:path";
import { fromTally, type SourceChoice } from "@outedge/data";
import { type Listing, listSources, type Project, pathFromRoot } from "@outedge/project";
import type { GateOptions, Report } from "@outedge/report";
import { hasComponents } from "./components.ts";
import { homeOf, Measurer } from "./measurer.ts";

/** Each source, with the measurer of the package that is nearest to it. */
export function listChosen(
  projects: Project[],
  withComponents = false,
): Omit<Listing, "sources"> & { sources: Map<string, Measurer> } {
  const measurers = projects.map((project) => new Measurer(project, withComponents));
  const sources = new Map<string, Measurer>();
  const components = new Set<string>();
  const listings = projects.map(listSources);
  for (const [index, measurer] of measurers.entries()) {
    const { root, home } = measurer.project;
    const isOwn = (path: string): boolean => homeOf(join(root, path), measurers) === home;
    const listing = listings[index];
    for (const path of listing.sources.filter(isOwn)) sources.set(path, measurer);
    for (const path of listing.components.filter(isOwn)) {
      if (measurer.isSource(join(root, path))) sources.set(path, measurer);
      else components.add(path);
    }
  }
  const all = (key: "gaps" | "warnings"): string[] => [...new Set(listings.flatMap((listing) => listing[key]))];
  return { sources, components: [...components], gaps: all("gaps"), warnings: all("warnings") };
}

/** With no path of this checkout in it, so that it holds in any other. */
export function choiceOf({ root, home, settings: { include, exclude } }: Project): SourceChoice {
  const portable = (glob: string): string => {
    const [, negation, path] = /^(!?)(.*)$/s.exec(glob) as RegExpExecArray;
    return isAbsolute(path) ? negation + ((pathFromRoot(root, path) ?? path) || ".") : glob;
  };
  return { home: pathFromRoot(root, home) ?? "", include: include?.map(portable), exclude: exclude?.map(portable) };
}

/** What a gate asks of the sources. Each group holds the projects of one run. */
export function gateOptionsOf(groups: Project[][], measured: Array<{ path: string }>): GateOptions {
  const withComponents = hasComponents(measured);
  const measurers = groups.map((projects) => projects.map((project) => new Measurer(project, withComponents)));
  return {
    sources: () =>
      [...new Set(groups.flatMap((projects) => [...listChosen(projects, withComponents).sources.keys()]))].sort(),
    pointsOf(path, text) {
      const file = join(groups[0][0].root, path);
      const table = measurers
        .flatMap((group) => group.filter(({ project }) => project.home === homeOf(file, group)))
        .find(({ selection }) => (selection.sourcePath(file) ?? selection.componentPath(file)) !== undefined)
        ?.instrumentOrThrow(file, text)?.table;
      return table === undefined ? undefined : fromTally({ table });
    },
  };
}

/** By the settings that the runs had. For data of no run, the project's own do. */
export function gateOptionsOfRuns({ runs, files }: Report, project: Project): GateOptions {
  const recorded = new Set(runs?.flatMap(({ end }) => (end ? JSON.stringify(end.choices) : [])));
  if (recorded.size === 0) return gateOptionsOf([[project]], files);
  const { root, settings } = project;
  const groups = [...recorded].map((text) =>
    (JSON.parse(text) as SourceChoice[]).map(({ home, include, exclude }) => ({
      root,
      home: join(root, home),
      settings: { ...settings, include, exclude },
    })),
  );
  return gateOptionsOf(groups, files);
}
