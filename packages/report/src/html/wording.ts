// Words that the writer and the page's script both use.
import type { PointKind } from "@outedge/data";
import { KIND_NAMES } from "../words.ts";

export function kindHeading(kind: PointKind): string {
  return KIND_NAMES[kind].replace(/^./, (first) => first.toUpperCase());
}

/** The outermost backticks, since the source text between them may hold a template literal. */
export function splitQuotes(words: string): [before: string, quoted: string, after: string] {
  const first = words.indexOf("`");
  const last = words.lastIndexOf("`");
  if (first === last) return [words, "", ""];
  // The miss of a skipped right side quotes both the operator and that side.
  const quoted = words.slice(first + 1, last).replace(/^([&|?]{2}=?)`, `/, "$1, ");
  return [words.slice(0, first), quoted, words.slice(last + 1)];
}

/** `12,345`, whatever the locale, so that a report is the same on every machine. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
