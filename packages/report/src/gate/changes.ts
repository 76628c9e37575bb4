// The lines that differ between the merge base with a git ref and the files as they are now.
import type { Point } from "@outedge/data";
import { findMergeBase, git, refuseIgnored } from "./git.ts";

type Span = [first: number, last: number];

/** By path from the project root. */
export type Changes = Map<string, Span[]>;

const SCRIPTS = ["*.[jt]s", "*.[cm][jt]s", "*.[jt]sx"];

// Each overrides something that a user's git configuration or .gitattributes could change.
const DIFF_OPTIONS = [
  "--unified=0",
  "--inter-hunk-context=0",
  "--find-renames",
  "--relative",
  "--text",
  "--no-color",
  "--no-ext-diff",
  "--no-textconv",
  "--no-prefix",
  "--ignore-cr-at-eol",
  // Else the added line `++ i;` would read as a file's header.
  "--output-indicator-new=>",
];

const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

export function findChanges(root: string, ref: string): Changes {
  const base = findMergeBase(root, ref);
  refuseIgnored(root);
  const changes = parseDiff(git(root, ["-c", "core.quotePath=false", "diff", ...DIFF_OPTIONS, base, "--", ...SCRIPTS]));
  const untracked = git(root, ["ls-files", "-z", "--others", "--exclude-standard", "--", ...SCRIPTS]);
  for (const path of untracked.split("\0").slice(0, -1)) changes.set(path, [[1, Infinity]]);
  return changes;
}

/** An out-edge is on its last line too: a `.then(…)` added to a chain is a call that begins where the chain does. */
export function touches(spans: Span[] | undefined, { kind, line, endLine }: Point): boolean {
  const has = (at: number): boolean => spans?.some(([first, last]) => first <= at && at <= last) ?? false;
  return has(line) || (kind === "out-edge" && has(endLine));
}

function parseDiff(diff: string): Changes {
  const changes: Changes = new Map();
  let spans: Span[] = [];
  for (const line of diff.split("\n")) {
    if (line.startsWith("+++ ")) {
      spans = [];
      changes.set(unquote(line.slice("+++ ".length)), spans);
    }
    const [, first, length = "1"] = /^@@ \S+ \+(\d+)(?:,(\d+))? @@/.exec(line) ?? [];
    if (first !== undefined) spans.push([Number(first), Number(first) + Number(length) - 1]);
  }
  return changes;
}

/** git ends a name that has a space with a tab, and writes one with odder characters as a C string. */
function unquote(header: string): string {
  const name = header.replace(/\t$/, "");
  if (!name.startsWith('"')) return name;
  return name
    .slice(1, -1)
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
}
