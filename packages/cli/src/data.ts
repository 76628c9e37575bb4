// From a command's arguments to the data that they name.
import { existsSync, statSync } from "node:fs";
import { relative, resolve } from "node:path";
import { type Coverage, EXTENSION, InputError, pathUnder, type SourceCounts } from "@outedge/data";
import { loadProject, type Project, pathFromRoot, realPath, type Settings } from "@outedge/project";
import { findDataFiles, isDataFile, type Report, readFiles, summarize, withProgress } from "@outedge/report";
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

/** A path that holds no data narrows the report to the sources at it. */
export function openReport(paths: string[], flags: Settings): { project: Project; report: Report } {
  const project = loadProject(".", { flags });
  const named = paths.filter((path) => !holdsData(path));
  const search = searchData(
    paths.filter((path) => !named.includes(path)),
    project,
  );
  if (search.files.length === 0) named.filter((path) => !isFile(path)).forEach(refuseUnmeasured);
  const coverage = readData(requireData(search));
  const sources =
    named.length === 0 ? coverage.sources : [...new Set(named.flatMap((path) => sourcesAt(path, coverage, project)))];
  return { project, report: reportOn({ ...coverage, sources }, project) };
}

function holdsData(path: string): boolean {
  if (path.endsWith(EXTENSION)) return true;
  return isFile(path) ? isDataFile(path) : existsSync(path) && findDataFiles([path]).length > 0;
}

function isFile(path: string): boolean {
  return existsSync(path) && !statSync(path).isDirectory();
}

/** The path need not exist: a job may have only the data. */
function sourcesAt(path: string, { sources }: Coverage, { root }: Project): SourceCounts[] {
  const base = pathFromRoot(root, realPath(resolve(path)));
  const found = sources.filter((source) => base !== undefined && pathUnder(base, source.path) !== undefined);
  return found.length > 0 ? found : refuseUnmeasured(path);
}

function refuseUnmeasured(path: string): never {
  if (isFile(path)) {
    throw new InputError(
      `${path}: neither coverage data nor a measured source; \`outedge sources --why\` tells what is left out`,
    );
  }
  // It may as well be a shard that was lost.
  if (existsSync(path)) throw new InputError(`${describeNoData([path])}. No measured source is there either`);
  throw new InputError(`${path}: no such file or folder; name a source, or where the data is`);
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

export function readReport(files: string[], project: Project): Report {
  return reportOn(readData(files), project);
}

function reportOn(coverage: Coverage, { root, settings }: Project): Report {
  return summarize(coverage, { root, sourcePaths: settings.sourcePaths });
}
