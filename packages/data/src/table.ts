// A source's points as compact JSON: the table. Instrumented code carries it, and a `.coverage` file repeats it
// with the counts added, so saving never has to decode it. docs/format.md gives the layout.
import {
  addCounts,
  type CountedPoint,
  type Exclusion,
  FORMS,
  type Point,
  type PointForm,
  type SourceCounts,
  type SourcePoints,
} from "./points.ts";
import { areVisits, type TestFileVisits } from "./test-visits.ts";

interface Table {
  path: string;
  hash: string;
  /** Six numbers a point: form, lines since the last point, column, lines spanned, end column, link. */
  points: number[];
  names: string[];
  exclusions: Exclusion[];
}

/** A table's text with its counts: one per point, then `reached` per out-edge, then `returned` per exclusion. */
export interface Tally {
  table: string;
  counts: number[];
  tests?: TestFileVisits[];
}

const FIELDS = 6;
const FORM_LIST = Object.keys(FORMS) as PointForm[];
const FORM_NUMBERS = new Map(FORM_LIST.map((form, index) => [form, index]));

export function encodeTable({
  path,
  hash,
  points,
  exclusions,
}: Omit<SourcePoints, "points"> & { points: Iterable<Point> }): string {
  const table: Table = { path, hash, points: [], names: [], exclusions: exclusions.map(exclusionFields) };
  let line = 1;
  for (const point of points) {
    const link = point.name === undefined ? (point.decision ?? 0) : table.names.push(point.name);
    const form = FORM_NUMBERS.get(point.form) as number;
    table.points.push(form, point.line - line, point.column, point.endLine - point.line, point.endColumn, link);
    line = point.line;
  }
  return toAsciiJson(table);
}

/** ASCII survives every host and encoding, and without `<` a table cannot close the <script> that it stands in. */
export function toAsciiJson(value: unknown): string {
  return JSON.stringify(value).replace(/[<\u007f-\uffff]/g, escapeUnit);
}

/** Adds the counts of one table into `sums`, position by position. */
export function addAll(sums: number[], counts: number[]): void {
  for (let index = 0; index < sums.length; index++) sums[index] = addCounts(sums[index], counts[index]);
}

export function toTally(source: SourceCounts): Tally {
  const counts = source.points.map(({ count }) => count);
  for (const { kind, reached } of source.points) if (kind === "out-edge") counts.push(reached ?? 0);
  for (const { returned } of source.exclusions) counts.push(returned);
  return { table: encodeTable(source), counts, tests: source.tests };
}

/** Without counts, every count is 0. */
export function fromTally({ table, counts }: { table: string; counts?: number[] }): SourceCounts {
  return decodeTable(JSON.parse(table), counts);
}

/** Throws a plain error, with the reason, on anything that `encodeTable` would not have written. */
export function decodeTable(table: Table & { tests?: unknown }, counts?: number[]): SourceCounts {
  checkTable(table);
  const numbers = table.points;
  const points: CountedPoint[] = [];
  let nextExtra = numbers.length / FIELDS;
  let line = 1;
  for (let at = 0; at < numbers.length; at += FIELDS) {
    const form = FORM_LIST[numbers[at]];
    check(form !== undefined, "a point has an unknown form");
    line += numbers[at + 1];
    const point: CountedPoint = {
      kind: FORMS[form],
      form,
      line,
      column: numbers[at + 2],
      endLine: line + numbers[at + 3],
      endColumn: numbers[at + 4],
      count: counts?.[points.length] ?? 0,
    };
    const link = numbers[at + 5];
    if (point.kind === "branch") point.decision = link;
    else if (point.kind === "out-edge") point.reached = counts?.[nextExtra++] ?? 0;
    else if (link > 0) point.name = table.names[link - 1];
    points.push(point);
  }
  const exclusions = table.exclusions.map((each) => ({
    ...exclusionFields(each),
    returned: counts?.[nextExtra++] ?? 0,
  }));
  check(counts === undefined || (areCounts(counts) && counts.length === nextExtra), "the counts do not fit the points");
  const { path, hash, tests } = table;
  check(tests === undefined || areVisits(tests, nextExtra), "the tests do not fit the points");
  return { path, hash, points, exclusions, ...(tests !== undefined && { tests: tests as TestFileVisits[] }) };
}

function checkTable({ path, hash, points, names, exclusions }: Table): void {
  check(isText(path) && path !== "" && isText(hash), "a source has no path or no hash");
  check(areCounts(points) && points.length % FIELDS === 0, "the points are not groups of six whole numbers");
  check(Array.isArray(names) && names.every(isText), "the names are not a list of texts");
  check(Array.isArray(exclusions) && exclusions.every(isExclusion), "an exclusion lacks a field");
}

function isExclusion(each: Exclusion): boolean {
  return (
    areCounts([each?.line, each?.column, each?.endLine, each?.endColumn, each?.attributeLine, each?.points]) &&
    isText(each.attribute) &&
    isText(each.reason) &&
    ["range", "out-edge", "file"].includes(each.scope)
  );
}

function exclusionFields(exclusion: Exclusion): Exclusion {
  const { line, column, endLine, endColumn, attribute, attributeLine, reason, scope, points } = exclusion;
  return { line, column, endLine, endColumn, attribute, attributeLine, reason, scope, points };
}

export function areCounts(values: unknown): boolean {
  if (!Array.isArray(values)) return false;
  for (const value of values) if (!Number.isSafeInteger(value) || value < 0) return false;
  return true;
}

function isText(value: unknown): boolean {
  return typeof value === "string";
}

function check(holds: boolean, fault: string): void {
  if (!holds) throw new Error(fault);
}

export function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
