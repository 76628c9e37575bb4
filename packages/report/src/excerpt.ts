// As much of a point's text as tells it from its neighbours, on one short line.
import type { Point } from "@outedge/data";

const LENGTH = 48;
/** Longer than any call that a person wrote: in generated code, nested calls would each be read again. */
const MOST_LINES = 200;
const MOST_CHARACTERS = 10_000;

const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`/.source;
const LABEL = new RegExp(`^(?:${STRING}|[^:"'\`])*(?=:)`);
const BRACKETS = new RegExp(`${STRING}|//.*|/\\*[^]*?\\*/|[()]`, "g");

export function excerpt(point: Point, lines: string[]): string {
  const { form, line, column, endLine, endColumn } = point;
  const first = (lines[line - 1] ?? "").slice(column, line === endLine ? endColumn : undefined);
  const label = form === "case" && LABEL.exec(first.slice(0, MOST_CHARACTERS));
  if (label) return keepStart(label[0]);
  if (line === endLine && first.length <= LENGTH) return first;
  const outline = point.kind === "out-edge" && outlineCall(point, lines);
  if (outline) return keepEnd(outline);
  return keepStart(line === endLine ? first : `${first.trimEnd()} …`);
}

/** `user.address?.` for an operator: what stands before it tells it from the others on its line. */
export function excerptUpTo({ line, endColumn }: Point, lines: string[]): string {
  const before = (lines[line - 1] ?? "").slice(Math.max(endColumn - 2 * LENGTH, 0), endColumn);
  return keepEnd(/(?:[\p{ID_Continue}$#.?!]|\([^()]*\)|\[[^[\]]*\])*$/u.exec(before)?.[0] ?? "");
}

/** `a.b(…).c(…)`. The calls of a chain all begin with the same text, and differ at their ends. */
function outlineCall({ line, column, endLine, endColumn }: Point, lines: string[]): string | undefined {
  if (endLine - line >= MOST_LINES || endLine > lines.length) return undefined;
  const whole = [...lines.slice(line - 1, endLine - 1), lines[endLine - 1].slice(0, endColumn)];
  const text = whole.join("\n").slice(column);
  if (text.length > MOST_CHARACTERS || !text.endsWith(")")) return undefined;
  let outline = "";
  let depth = 0;
  let from = 0;
  for (const { 0: token, index } of text.matchAll(BRACKETS)) {
    if (depth === 0) outline += text.slice(from, index) + (token[0] === "/" ? "" : token);
    if (token === ")" && depth === 1) outline += text[index - 1] === "(" ? ")" : "…)";
    if (token === "(") depth++;
    if (token === ")") depth--;
    from = index + token.length;
  }
  // A bracket in a regular expression or in JSX text can upset the count.
  return depth === 0 ? outline.replace(/\s+/g, " ").replace(/ (?=\??\.)/g, "") : undefined;
}

// Both cut by code points, so that no character is halved.

function keepStart(text: string): string {
  return text.length <= LENGTH ? text : `${[...text.slice(0, LENGTH)].slice(0, -1).join("")}…`;
}

function keepEnd(text: string): string {
  return text.length <= LENGTH ? text : `…${[...text.slice(-LENGTH)].slice(1).join("")}`;
}
