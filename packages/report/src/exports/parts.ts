// Points as other tools' formats divide them: lines, functions, and blocks of branches.
import type { CountedPoint } from "@outedge/data";
import type { Figure, Figures } from "../figures.ts";
import { groupBy } from "../group.ts";
import type { FileReport } from "../model.ts";

export interface Branch {
  point: CountedPoint;
  block: number;
  arm: number;
}

/**
 * The arms of each decision, and each out-edge as a block of one arm. A second arm for "it threw" would put 100%
 * out of reach.
 */
export function blocksOf({ points }: FileReport): CountedPoint[][] {
  const arms = points.filter(({ kind }) => kind === "branch" || kind === "out-edge");
  return [...groupBy(arms, (point) => point.decision ?? point).values()];
}

/** In the order of their lines. Each is on the line where it begins, so a taken one is never on a line with no count. */
export function branchesOf(file: FileReport): Branch[] {
  return blocksOf(file)
    .flatMap((arms, block) => arms.map((point, arm) => ({ point, block, arm })))
    .sort((a, b) => a.point.line - b.point.line);
}

/** Readers tell functions apart by name, and LCOV ends a name at a comma. */
export function functionsOf({ points }: FileReport): Array<{ point: CountedPoint; name: string }> {
  const taken = new Set<string>();
  return points
    .filter(({ kind }) => kind === "function")
    .map((point, index) => {
      let name = point.name?.replace(/[,\s\p{C}]/gu, "_") || `(anonymous_${index})`;
      while (taken.has(name)) name = `${name}_${index}`;
      taken.add(name);
      return { point, name };
    });
}

export function lineFigure(files: FileReport[]): Figure {
  const lines = files.flatMap((file) => file.lines);
  return { visited: lines.filter(({ count }) => count > 0).length, total: lines.length };
}

export function branchFigure({ kinds: { branch, "out-edge": outEdge } }: Figures): Figure {
  return { visited: branch.visited + outEdge.visited, total: branch.total + outEdge.total };
}
