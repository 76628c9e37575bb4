// A project's data folder.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Tally } from "@outedge/data";
import {
  codeOf,
  EXTENSION,
  formatTallies,
  InputError,
  isUniqueName,
  messageOf,
  uniqueName,
  writeAtomically,
} from "@outedge/data";
import type { Project } from "@outedge/project";
import { isDataFile } from "@outedge/report";
import { locateProjectData } from "@outedge/runtime";

/** The files that a new run replaces: never one that outedge did not write. */
export function lastRunsData({ root, settings }: Project): string[] {
  return settings.append ? [] : dataFilesOf(root).filter(isDataFile);
}

/** The files, directly in the data folder, that have the project's prefix. */
export function dataFilesOf(root: string): string[] {
  const { folder, stem } = locateProjectData(root);
  // The files of the prefix `api-v2` also begin with `api-`.
  const isOwn = (name: string): boolean =>
    stem === "" || (name.startsWith(stem) && isUniqueName(name.slice(stem.length, -EXTENSION.length)));
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name.endsWith(EXTENSION) && isOwn(entry.name))
      .map(({ name }) => join(folder, name));
  } catch (error) {
    // If the folder cannot be made either, whatever tries to save there says so.
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return [];
    throw unusable(folder, error);
  }
}

export function newDataFile(root: string): string {
  const { folder, stem } = locateProjectData(root);
  return join(folder, `${stem}${uniqueName()}${EXTENSION}`);
}

export function writeTallies(file: string, tallies: Tally[]): void {
  try {
    writeAtomically(file, formatTallies(tallies));
  } catch (error) {
    throw unusable(file, error);
  }
}

function unusable(path: string, error: unknown): InputError {
  return new InputError(
    `${path}: cannot hold coverage data (${messageOf(error)}); set OUTEDGE_FILE to a place that can`,
  );
}
