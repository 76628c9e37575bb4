// Telling a path from a glob. Route folders such as `(shop)` and `[id]` are spelled like globs.

export interface SplitGlob {
  /** The leading names that exist, which stand for themselves. */
  base: string;
  /** What follows them: a glob, or nothing. */
  rest: string;
}

/** A `*` is always a wildcard, even where a shell has left a file of that name behind. */
export function splitGlob(glob: string, exists: (path: string) => boolean): SplitGlob {
  const names = glob.split("/").filter((name) => name !== "" && name !== ".");
  const end = names.findIndex((name, index) => name.includes("*") || !exists(names.slice(0, index + 1).join("/")));
  const at = end < 0 ? names.length : end;
  return { base: names.slice(0, at).join("/"), rest: names.slice(at).join("/") };
}

/** The part of a path under a folder: empty for the folder itself, and nothing for a path elsewhere. */
export function pathUnder(folder: string, path: string): string | undefined {
  if (folder === "") return path;
  if (path === folder) return "";
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}
