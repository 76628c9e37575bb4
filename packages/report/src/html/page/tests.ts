// The tests of each line, on a page whose data has them.
import { counted, FORMS } from "@outedge/data";
import { groupBy } from "../../group.ts";
import { nameVisitor, type PointVisitors, uniteVisitors, type Visitor, visitorsOf } from "../../tests.ts";
import type { FileData } from "../page-data.ts";
import { element } from "./dom.ts";
import type { PagePoint } from "./points.ts";

const MOST_NAMED = 2;

export interface SourceTests {
  /** For each point. */
  byPoint: PointVisitors[];
  /** For the points that begin on each line. */
  byLine: Map<number, PointVisitors[]>;
}

/** `starts` holds the offset of each line. */
export function readTests({ tests }: FileData, points: PagePoint[], starts: number[]): SourceTests | undefined {
  if (tests === undefined) return undefined;
  const kinds = points.map(({ form }) => ({ kind: FORMS[form] }));
  const byPoint = visitorsOf(kinds, tests);
  const byLine = new Map<number, PointVisitors[]>();
  let line = 1;
  points.forEach(({ start }, at) => {
    while (starts[line] <= start) line++;
    byLine.get(line)?.push(byPoint[at]) ?? byLine.set(line, [byPoint[at]]);
  });
  return { byPoint, byLine };
}

export function ranOnlyWhileLoading(points: PointVisitors[]): boolean {
  return (
    points.some(({ visited }) => visited.length > 0) &&
    points.every(({ visited }) => visited.every(({ loading }) => loading))
  );
}

/** To follow the words for a call that never returned. */
export function describeThrows({ threw }: PointVisitors): string {
  const names = [...new Set(threw.map(nameVisitor))];
  const more = names.length > MOST_NAMED ? `, and ${names.length - MOST_NAMED} more` : "";
  return names.length === 0 ? "" : `in ${names.slice(0, MOST_NAMED).join(", ")}${more}`;
}

/** Opens the list of a line's tests under it, or closes it. */
export function toggleTests(line: HTMLElement, { byLine }: SourceTests): void {
  const points = byLine.get(Number(line.id.slice(1)));
  const open = line.querySelector(".tests");
  open?.remove();
  if (open || points === undefined) return;
  const visitors = uniteVisitors(points);
  const files = groupBy(visitors, ({ file }) => file);
  const tests = visitors.filter(({ name }) => name !== undefined).length;
  const heading = files.size === 0 ? "No test" : `${counted(tests, "test")} in ${counted(files.size, "file")}`;
  const lists = Array.from(files, ([file, own]) => [element("dt", "", file), ...own.map(drawVisitor)]);
  const list = element("dl", "");
  for (const parts of lists) list.append(...parts);
  line.lastElementChild?.append(element("div", "tests", element("b", "", heading), list));
}

function drawVisitor({ name, loading }: Visitor): HTMLElement {
  if (name !== undefined) return element("dd", "", name);
  return element("dd", "part", loading ? "while loading" : "in a shared hook, or in tests that overlapped");
}
