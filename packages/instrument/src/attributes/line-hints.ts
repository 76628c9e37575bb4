// The hints of c8, Vitest and Node, which speak of lines.
import type { Lines } from "../syntax/lines.ts";
import type { Span } from "../syntax/nodes.ts";
import type { Attribute } from "./comments.ts";

/** Other tools' regions are whole lines. Node's begins after the line of its hint. */
export function regionOf({ effect, text, start }: Attribute, end: number, source: string, lines: Lines): Span {
  if (effect !== "start") return { start, end };
  return wholeLines(lines.lineAt(start) + (text.startsWith("node:") ? 1 : 0), lines.lineAt(end), source, lines);
}

/**
 * A hint on a line of its own speaks of the lines after it. Beside code, each tool has its rule. Node passes over the
 * hint's own line. c8 takes that line, and goes on to the next, or reads a number, only if no word is before the hint.
 */
export function linesOf({ start, end, text, lines: count }: Attribute, source: string, lines: Lines): Span {
  const line = lines.lineAt(end);
  const before = source.slice(lines.startOf(lines.lineAt(start)), start);
  const isNode = text.startsWith("node:");
  const isAlone = !/\S/.test(before + source.slice(end, lines.startOf(line + 1)));
  const first = isNode || isAlone ? line + 1 : line;
  const last = isNode || !/\w/.test(before) ? line + count : line;
  return wholeLines(first, last, source, lines);
}

function wholeLines(first: number, last: number, source: string, lines: Lines): Span {
  const after = lines.startOf(last + 1);
  // Without the last line end, which is not the same length in every checkout.
  const lineEnd = /\r?\n$|\r$/.exec(source.slice(Math.max(after - 2, 0), after))?.[0].length ?? 0;
  const begin = lines.startOf(first);
  return { start: begin, end: Math.max(begin, after - lineEnd) };
}
