// A project's data folder.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import {
  codeOf,
  EXTENSION,
  formatTallies,
  InputError,
  isUniqueName,
  messageOf,
  type RunRecord,
  type Tally,
  uniqueName,
  writeAtomically,
} from "@outedge/data";
import { locateProjectData } from "@outedge/runtime";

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

export function newDataFile(root: string, name = uniqueName()): string {
  const { folder, stem } = locateProjectData(root);
  return join(folder, `${stem}${name}${EXTENSION}`);
}

export function writeTallies(file: string, tallies: Tally[], run: RunRecord | undefined): void {
  try {
    writeAtomically(file, formatTallies(tallies, run && [run]));
  } catch (error) {
    throw unusable(file, error);
  }
}

function unusable(path: string, error: unknown): InputError {
  return new InputError(
    `${path}: cannot hold coverage data (${messageOf(error)}); set OUTEDGE_FILE to a place that can`,
  );
}
