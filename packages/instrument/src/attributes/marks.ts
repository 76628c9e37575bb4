// From attributes to the stretches of source that they exclude.
import type * as t from "@babel/types";
import type { Exclusion } from "@outedge/data";
import { InputError } from "@outedge/data";
import type { Lines } from "../syntax/lines.ts";
import { memberPath, type Span, span } from "../syntax/nodes.ts";
import { type Attribute, MENTIONS_ATTRIBUTE, readAttribute } from "./comments.ts";
import { NeighbourFinder, type Neighbours } from "./neighbours.ts";

/** The points that begin in the span go; with the scope `out-edge`, only the out-edge of its first call. */
export interface Mark extends Span, Pick<Exclusion, "attribute" | "attributeLine" | "reason" | "scope"> {
  /** Where the `if` begins whose missing `else` goes too, or -1. */
  missingElseAt: number;
  /** The span is only the name of a method, in a chain of calls. */
  isMemberName?: boolean;
}

/** These stand in place of an attribute, in the marks that outedge makes by itself. */
export const CHECK = "exhaustiveness check";
const IN_SOURCE_TEST = "in-source test";

export function ownMark(attribute: string, { start, end }: Span, lines: Lines, missingElseAt = -1): Mark {
  return { start, end, missingElseAt, scope: "range", attribute, attributeLine: lines.lineAt(start), reason: "" };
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
    const target = regionEnd === undefined ? targetOf(attribute, source, lines) : { start, end: regionEnd };
    const missingElseAt = effect === "else" && next?.type === "IfStatement" && !next.alternate ? span(next).start : -1;
    const where = { start: target?.start ?? start, end: target?.end ?? end };
    const isMemberName = next?.type === "Identifier";
    return [
      { ...where, isMemberName, scope, attribute: text, attributeLine: lines.lineAt(start), reason, missingElseAt },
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
    case "else": {
      if (next?.type !== "IfStatement" && next?.type !== "ConditionalExpression") return undefined;
      const arm = effect === "if" ? next.consequent : next.alternate;
      return arm ? span(arm) : undefined;
    }
    case "start":
      return undefined;
    case "no-return":
      return next && span(next);
    default:
      return next && { start: span(next).start, end: attribute.until ?? span(next).end };
  }
}

/**
 * A hint on a line of its own speaks of the lines after it, and one that shares its line with code, of that line.
 * It speaks of both where the tool itself goes on to the next: c8 beside mere punctuation, and Node always.
 */
function linesOf({ start, end, text, lines: count }: Attribute, source: string, lines: Lines): Span {
  const line = lines.lineAt(end);
  const lineStart = lines.startOf(lines.lineAt(start));
  const beside = [source.slice(lineStart, start), source.slice(end, lines.startOf(line + 1))];
  const first = beside.some((code) => /\S/.test(code)) ? line : line + 1;
  const goesOn = count > 1 || text.startsWith("node:") || !beside.some((code) => /\w/.test(code));
  const last = goesOn ? line + count : line;
  const after = lines.startOf(last + 1);
  // Without the last line end, which is not the same length in every checkout.
  const lineEnd = /\r?\n$|\r$/.exec(source.slice(Math.max(after - 2, 0), after))?.[0].length ?? 0;
  const begin = lines.startOf(first);
  return { start: begin, end: Math.max(begin, after - lineEnd) };
}
