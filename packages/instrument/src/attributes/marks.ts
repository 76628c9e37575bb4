// From attributes to the stretches of source that they exclude.
import type * as t from "@babel/types";
import { CHECK, type Exclusion, InputError } from "@outedge/data";
import type { Lines } from "../syntax/lines.ts";
import { memberPath, type Span, span } from "../syntax/nodes.ts";
import { type Attribute, MENTIONS_ATTRIBUTE, readAttribute } from "./comments.ts";
import { decisionOf, emptyArmOf, isChoice } from "./decisions.ts";
import { linesOf, regionOf } from "./line-hints.ts";
import { NeighbourFinder, type Neighbours } from "./neighbours.ts";

/** The points that begin in the span go; with the scope `out-edge`, only the out-edge of its first call. */
export interface Mark extends Span, Pick<Exclusion, "attribute" | "attributeLine" | "reason" | "scope"> {
  /** Where an arm with no text stands that goes too, a missing `else` or a skipped right side; or -1. */
  emptyArmAt: number;
  /** For `always` before an `if` or `?:`: the condition, whose operands then need not be both true and false. */
  condition?: Span;
  /** The span is only the name of a method, in a chain of calls. */
  isMemberName?: boolean;
}

/** Like `CHECK`, it stands in place of an attribute in marks that outedge makes by itself. */
const IN_SOURCE_TEST = "in-source test";

export function ownMark(attribute: string, { start, end }: Span, lines: Lines, emptyArmAt = -1): Mark {
  return { start, end, emptyArmAt, scope: "range", attribute, attributeLine: lines.lineAt(start), reason: "" };
}

export function isWritten({ attribute }: Mark): boolean {
  return attribute !== CHECK && attribute !== IN_SOURCE_TEST;
}

type Placed = Attribute & Neighbours;

export function findMarks(file: t.File, source: string, path: string, lines: Lines): Mark[] {
  if (!MENTIONS_ATTRIBUTE.test(source)) return [];
  const describe = (offset: number): string => lines.describe(path, offset);
  const finder = new NeighbourFinder(file.program);
  const attributes: Placed[] = (file.comments ?? [])
    .flatMap((comment) => readAttribute(comment, describe) ?? [])
    .map((attribute) => ({ ...attribute, ...finder.at(attribute.start) }));
  const regionEnds = pairRegions(attributes, source.length, describe);
  return attributes.flatMap((attribute): Mark[] => {
    const { effect, text, reason, start, end, next } = attribute;
    if (effect === "on" || effect === "stop") return [];
    const scope = effect === "file" ? "file" : effect === "no-return" ? "out-edge" : "range";
    const regionEnd = regionEnds.get(attribute);
    const target =
      regionEnd === undefined ? targetOf(attribute, source, lines) : regionOf(attribute, regionEnd, source, lines);
    const decision = decisionOf(attribute);
    const emptyArmAt = decision ? emptyArmOf(decision, source) : -1;
    const test = effect === "always" && decision && isChoice(decision) ? span(decision.test) : undefined;
    const condition = test && { start: test.start, end: test.end };
    const where = { start: target?.start ?? start, end: target?.end ?? end };
    const isMemberName = next?.type === "Identifier";
    return [
      {
        ...where,
        isMemberName,
        scope,
        attribute: text,
        attributeLine: lines.lineAt(start),
        reason,
        emptyArmAt,
        condition,
      },
    ];
  });
}

/** Vitest's `if (import.meta.vitest) {…}` holds tests, and its condition is never false while they run. */
export function inSourceTests({ body }: t.Program, lines: Lines): Mark[] {
  return body.filter(isInSourceTest).map((node) => ownMark(IN_SOURCE_TEST, span(node), lines));
}

function isInSourceTest(node: t.Statement): boolean {
  const named = node.type === "IfStatement" && !node.alternate ? memberPath(node.test) : undefined;
  return named?.root.type === "MetaProperty" && named.path.join() === "vitest";
}

/** Maps each attribute that opens a region to where the region ends. */
function pairRegions(attributes: Placed[], length: number, describe: (offset: number) => string): Map<Placed, number> {
  const ends = new Map<Placed, number>();
  const lastInBlock = new Map<t.Node, Placed>();
  let started: Placed | undefined;
  for (const attribute of attributes) {
    const { effect, block } = attribute;
    if (effect === "start" && started === undefined) {
      started = attribute;
      ends.set(started, length);
    } else if (effect === "stop" && started !== undefined) {
      ends.set(started, attribute.end);
      started = undefined;
    } else if (effect === "on") {
      const last = lastInBlock.get(block);
      if (last?.effect !== "off") {
        throw new InputError(
          `${describe(attribute.start)}: "@coverage on" ends no region; put "@coverage off" before it in the same block, or remove it`,
        );
      }
      ends.set(last, attribute.end);
    }
    if (attribute.text.startsWith("@coverage")) lastInBlock.set(block, attribute);
  }
  return ends;
}

function targetOf(attribute: Placed, source: string, lines: Lines): Span | undefined {
  const { effect, next } = attribute;
  switch (effect) {
    case "file":
      return { start: 0, end: source.length };
    case "lines":
      return linesOf(attribute, source, lines);
    case "node-and-line": {
      const line = linesOf(attribute, source, lines);
      const followsCode = line.start < attribute.start;
      const beginsThere = next !== undefined && (!followsCode || span(next).start < line.end);
      return beginsThere ? { start: line.start, end: Math.max(line.end, span(next).end) } : line;
    }
    case "if":
      return next && isChoice(next) ? span(next.consequent) : undefined;
    case "else":
    case "always": {
      const decision = decisionOf(attribute);
      return decision && isChoice(decision) && decision.alternate ? span(decision.alternate) : undefined;
    }
    case "start":
      return undefined;
    case "no-return":
      return next && span(next);
    default:
      return next && { start: span(next).start, end: attribute.until ?? span(next).end };
  }
}
