import { existsSync, realpathSync, statSync } from "node:fs";
import { relative } from "node:path";
import { loadProject } from "../../../plugin/src/project/project.ts";
import { writeOutput } from "../../../report/src/output.ts";
import { findDataFiles, isDataFile } from "../../../report/src/read.ts";
import { counted, printable } from "../../../report/src/words.ts";
import { InputError } from "../../../runtime/src/errors.ts";
import { writeAtomically } from "../../../runtime/src/files.ts";
import { formatCoverage } from "../../../runtime/src/format.ts";
import { readData, requireData, searchData } from "../data.ts";

export function mergeData(paths: string[], output: string): void {
  const shown = relative(".", output) || ".";
  if (!isReplaceable(output)) throw new InputError(`${shown}: exists, and is not outedge data; give -o another name`);
  const project = loadProject(".");
  const search = (): string[] => findDataFiles(requireData(searchData(paths, project)));
  const isOutput = (file: string): boolean => existsSync(output) && realpathSync(file) === realpathSync(output);

  // Named, or alone in a folder, the output is added to. Among other files it is their last merge, and would double them.
  const found = search();
  const isAlone = (files: string[]): boolean => files.length === 1 && isOutput(files[0]);
  const isAddedTo = isAlone(found) || paths.some((path) => isAlone(findDataFiles([path])));
  const inputs = isAddedTo ? found : found.filter((file) => !isOutput(file));
  writeOutput(output, formatCoverage(readData(inputs)), writeAtomically);
  process.stdout.write(`Merged ${counted(inputs.length, "data file")} into ${printable(shown)}\n`);

  if (!isAddedTo && search().some(isOutput)) {
    const fix = "name the file alone in later commands, or move it";
    process.stderr.write(`warning: the folder of ${printable(shown)} now holds each count twice; ${fix}\n`);
  }
}

function isReplaceable(file: string): boolean {
  if (!existsSync(file)) return true;
  const stats = statSync(file);
  return stats.isFile() && (stats.size === 0 || isDataFile(file));
}
