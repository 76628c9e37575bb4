// Which of the planned points remain, once the settings, attributes and calls that cannot return have had their say.
import { ALWAYS, CHECK, type PointChoice, type PointForm } from "@outedge/data";
import type { Analysis } from "./analyse.ts";
import { isWritten, type Mark, ownMark } from "./attributes/marks.ts";
import type { Solver } from "./never/solver.ts";
import { type Count, type PlannedPoint, ZERO } from "./points/plan.ts";
import { firstIndex } from "./search.ts";
import type { Span } from "./syntax/nodes.ts";

export interface AppliedMark extends Mark {
  /** How many points it took away. */
  points: number;
  /** For `no-return`, `always` and an exhaustiveness check, the count that shows it to be wrong. */
  returned: Count;
}

type Claim = Pick<AppliedMark, "attribute" | "start" | "end" | "emptyArmAt" | "points">;

export interface Selection {
  /** In source order. */
  points: PlannedPoint[];
  marks: AppliedMark[];
}

export function selectPoints(analysis: Analysis, solver: Solver, choice: PointChoice): Selection {
  const { plan, marks: attributes, checks, calls, lines } = analysis;
  const unreachable = new Set<PlannedPoint>();
  const guarded = new Set(checks);
  for (const { claim, outEdge, opens } of calls) {
    if (outEdge && solver.cannotComplete(claim)) unreachable.add(outEdge);
    if (opens && solver.neverParameters(claim).some((position) => opens.passes[position])) guarded.add(opens.guarded);
  }
  const marks = [...attributes, ...[...guarded].map((each) => ownMark(CHECK, each, lines, each.missingElseAt))]
    .map((mark) => ({ ...mark, points: 0, returned: ZERO }))
    .sort((a, b) => a.start - b.start || b.end - a.end);
  const unwanted = formsLeftOut(choice);
  const failing = new Set([...unreachable].map(({ start, end }) => `${start}-${end}`));
  const planned = plan.points
    .filter((point) => !unwanted.has(point.form) && !unreachable.has(point))
    // An operand that cannot complete is neither true nor false.
    .filter(({ form, start, end }) => !(isOperand(form) && failing.has(`${start}-${end}`)))
    .sort((a, b) => a.start - b.start || b.end - a.end);
  if (marks.length === 0) return { points: planned, marks };
  const points = withoutNoReturns(outsideRanges(planned, marks), marks);
  return { points, marks: marks.filter((mark) => mark.points > 0 || isWritten(mark)) };
}

function formsLeftOut({ shortCircuits = true, optionalChains, conditions }: PointChoice): Set<PointForm> {
  const forms = new Set<PointForm>();
  if (!shortCircuits) forms.add("right-skipped");
  if (!optionalChains) forms.add("chain-continued").add("chain-cut");
  if (!conditions) forms.add("operand-true").add("operand-false");
  return forms;
}

function isOperand(form: PointForm): boolean {
  return form === "operand-true" || form === "operand-false";
}

function outsideRanges(points: PlannedPoint[], marks: AppliedMark[]): PlannedPoint[] {
  const ranges = marks.filter(({ scope }) => scope === "range");
  const emptyArms = new Map(ranges.map((mark) => [mark.emptyArmAt, mark]));
  const conditions = ranges.filter(({ condition }) => condition);
  // Of the marks up to each one, that which reaches furthest: the outermost takes the points, where they nest.
  const furthest: AppliedMark[] = [];
  for (const mark of ranges)
    furthest.push(mark.end > (furthest.at(-1)?.end ?? -1) ? mark : (furthest.at(-1) as AppliedMark));
  const markAt = (offset: number): AppliedMark | undefined => {
    const mark = furthest[firstIndex(ranges, ({ start }) => start > offset) - 1];
    return mark !== undefined && offset < mark.end ? mark : undefined;
  };
  const remaining = points.filter(({ start, form, statements }) => {
    let mark = markAt(start);
    if (isEmptyArm(form)) mark ??= emptyArms.get(start);
    if (isOperand(form)) mark ??= conditions.find(({ condition }) => isWithin(start, condition as Span));
    // An arm that attributes have emptied goes too.
    if (statements?.length && statements.every(markAt)) mark ??= markAt(statements[0]);
    if (mark) mark.points++;
    return mark === undefined;
  });
  for (const mark of ranges) mark.returned = witnessOf(mark, points)?.count ?? ZERO;
  return remaining;
}

/** The point whose visits show that code runs which is said not to. A `case` can also be fallen into. */
export function witnessOf(mark: Claim, points: PlannedPoint[]): PlannedPoint | undefined {
  if (mark.points === 0 || (mark.attribute !== CHECK && mark.attribute !== ALWAYS)) return undefined;
  const taken = points.filter(
    ({ start, form }) => isWithin(start, mark) || (start === mark.emptyArmAt && isEmptyArm(form)),
  );
  if (mark.attribute === ALWAYS) return taken[0];
  const helper = taken.find(({ start, form }) => form === "function" && start === mark.start);
  return helper ?? taken.find(({ form }) => form === "statement") ?? taken[0];
}

function isEmptyArm(form: PointForm): boolean {
  return form === "missing-else" || form === "right-skipped";
}

function isWithin(offset: number, { start, end }: Span): boolean {
  return start <= offset && offset < end;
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
