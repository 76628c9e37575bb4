// The answer to `outedge tests`.
import type { FileReport } from "./model.ts";
import { nameVisitor, uniteVisitors, visitorsOf } from "./tests.ts";

/** The tests that visited a source, or one line of it. A line on which no point begins goes by the innermost round it. */
export function testsAt({ points, tests = [] }: FileReport, line?: number): string[] {
  const visitors = visitorsOf(points, tests);
  const beginning = visitors.filter((_, at) => line === undefined || points[at].line === line);
  const round = points.findLastIndex((point) => line !== undefined && point.line < line && point.endLine >= line);
  const chosen = beginning.length > 0 || round < 0 ? beginning : [visitors[round]];
  return [...new Set(uniteVisitors(chosen).map(nameVisitor))];
}
