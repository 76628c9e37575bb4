// LCOV's tracefile, as geninfo(1) describes it.

import { printable } from "@outedge/data";
import { groupBy } from "../group.ts";
import type { FileReport, Report } from "../model.ts";
import { branchesOf, functionsOf, lineFigure } from "./parts.ts";

interface BranchRecord {
  line: number;
  block: number;
  arm: number;
  /** Absent on a line that never ran. */
  taken?: number;
}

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
  const branches = branchRecords(file);
  return [
    "TN:",
    `SF:${printable(file.path)}`,
    ...functions.map(({ point, name }) => `FN:${point.line},${name}`),
    ...functions.map(({ point, name }) => `FNDA:${point.count},${name}`),
    `FNF:${file.kinds.function.total}`,
    `FNH:${file.kinds.function.visited}`,
    ...branches.map(({ line, block, arm, taken }) => `BRDA:${line},${block},${arm},${taken ?? "-"}`),
    `BRF:${branches.length}`,
    `BRH:${branches.filter(({ taken }) => taken).length}`,
    ...file.lines.map(({ line, count }) => `DA:${line},${count}`),
    `LF:${lines.total}`,
    `LH:${lines.visited}`,
    "end_of_record\n",
  ].join("\n");
}

/**
 * lcov 2.2 refuses a line that ran if none of its branches was taken, as where its one call always threw. Such a line
 * gets one more branch, for the way that execution did leave it.
 */
function branchRecords(file: FileReport): BranchRecord[] {
  const branches = branchesOf(file);
  const byLine = groupBy(branches, ({ point }) => point.line);
  let freeBlock = branches.reduce((most, { block }) => Math.max(most, block + 1), 0);
  return file.lines.flatMap(({ line, count }) => {
    const records = (byLine.get(line) ?? []).map(({ point, block, arm }) => ({
      line,
      block,
      arm,
      taken: count > 0 ? point.count : undefined,
    }));
    const isRefused = records.length > 0 && records.every(({ taken }) => taken === 0);
    return isRefused ? [...records, { line, block: freeBlock++, arm: 0, taken: count }] : records;
  });
}
