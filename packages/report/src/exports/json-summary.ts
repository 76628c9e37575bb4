// Istanbul's coverage-summary.json, which badges and pull-request bots read.
import { resolve } from "node:path";
import { type Figure, percentage, sumFigures } from "../figures.ts";
import type { FileReport, Report } from "../model.ts";
import { branchFigure, lineFigure } from "./parts.ts";

export function formatJsonSummary({ root, files }: Report): string {
  const perFile = files.map((file) => [resolve(root, file.path), summaryOf([file])]);
  return `${JSON.stringify({ total: summaryOf(files), ...Object.fromEntries(perFile) })}\n`;
}

function summaryOf(files: FileReport[]): object {
  const figures = sumFigures(files);
  return {
    lines: metric(lineFigure(files)),
    statements: metric(figures.kinds.statement),
    functions: metric(figures.kinds.function),
    branches: metric(branchFigure(figures)),
    outEdges: metric(figures.kinds["out-edge"]),
    points: metric(figures),
  };
}

function metric(figure: Figure): object {
  return { total: figure.total, covered: figure.visited, skipped: 0, pct: percentage(figure) };
}
