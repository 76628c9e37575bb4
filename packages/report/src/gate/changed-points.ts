// The points that a change answers for: those on its lines, and those that it brought into the count.
import { isInputError, type Point, type Range, type SourcePoints } from "@outedge/data";
import type { FileReport } from "../model.ts";
import type { Change, Hunk } from "./changes.ts";

/** The points that a text would have at a path from the root. Nothing if that would be no source. */
export type PointsOf = (path: string, text: string) => SourcePoints | undefined;

const NO_CODE = /^\s*(?:$|\/\/|\/\*(?!.*\*\/\s*\S))/;
const STARRED = /^\s*\*/;

/** A point may be given twice. */
export function changedPoints(file: FileReport, { before, hunks }: Change, pointsOf?: PointsOf): Point[] {
  if (before === undefined) return file.points;
  const edited = hunks.flatMap((hunk) => pointsAt(file, hunk));
  if (pointsOf === undefined) return edited;
  const text = before.read();
  try {
    const former = pointsOf(before.path, text);
    if (former === undefined) return file.points;
    const cut = cutFrom(file.points, former, text.split("\n"), hunks);
    return [...edited, ...cut, ...noLongerExcluded(file.points, former, hunks)];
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
  return source.status === "found" ? [...begun, ...continuedIn(file, source.lines, first, added)] : begun;
}

/** What is left of the points that lost a line: their last, it may be, so only the former text can tell. */
function cutFrom(points: Point[], former: SourcePoints, lines: string[], hunks: Hunk[]): Point[] {
  // A call that lost its last line is gone, and its statement stays.
  const lasting = { ...former, points: former.points.filter(({ kind }) => kind !== "out-edge") };
  const keys = new Set(
    hunks.flatMap(({ first, added, removed }) => {
      const start = formerLine(first, hunks) - removed;
      const code =
        added > 0 ? -1 : lines.slice(start - 1, start - 1 + removed).findIndex((_, at) => isCode(lines, start + at));
      const holders = code < 0 ? [] : continuedIn(lasting, lines, start + code, 1);
      return holders.filter(({ line }) => line < start).map((point) => keyOf(point));
    }),
  );
  return keys.size === 0 ? [] : points.filter((point) => keys.has(keyOf(point, hunks)));
}

type Counted = Pick<SourcePoints, "points" | "exclusions">;

function continuedIn(source: Counted, lines: string[], first: number, count: number): Point[] {
  return lines.slice(first - 1, first - 1 + count).flatMap((_, at) => continuedOn(source, lines, first + at) ?? []);
}

/** The innermost point that a line carries on. */
function continuedOn({ points, exclusions }: Counted, lines: string[], line: number): Point | undefined {
  const column = Math.max(0, lines[line - 1].search(/\S/));
  if (exclusions.some((each) => each.scope === "range" && holds(each, line, column))) return undefined;
  const holder = points.findLast((point) => holds(point, line, column));
  return holder && !isCode(lines, line) && holdsStatements(holder, points) ? undefined : holder;
}

function isCode(lines: string[], line: number): boolean {
  if (!STARRED.test(lines[line - 1])) return !NO_CODE.test(lines[line - 1]);
  // A star may also carry on a product, or a list in a template.
  let above = line - 2;
  while (above >= 0 && !/\/\*|\*\//.test(lines[above])) above--;
  return above < 0 || lines[above].lastIndexOf("/*") <= lines[above].lastIndexOf("*/");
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
  const known = new Set(former.points.map((point) => keyOf(point)));
  return points.filter((point) => {
    const at = formerLine(point.line, hunks);
    // An arm with no code of its own lies outside the exclusion that took it.
    const mayHaveBeenExcluded =
      point.form === "missing-else" ||
      point.form === "right-skipped" ||
      former.exclusions.some((each) => each.scope === "file" || (each.line <= at && at <= each.endLine));
    return mayHaveBeenExcluded && !known.has(keyOf(point, hunks));
  });
}

/** Names a point by where it was before the `hunks`. The calls of a chain begin together. */
function keyOf({ kind, form, line, column, endLine, endColumn }: Point, hunks: Hunk[] = []): string {
  return [form, formerLine(line, hunks), column, kind === "out-edge" && [formerLine(endLine, hunks), endColumn]].join();
}

function formerLine(line: number, hunks: Hunk[]): number {
  return hunks.reduce((at, { first, added, removed }) => (first + added <= line ? at + removed - added : at), line);
}
