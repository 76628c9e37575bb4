// How files differ between the merge base with a git ref and now, as git tells it.
import { posix } from "node:path";
import { findMergeBase, git, refuseIgnored } from "./git.ts";

/** Lines from `first` on took the place of `removed` others. With none added, those lay just before `first`. */
export interface Hunk {
  first: number;
  added: number;
  removed: number;
}

export interface Change {
  /** Absent for a new file. */
  before?: { path: string; read(): string };
  hunks: Hunk[];
}

/** By path from the project root. */
export type Changes = Map<string, Change>;

// Each overrides something that a user's git configuration or .gitattributes could change.
const DIFF = [
  "-c",
  "core.quotePath=false",
  "diff",
  "--find-renames",
  "--relative",
  "--no-color",
  "--no-ext-diff",
  "--no-textconv",
];
const PATCH_OPTIONS = [
  "--unified=0",
  "--inter-hunk-context=0",
  "--text",
  "--no-prefix",
  "--ignore-cr-at-eol",
  // Else the added line `++ i;` would read as a file's header.
  "--output-indicator-new=>",
];

const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** Only for the files at `paths`. */
export function findChanges(root: string, ref: string, paths: Set<string>): Changes {
  const base = findMergeBase(root, ref);
  refuseIgnored(root);
  const changes: Changes = new Map();
  const statuses = git(root, [...DIFF, "--name-status", "-z", base, "--"]);
  for (const [, renamed, status, path] of statuses.matchAll(/(?:R\d+\0([^\0]+)|([A-Z]))\0([^\0]+)\0/g)) {
    if (!paths.has(path)) continue;
    const former = renamed ?? path;
    const before = { path: former, read: (): string => git(root, ["cat-file", "blob", `${base}:./${former}`]) };
    changes.set(path, { before: status === "A" ? undefined : before, hunks: [] });
  }
  const edited = [...changes].flatMap(([path, { before }]) => (before ? [path, before.path] : []));
  if (edited.length > 0) addHunks(changes, git(root, [...DIFF, ...PATCH_OPTIONS, base, "--", ...pathspecs(edited)]));
  for (const path of git(root, ["ls-files", "-z", "--others", "--exclude-standard"]).split("\0")) {
    if (paths.has(path)) changes.set(path, { hunks: [] });
  }
  return changes;
}

/** By their endings where they have one: a command line cannot hold thousands of names. */
function pathspecs(paths: string[]): Set<string> {
  return new Set(
    paths.map((path) => (/.\.\w+$/.test(posix.basename(path)) ? `*${posix.extname(path)}` : `:(literal)${path}`)),
  );
}

function addHunks(changes: Changes, patch: string): void {
  let hunks: Hunk[] | undefined;
  for (const line of patch.split("\n")) {
    if (line.startsWith("+++ ")) hunks = changes.get(unquote(line.slice("+++ ".length)))?.hunks;
    const [, removed = "1", at, added = "1"] = /^@@ -\d+(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/.exec(line) ?? [];
    if (at === undefined) continue;
    hunks?.push({ first: Number(at) + (added === "0" ? 1 : 0), added: Number(added), removed: Number(removed) });
  }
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
