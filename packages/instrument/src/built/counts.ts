// Each count of a source, in terms of the counters of a built file.
import type * as t from "@babel/types";
import type { PointForm } from "@outedge/data";
import {
  type Count,
  type Counter,
  type Frame,
  NO_COUNT,
  type Place,
  type Plan,
  type PlannedPoint,
  ZERO,
} from "../points/plan.ts";
import { isAnonymous, keyName, type Span } from "../syntax/nodes.ts";
import { endsInOutEdge } from "./likeness.ts";
import type { Pairing } from "./pairing.ts";
import { contains, isInList, isStatement, type Site, type Tree } from "./tree.ts";

/** Points of different forms that say the same of their node, as a lowered default value and an arm of `?:` do. */
const MEANINGS: Partial<Record<PointForm, "began" | "ended">> = {
  statement: "began",
  true: "began",
  false: "began",
  "right-ran": "began",
  "default-value": "began",
  call: "ended",
  await: "ended",
};

/** Where an expression is only a value, so that a wrapper changes nothing. A callee, for one, would lose its `this`. */
const VALUE_SLOT = /^(?:init|right|value|arguments|elements|expressions?|test|consequent|alternate|body|object)$/;

/** The plan of a built file, which gains a counter wherever a source has a point and the built code has none. */
export class BuiltCounts {
  readonly plan: Plan;
  private readonly tree: Tree;
  private readonly points = new Map<string, PlannedPoint>();
  private readonly frames: Frame[];

  constructor(plan: Plan, tree: Tree) {
    this.plan = plan;
    this.tree = tree;
    for (const point of plan.points)
      this.points.set(keyOf(tree.ownerOf(point), MEANINGS[point.form] ?? point.form), point);
    const frames = plan.counts.flatMap((count) => ("frame" in count ? count.frame : []));
    this.frames = [...new Set([plan.program, ...frames])].sort((a, b) => b.start - a.start || a.end - b.end);
  }

  point(site: Site, meaning: string): PlannedPoint | undefined {
    return this.points.get(keyOf(site, meaning));
  }

  began(built: Site | t.Node): Count | undefined {
    const site = "node" in built ? built : this.tree.siteOf(built);
    const known = this.point(site, "began")?.count;
    if (known !== undefined) return known;
    if (isStatement(site.node)) return isInList(site) ? this.counter("before-statement", site) : undefined;
    if (!isValue(site)) return undefined;
    const name = isAnonymous(site.node) ? nameGivenTo(site) : undefined;
    return name === null ? undefined : this.counter("before-value", site, name);
  }

  ended(site: Site): Count | undefined {
    const known = this.point(site, "ended")?.count;
    return known ?? (isValue(site) && endsInOutEdge(site.node) ? this.counter("after-value", site) : undefined);
  }

  completed(statement: Site): Count | undefined {
    return isInList(statement) ? this.counter("after-case", statement) : undefined;
  }

  combine(left: Count, sign: 1 | -1, right: Count): Count {
    return right === ZERO ? left : this.plan.counts.push({ left, right, sign }) - 1;
  }

  private counter(place: Place, { start, end }: Span, name?: string): Count {
    // A function's frames are for its parts. The function itself is made in the frame round it.
    const isRound = (frame: Frame): boolean =>
      contains(frame, { start, end }) && (frame.kind !== "inline" || frame.end - frame.start > end - start);
    const frame = this.frames.find(isRound) ?? this.plan.program;
    const counter: Counter = { start, end, place, frame, requires: NO_COUNT, checksOverflow: true, name };
    return this.plan.counts.push(counter) - 1;
  }
}

function keyOf({ start, end }: Span, meaning: string): string {
  return `${start} ${end} ${meaning}`;
}

function isValue({ node, slot, parent }: Site): boolean {
  const outer = parent?.node as t.Node;
  const isInChain = outer.type === "OptionalMemberExpression" && slot === "object";
  if (node.type === "SequenceExpression" || isInChain || ("shorthand" in outer && outer.shorthand)) return false;
  if (slot === "left") return outer.type === "LogicalExpression" || outer.type === "BinaryExpression";
  if (slot !== "argument") return VALUE_SLOT.test(slot);
  return "operator" in outer ? outer.operator === "!" || outer.operator === "void" : true;
}

/** The name that an anonymous function takes from where it stands; `null` if only the engine knows it. */
function nameGivenTo({ parent }: Site): string | null | undefined {
  const outer = parent?.node as t.Node;
  if (outer.type === "ObjectProperty") return keyName(outer.key, outer.computed) ?? null;
  if (outer.type === "AssignmentExpression" || outer.type === "AssignmentPattern") return keyName(outer.left);
  return outer.type === "VariableDeclarator" ? keyName(outer.id) : undefined;
}

interface Source {
  plan: Plan;
  tree: Tree;
  pairing: Pairing;
}

/**
 * For each count of the source's plan, the built file's count that equals it, where there is one. Points share counts,
 * and counts are sums of others, so a point that was not found may still follow exactly from those that were.
 */
export function translateCounts(source: Source, points: PlannedPoint[], built: BuiltCounts): Array<Count | undefined> {
  const known = new Array<Count | undefined>(source.plan.counts.length);
  known[ZERO] = ZERO;
  // Functions last: a compiler may put code of the source's, such as a class's fields, before the first statement.
  for (const takesFunctions of [false, true]) {
    for (const point of points.filter(({ form }) => (form === "function") === takesFunctions))
      known[point.count] ??= findCount(point.form, source.tree.ownerOf(point), source.pairing, built);
    derive(source.plan, known, built);
  }
  return known;
}

/** How often execution got as far as a call, where that does not follow from the source's points. */
export function findReached({ tree, pairing }: Source, outEdge: PlannedPoint, built: BuiltCounts): Count | undefined {
  const site = tree.ownerOf(outEdge);
  const twin = pairing.twins.get(site)?.site;
  return (twin && built.point(twin, "ended")?.reached) ?? findCount("statement", site, pairing, built);
}

function findCount(form: PointForm, site: Site, pairing: Pairing, built: BuiltCounts): Count | undefined {
  const meaning = MEANINGS[form];
  if (meaning === "began")
    return firstOf(alikeInSpan(site), (each) => firstOf(pairing.beginningsOf(each), (at) => built.began(at)));
  const twin = pairing.twins.get(site);
  const forms = [twin?.site, pairing.standIns.get(site)].filter((each) => each !== undefined);
  if (meaning === "ended") return firstOf(forms, (each) => built.ended(each));
  if (form === "operand-true" || form === "operand-false")
    return firstOf(forms.toReversed(), (each) => built.point(each, form)?.count);
  if (twin === undefined) return undefined;
  if (form === "function" && hasPrelude(site, twin.site, pairing)) {
    // The body's first statement has the count, if there is one.
    const last = twin.site.children.at(-1)?.children.at(-1);
    return last && site.children.at(-1)?.children.length === 0 ? built.completed(last) : undefined;
  }
  return form === "right-skipped" && twin.skipped ? built.began(twin.skipped) : built.point(twin.site, form)?.count;
}

/** A statement without a semicolon has the span of its expression, and a cast begins with what it casts. */
function alikeInSpan(site: Site): Site[] {
  const { parent, children } = site;
  if (parent?.node.type === "ExpressionStatement" && contains(site, parent)) return [parent, site];
  return /^(?:TS|TypeCast)/.test(site.node.type) && children.length === 1
    ? [site, ...alikeInSpan(children[0])]
    : [site];
}

function firstOf<Item>(items: Item[], find: (item: Item) => Count | undefined): Count | undefined {
  for (const item of items) {
    const count = find(item);
    if (count !== undefined) return count;
  }
  return undefined;
}

/**
 * Patterns, default values and the fields of a base class may throw before a function is entered. Once lowered, they
 * run inside it.
 */
function hasPrelude(source: Site, built: Site, pairing: Pairing): boolean {
  const patterns = ({ node }: Site): number =>
    (node as t.Function).params
      .map((each) => (each.type === "TSParameterProperty" ? each.parameter : each))
      .filter(({ type }) => type.endsWith("Pattern")).length;
  const isDerived = source.parent?.parent?.children.some(({ slot }) => slot === "superClass");
  return patterns(built) < patterns(source) || (!isDerived && pairing.hasTakenIn(built, source));
}

/** Of the three counts in a sum or a difference, any two give the third. */
function derive({ counts }: Plan, known: Array<Count | undefined>, built: BuiltCounts): void {
  for (let isDone = false; !isDone; ) {
    isDone = true;
    for (const [count, node] of counts.entries()) {
      if (!("sign" in node)) continue;
      const { sign } = node;
      const [whole, left, right] = [known[count], known[node.left], known[node.right]];
      if (whole === undefined && left !== undefined && right !== undefined)
        known[count] = built.combine(left, sign, right);
      else if (whole !== undefined && left === undefined && right !== undefined)
        known[node.left] = built.combine(whole, sign === 1 ? -1 : 1, right);
      else if (whole !== undefined && left !== undefined && right === undefined)
        known[node.right] = sign === 1 ? built.combine(whole, -1, left) : built.combine(left, -1, whole);
      else continue;
      isDone = false;
    }
  }
}
