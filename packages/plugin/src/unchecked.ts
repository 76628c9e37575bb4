// Counters can hide from TypeScript what a condition has narrowed, so a host that checks types is told not to.

export const NO_CHECK = "// @ts-nocheck";

/**
 * Adds the pragma for a host that reads no source map. It needs a line of its own, so the first line break that
 * plainly means nothing is taken out, and every line after that keeps its number.
 */
export function withoutTypeCheck(code: string): string {
  const lines = code.split("\n");
  const top = code.startsWith("#!") ? 1 : 0;
  if (/^\s*\/\/(?!\/)/.test(lines[top])) {
    lines[top] = `${NO_CHECK} ${lines[top]}`;
    return lines.join("\n");
  }
  for (let at = top; at + 1 < lines.length; at++) {
    const bare = lines[at].replace(/"[^"\\]*"|'[^'\\]*'|`[^`\\]*`/g, '""').trim();
    // From here on, a line break may be part of a template's text.
    if (bare.includes("`")) break;
    const joint = jointAfter(bare);
    if (joint === undefined) continue;
    lines.splice(at, 2, `${lines[at].trimEnd()}${joint}${lines[at + 1].trimStart()}`);
    break;
  }
  lines.splice(top, 0, NO_CHECK);
  return lines.join("\n");
}

/** What can stand for the break after a line, given with its strings emptied. */
function jointAfter(bare: string): string | undefined {
  if (bare.includes("//")) return undefined;
  if (/^$|[;{(,]$|^\/\*(?:(?!\*\/).)*(?:\*\/)?$/.test(bare)) return " ";
  return /(?:^|;)(?:(?:import|export)\b.*\bfrom\s*""|import\s*"")$/.test(bare) ? ";" : undefined;
}
