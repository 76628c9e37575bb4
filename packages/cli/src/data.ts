// From a command's arguments to the data that they name.
import { existsSync } from "node:fs";
import { relative } from "node:path";
import type { Coverage } from "@outedge/data";
import { InputError } from "@outedge/data";
import type { Settings } from "@outedge/project";
import { loadProject, type Project } from "@outedge/project";
import { findDataFiles, type Report, readFiles, summarize, withProgress } from "@outedge/report";
import { locateProjectData } from "@outedge/runtime";

export interface DataSearch {
  /** The files and folders that were searched. */
  paths: string[];
  files: string[];
  /** The same files, for each of `paths`. */
  byPath: string[][];
  /** The folders that hold no data. */
  empty: string[];
}

export function openReport(paths: string[], flags: Settings): { project: Project; report: Report } {
  const project = loadProject(".", { flags });
  return { project, report: readReport(requireData(searchData(paths, project)), project) };
}

/** With no paths, looks where the project's runs put their data. */
export function searchData(paths: string[], { root }: Project): DataSearch {
  const usual = relative(".", locateProjectData(root).folder) || ".";
  if (paths.length === 0 && !existsSync(usual)) return { paths: [usual], files: [], byPath: [], empty: [usual] };
  const found = (paths.length > 0 ? paths : [usual]).map((path) => ({ path, files: findDataFiles([path]) }));
  return {
    paths: found.map(({ path }) => path),
    files: found.flatMap(({ files }) => files),
    byPath: found.map(({ files }) => files),
    empty: found.filter(({ files }) => files.length === 0).map(({ path }) => path),
  };
}

/** Even one empty folder among several is an error: it is a shard that was lost. */
export function requireData({ files, empty }: DataSearch): string[] {
  if (empty.length > 0) throw new InputError(describeNoData(empty));
  return files;
}

export function describeNoData(folders: string[]): string {
  return `no coverage data in ${folders.join(", ")}; run the tests with outedge first, or name where the data is`;
}

export function readData(files: string[]): Coverage {
  return withProgress("Reading data", (onProgress) => readFiles(files, { onProgress }));
}

export function readReport(files: string[], { root, settings }: Project): Report {
  return summarize(readData(files), { root, sourcePaths: settings.sourcePaths });
}
