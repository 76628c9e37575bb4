// Counters can hide from TypeScript what a condition has narrowed, so a host that checks types is told not to.

export const NO_CHECK = "// @ts-nocheck";

/**
 * Adds the pragma for a host that reads no source map. It needs a line of its own, so the first two lines of the code
 * are joined where that is plainly safe, and all the others keep their numbers.
 */
export function withoutTypeCheck(code: string): string {
  const [, shebang = "", first, rest] = /^(#!.*\r?\n)?(.*)\r?\n?([\s\S]*)$/.exec(code) as RegExpExecArray;
  const withPragma = (text: string): string => `${shebang}${NO_CHECK}${text}`;
  if (/^\s*(?:\/\/|$)/.test(first) && !first.startsWith("///")) return withPragma(` ${first}\n${rest}`);
  const bare = first.replace(/"[^"\\]*"|'[^'\\]*'/g, '""').trimEnd();
  if (/\/\/|`/.test(bare)) return withPragma(`\n${first}\n${rest}`);
  if (/(?:^|;)(?:import|export)\b.*\bfrom\s*""$|(?:^|;)import\s*""$/.test(bare))
    return withPragma(`\n${first};${rest}`);
  const isSafe = /[;{(,]$/.test(bare) || /^\s*\/\*(?:(?!\*\/).)*(?:\*\/)?$/.test(bare);
  return withPragma(`\n${first}${isSafe ? " " : "\n"}${rest}`);
}
