// Cobertura's XML, with every attribute that coverage-04.dtd requires. A folder is a package, and a file a class.
import { posix } from "node:path";
import { printable } from "@outedge/data";
import { type Figure, percentage, sumFigures } from "../figures.ts";
import { groupBy } from "../group.ts";
import type { FileReport, Report } from "../model.ts";
import { branchesOf, branchFigure, functionsOf, lineFigure } from "./parts.ts";

type Attributes = Record<string, string | number>;

export function formatCobertura(report: Report): string {
  const lines = lineFigure(report.files);
  const branches = branchFigure(report);
  const folders = groupBy(report.files, ({ path }) => posix.dirname(path));
  const packages = [...folders].flatMap(([name, files]) =>
    element("package", { name, ...rates(files) }, element("classes", {}, files.flatMap(classElement))),
  );
  const totals = {
    ...rates(report.files),
    "lines-covered": lines.visited,
    "lines-valid": lines.total,
    "branches-covered": branches.visited,
    "branches-valid": branches.total,
    version: "outedge",
    timestamp: Date.now(),
  };
  const sources = element("sources", {}, [`<source>${escapeXml(report.root)}</source>`]);
  const coverage = element("coverage", totals, [...sources, ...element("packages", {}, packages)]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${coverage.join("\n")}\n`;
}

function classElement(file: FileReport): string[] {
  const methods = functionsOf(file).flatMap(({ point: { line, count }, name }) => {
    const entered = count > 0 ? 1 : 0;
    const attributes = { name, signature: "()", "line-rate": entered, "branch-rate": entered, complexity: 0 };
    return element("method", attributes, element("lines", {}, element("line", { number: line, hits: count })));
  });
  const attributes = { name: posix.basename(file.path), filename: file.path, ...rates([file]) };
  return element("class", attributes, [
    ...element("methods", {}, methods),
    ...element("lines", {}, lineElements(file)),
  ]);
}

function lineElements(file: FileReport): string[] {
  const conditions = new Map<number, Figure>();
  for (const { point } of branchesOf(file)) {
    const { visited, total } = conditions.get(point.line) ?? { visited: 0, total: 0 };
    conditions.set(point.line, { visited: visited + (point.count > 0 ? 1 : 0), total: total + 1 });
  }
  return file.lines.flatMap(({ line, count }) => {
    const attributes: Attributes = { number: line, hits: count, branch: `${conditions.has(line)}` };
    const figure = conditions.get(line);
    if (figure) {
      attributes["condition-coverage"] = `${Math.floor(percentage(figure))}% (${figure.visited}/${figure.total})`;
    }
    return element("line", attributes);
  });
}

function rates(files: FileReport[]): Attributes {
  const rate = (figure: Figure): number => Number((percentage(figure) / 100).toFixed(4));
  return { "line-rate": rate(lineFigure(files)), "branch-rate": rate(branchFigure(sumFigures(files))), complexity: 0 };
}

function element(name: string, attributes: Attributes, children: string[] = []): string[] {
  const fields = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(`${value}`)}"`);
  const open = `<${name}${fields.join("")}`;
  return children.length === 0 ? [`${open}/>`] : [`${open}>`, ...children.map((line) => `  ${line}`), `</${name}>`];
}

function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"]/g, (each) => `&#${each.charCodeAt(0)};`);
}
