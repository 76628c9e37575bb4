// The points that a change answers for: those on its lines, and those that it brought into the count.
import { isInputError, type Point, type Range, type SourcePoints } from "@outedge/data";
import type { FileReport } from "../model.ts";
import type { Change, Hunk } from "./changes.ts";

/** The points that a text would have at a path from the root. Nothing if that would be no source. */
export type PointsOf = (path: string, text: string) => SourcePoints | undefined;

const NO_CODE = /^\s*(?:$|\/\/|\*|\/\*(?!.*\*\/\s*\S))/;

/** A point may be given twice. */
export function changedPoints(file: FileReport, { before, hunks }: Change, pointsOf?: PointsOf): Point[] {
  if (before === undefined) return file.points;
  const edited = hunks.flatMap((hunk) => pointsAt(file, hunk));
  if (pointsOf === undefined) return edited;
  const text = before.read();
  try {
    const former = pointsOf(before.path, text);
    return former ? [...edited, ...noLongerExcluded(file.points, former, hunks)] : file.points;
  } catch (error) {
    // The change has mended a file that could not be read, so its lines are all that there is to go by.
    if (isInputError(error)) return edited;
    throw error;
  }
}

function pointsAt(file: FileReport, { first, added }: Hunk): Point[] {
  const { points, source } = file;
  if (added === 0) {
    // Removing whole statements changes no other, but removing a part of one does.
    const holder = points.findLast(({ line, endLine }) => line < first && first <= endLine);
    return holder && !holdsStatements(holder, points) ? [holder] : [];
  }
  const has = (line: number): boolean => first <= line && line < first + added;
  // An out-edge is on its last line too: a `.then(…)` added to a chain is a call that begins where the chain does.
  const begun = points.filter(({ kind, line, endLine }) => has(line) || (kind === "out-edge" && has(endLine)));
  const lines = source.status === "found" ? source.lines.slice(first - 1, first - 1 + added) : [];
  return [...begun, ...lines.flatMap((text, index) => continuedOn(file, first + index, text) ?? [])];
}

/** The innermost point that a line carries on. */
function continuedOn({ points, exclusions }: FileReport, line: number, text: string): Point | undefined {
  const column = Math.max(0, text.search(/\S/));
  if (exclusions.some((each) => each.scope === "range" && holds(each, line, column))) return undefined;
  const holder = points.findLast((point) => holds(point, line, column));
  return holder && NO_CODE.test(text) && holdsStatements(holder, points) ? undefined : holder;
}

function holds(range: Range, line: number, column: number): boolean {
  return (line - range.line || column - range.column) >= 0 && (line - range.endLine || column - range.endColumn) < 0;
}

function holdsStatements(holder: Point, points: Point[]): boolean {
  const isInside = (point: Point): boolean => point.line > holder.line && holds(holder, point.line, point.column);
  return holder.kind === "function" || points.some((point) => point.kind === "statement" && isInside(point));
}

/** To remove or move an attribute changes none of the lines that it excluded. */
function noLongerExcluded(points: Point[], former: SourcePoints, hunks: Hunk[]): Point[] {
  if (former.exclusions.length === 0) return [];
  // The calls of a chain begin together.
  const keyOf = (point: Point, lineOf = (line: number): number => line): string =>
    [
      point.form,
      lineOf(point.line),
      point.column,
      point.kind === "out-edge" && [lineOf(point.endLine), point.endColumn],
    ].join();
  const formerLine = (line: number): number =>
    hunks.reduce((at, { first, added, removed }) => (first + added <= line ? at + removed - added : at), line);
  const known = new Set(former.points.map((point) => keyOf(point)));
  return points.filter((point) => {
    const at = formerLine(point.line);
    const wasExcluded = former.exclusions.some(
      (each) => each.scope === "file" || (each.line <= at && at <= each.endLine),
    );
    return wasExcluded && !known.has(keyOf(point, formerLine));
  });
}
