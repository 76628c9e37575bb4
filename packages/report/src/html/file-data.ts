// A file's part of the model, in the form that its page's script reads.
import { type CountedExclusion, FORMS, type PointForm, type Range } from "@outedge/data";
import type { Miss } from "../misses.ts";
import type { FileReport } from "../model.ts";
import type { FileData, Span } from "./page-data.ts";

const FORM_NAMES = Object.keys(FORMS) as PointForm[];

export function fileData(file: FileReport, misses: Miss[], text: string[]): FileData {
  const starts = [0];
  for (const line of text) starts.push(starts[starts.length - 1] + line.length + 1);
  const span = ({ line, column, endLine, endColumn }: Range): Span => {
    const start = starts[line - 1] + column;
    return [start, starts[endLine - 1] + endColumn - start];
  };

  const lines: FileData["lines"] = { visited: [], partial: [], missed: [] };
  for (const { line, state, count } of file.lines) lines[state].push([line, count]);

  const positions = new Map(file.points.map((point, at) => [point, at]));
  return {
    forms: FORM_NAMES,
    points: file.points.map((point) => {
      const { count, reached = 0 } = point;
      const [start, length] = span(point);
      const form = FORM_NAMES.indexOf(point.form);
      return reached > count ? [start, length, form, count, reached] : [start, length, form, count];
    }),
    lines,
    misses: misses.map(({ point, cause, words }) => [point.line, cause, words, positions.get(point) as number]),
    exclusions: file.exclusions.map((exclusion) => ({
      dimmed: exclusion.scope === "range" ? span(exclusion) : undefined,
      line: exclusion.line,
      words: describeExclusion(exclusion),
    })),
    tests: file.tests,
  };
}

function describeExclusion({ scope, attribute, reason }: CountedExclusion): string {
  return `${scope === "range" ? "excluded" : "out-edge excluded"} (${attribute})${reason && `: ${reason}`}`;
}
