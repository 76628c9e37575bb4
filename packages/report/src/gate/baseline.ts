// The ratchet: a committed file of figures that coverage may not fall below.
import { existsSync, realpathSync } from "node:fs";
import { relative, resolve } from "node:path";
import { codeOf, counted, InputError, messageOf, readText, writeAtomically } from "@outedge/data";
import { type Figure, formatFigure, missesOf } from "../figures.ts";
import type { Report } from "../model.ts";
import { writeOutput } from "../output.ts";
import { placeFile, wholeScope } from "./scope.ts";
import type { Failure } from "./verdict.ts";

const VERSION = 1;

/** Deleting tested code lowers the share and adds no miss, so a failure takes both a lower share and more misses. */
export function checkBaseline(report: Report, path: string): Failure[] {
  const before = readBaseline(relative(".", resolve(report.root, path)));
  const sum = { visited: 0, total: 0 };
  for (const { visited, total } of before.values()) {
    sum.visited += visited;
    sum.total += total;
  }
  const share = sum.total === 0 ? { visited: 1, total: 1 } : sum;
  const toKeepShare = Math.ceil((share.visited * report.total) / share.total) - report.visited;
  const short = Math.min(toKeepShare, missesOf(report) - missesOf(sum));
  if (short <= 0) return [];
  const places = wholeScope(report).files.flatMap((file) => {
    const was = missesOf(before.get(file.report.path) ?? { visited: 0, total: 0 });
    const now = missesOf(file);
    return now > was ? [placeFile(file, `${counted(now, "miss", "misses")}, up from ${was}`)] : [];
  });
  const message = `points at ${formatFigure(report)}, ${counted(short, "point")} short of the baseline's ${formatFigure(sum)}`;
  return [{ rule: "baseline", message, places }];
}

/** One line per file and no total, so that branches which change different files merge without a conflict. */
export function writeBaseline({ root, files }: Report, path: string): void {
  const lines = files.map(
    (file) => `    ${JSON.stringify(file.path)}: { "visited": ${file.visited}, "total": ${file.total} }`,
  );
  const file = resolve(root, path);
  const text = `{\n  "version": ${VERSION},\n  "files": {\n${lines.join(",\n")}\n  }\n}\n`;
  // A link stays a link.
  writeOutput(existsSync(file) ? realpathSync(file) : file, text, writeAtomically);
}

function readBaseline(file: string): Map<string, Figure> {
  try {
    const { version, files } = JSON.parse(readText(file));
    if (version !== VERSION) throw new Error(`its version is not ${VERSION}`);
    const figures = new Map<string, Figure>(Object.entries(files));
    for (const [path, { visited, total }] of figures) {
      const isFigure = Number.isInteger(visited) && Number.isInteger(total) && visited >= 0 && visited <= total;
      if (!isFigure) throw new Error(`the figure for ${path} is wrong`);
    }
    return figures;
  } catch (error) {
    if (codeOf(error) === "ENOENT")
      throw new InputError(`${file}: no such baseline; create it with \`outedge check --update-baseline\``);
    throw new InputError(
      `${file}: not a baseline (${messageOf(error)}); correct the name, or restore the file from version control`,
    );
  }
}
