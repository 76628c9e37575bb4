import { existsSync, realpathSync, statSync } from "node:fs";
import { relative } from "node:path";
import { counted, EXTENSION, formatCoverage, InputError, printable, writeAtomically } from "@outedge/data";
import { loadProject, pathFromRoot } from "@outedge/project";
import { findDataFiles, isDataFile, writeOutput } from "@outedge/report";
import { readData, requireData, searchData } from "../data.ts";

export function mergeData(paths: string[], output: string): void {
  const shown = relative(".", output) || ".";
  if (!isReplaceable(output)) throw new InputError(`${shown}: exists, and is not outedge data; give -o another name`);
  const search = searchData(paths, loadProject("."));
  const isOutput = (file: string): boolean => existsSync(output) && realpathSync(file) === realpathSync(output);

  // Named, or alone in a folder, the output is added to. Among other files it is their last merge, and would double them.
  const found = findDataFiles(requireData(search));
  const isAlone = (files: string[]): boolean => files.length === 1 && isOutput(files[0]);
  const isAddedTo = isAlone(found) || search.byPath.some(isAlone);
  const inputs = isAddedTo ? found : found.filter((file) => !isOutput(file));
  writeOutput(output, formatCoverage(readData(inputs)), writeAtomically);
  process.stdout.write(`Merged ${counted(inputs.length, "data file")} into ${printable(shown)}\n`);

  if (!isAddedTo && search.paths.some((path) => isFoundIn(path, output))) {
    const fix = "name the file alone in later commands, or move it";
    process.stderr.write(`warning: the folder of ${printable(shown)} now holds each count twice; ${fix}\n`);
  }
}

function isFoundIn(path: string, file: string): boolean {
  return file.endsWith(EXTENSION) && pathFromRoot(realpathSync(path), realpathSync(file)) !== undefined;
}

function isReplaceable(file: string): boolean {
  if (!existsSync(file)) return true;
  const stats = statSync(file);
  return stats.isFile() && (stats.size === 0 || isDataFile(file));
}
