// A project's data folder.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { isDataFile } from "../../report/src/read.ts";
import { codeOf, InputError, messageOf } from "../../runtime/src/errors.ts";
import { removeFile, uniqueName, writeAtomically } from "../../runtime/src/files.ts";
import { EXTENSION, formatTallies } from "../../runtime/src/format.ts";
import { locateProjectData } from "../../runtime/src/prefix.ts";
import type { Tally } from "../../runtime/src/table.ts";
import type { Project } from "./project/project.ts";

/** Removes the last run's data, and nothing that outedge did not write. */
export function clearData({ root, settings }: Project): void {
  if (!settings.append) for (const file of dataFilesOf(root)) if (isDataFile(file)) removeFile(file);
}

/** The files, directly in the data folder, that have the project's prefix. */
export function dataFilesOf(root: string): string[] {
  const { folder, stem } = locateProjectData(root);
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name.startsWith(stem) && entry.name.endsWith(EXTENSION))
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
