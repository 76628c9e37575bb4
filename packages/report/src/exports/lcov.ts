// LCOV's tracefile, as geninfo(1) describes it.

import { printable } from "@outedge/data";
import type { FileReport, Report } from "../model.ts";
import { branchesOf, branchFigure, functionsOf, lineFigure } from "./parts.ts";

export function formatLcov({ files }: Report): string {
  // genhtml refuses a record with no lines.
  return files
    .filter(({ total }) => total > 0)
    .map(record)
    .join("");
}

function record(file: FileReport): string {
  const functions = functionsOf(file);
  const lines = lineFigure([file]);
  const branches = branchFigure(file);
  const neverRan = new Set(file.lines.filter(({ count }) => count === 0).map(({ line }) => line));
  return [
    "TN:",
    `SF:${printable(file.path)}`,
    ...functions.map(({ point, name }) => `FN:${point.line},${name}`),
    ...functions.map(({ point, name }) => `FNDA:${point.count},${name}`),
    `FNF:${file.kinds.function.total}`,
    `FNH:${file.kinds.function.visited}`,
    ...branchesOf(file).map(
      ({ point, block, arm }) => `BRDA:${point.line},${block},${arm},${neverRan.has(point.line) ? "-" : point.count}`,
    ),
    `BRF:${branches.total}`,
    `BRH:${branches.visited}`,
    ...file.lines.map(({ line, count }) => `DA:${line},${count}`),
    `LF:${lines.total}`,
    `LH:${lines.visited}`,
    "end_of_record\n",
  ].join("\n");
}
