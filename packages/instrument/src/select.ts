// Which of the planned points remain, once attributes and calls that cannot return have had their say.
import type { Analysis } from "./analyse.ts";
import { CHECK, isWritten, type Mark, ownMark } from "./attributes/marks.ts";
import type { Solver } from "./never/solver.ts";
import { type Count, type PlannedPoint, ZERO } from "./points/plan.ts";
import { firstIndex } from "./search.ts";

export interface AppliedMark extends Mark {
  /** How many points it took away. */
  points: number;
  /** For `no-return`, the count that shows it to be wrong. */
  returned: Count;
}

export interface Selection {
  /** In source order. */
  points: PlannedPoint[];
  marks: AppliedMark[];
}

export function selectPoints({ plan, marks: attributes, checks, calls, lines }: Analysis, solver: Solver): Selection {
  const unreachable = new Set<PlannedPoint>();
  const guarded = new Set(checks);
  for (const { claim, outEdge, opens } of calls) {
    if (outEdge && solver.cannotComplete(claim)) unreachable.add(outEdge);
    if (opens && solver.neverParameters(claim).some((position) => opens.passes[position])) guarded.add(opens.guarded);
  }
  const marks = [...attributes, ...[...guarded].map((each) => ownMark(CHECK, each, lines, each.missingElseAt))]
    .map((mark) => ({ ...mark, points: 0, returned: ZERO }))
    .sort((a, b) => a.start - b.start || b.end - a.end);
  const planned = (
    unreachable.size === 0 ? plan.points : plan.points.filter((point) => !unreachable.has(point))
  ).toSorted((a, b) => a.start - b.start || b.end - a.end);
  if (marks.length === 0) return { points: planned, marks };
  const points = withoutNoReturns(outsideRanges(planned, marks), marks);
  return { points, marks: marks.filter((mark) => mark.points > 0 || isWritten(mark)) };
}

function outsideRanges(points: PlannedPoint[], marks: AppliedMark[]): PlannedPoint[] {
  const ranges = marks.filter(({ scope }) => scope === "range");
  const missingElses = new Map(ranges.map((mark) => [mark.missingElseAt, mark]));
  // Of the marks up to each one, that which reaches furthest: the outermost takes the points, where they nest.
  const furthest: AppliedMark[] = [];
  for (const mark of ranges)
    furthest.push(mark.end > (furthest.at(-1)?.end ?? -1) ? mark : (furthest.at(-1) as AppliedMark));
  const markAt = (offset: number): AppliedMark | undefined => {
    const mark = furthest[firstIndex(ranges, ({ start }) => start > offset) - 1];
    return mark !== undefined && offset < mark.end ? mark : undefined;
  };
  return points.filter(({ start, form, statements }) => {
    let mark = markAt(start);
    if (form === "missing-else") mark ??= missingElses.get(start);
    // An arm that attributes have emptied goes too.
    if (statements?.length && statements.every(markAt)) mark ??= markAt(statements[0]);
    if (mark) mark.points++;
    return mark === undefined;
  });
}

function withoutNoReturns(points: PlannedPoint[], marks: AppliedMark[]): PlannedPoint[] {
  const outEdges = points.filter(({ form }) => form === "call" || form === "await");
  const taken = new Set<PlannedPoint>();
  for (const mark of marks.filter(({ scope }) => scope === "out-edge")) {
    const index = firstIndex(outEdges, ({ start }) => start >= mark.start);
    const within = outEdges[index]?.start < mark.end ? outEdges[index] : undefined;
    // Before `.b()` in a chain, the attribute's next node is only the name `b`.
    const outEdge =
      within ?? (mark.isMemberName ? outEdges.slice(0, index).findLast(({ end }) => end > mark.end) : undefined);
    if (outEdge === undefined || taken.has(outEdge)) continue;
    taken.add(outEdge);
    Object.assign(mark, { start: outEdge.start, end: outEdge.end, points: 1, returned: outEdge.count });
  }
  return points.filter((point) => !taken.has(point));
}
