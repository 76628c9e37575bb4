// Counters can hide from TypeScript what a condition has narrowed, so a host that checks types is told not to.
import type { SourceMap } from "@outedge/instrument";

const NO_CHECK = "// @ts-nocheck";

/** The pragma takes a line. A source map is moved to match; for a host that reads none, a line is saved elsewhere. */
export function withoutTypeCheck<Text extends { code: string; map?: SourceMap }>(text: Text): Text {
  const { code, map } = text;
  const lines = code.split("\n");
  const top = code.startsWith("#!") ? 1 : 0;
  const pragma = map ? NO_CHECK : makeRoom(lines, top);
  return {
    ...text,
    code: lines.toSpliced(top, 0, pragma).join("\n"),
    map: map && { ...map, mappings: map.mappings.split(";").toSpliced(top, 0, "").join(";") },
  };
}

/**
 * Takes out the first line break that plainly means nothing, so that every line after it keeps its number. Returns
 * the pragma's line, which a leading comment can share.
 */
function makeRoom(lines: string[], top: number): string {
  if (/^\s*\/\/(?!\/)/.test(lines[top])) return `${NO_CHECK} ${lines.splice(top, 1)}`;
  for (let at = top; at + 1 < lines.length; at++) {
    const bare = lines[at].replace(/"[^"\\]*"|'[^'\\]*'|`[^`\\]*`/g, '""').trim();
    // From here on, a line break may be part of a template's text.
    if (bare.includes("`")) break;
    const joint = jointAfter(bare);
    if (joint === undefined) continue;
    lines.splice(at, 2, `${lines[at].trimEnd()}${joint}${lines[at + 1].trimStart()}`);
    break;
  }
  return NO_CHECK;
}

/** What can stand for the break after a line, given with its strings emptied. */
function jointAfter(bare: string): string | undefined {
  if (bare.includes("//")) return undefined;
  if (/^$|[;{(,]$|^\/\*(?:(?!\*\/).)*(?:\*\/)?$/.test(bare)) return " ";
  return /(?:^|;)(?:(?:import|export)\b.*\bfrom\s*""|import\s*"")$/.test(bare) ? ";" : undefined;
}
