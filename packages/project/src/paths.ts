// From a file's path, as a host spells it, to its path from the root.
import { realpathSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";

/** Absolute, with no `.`, `..` or empty name. */
const PLAIN = /^(?:\/(?!\.\.?(?:\/|$))[^/]+)+$/;

export function pathFromRoot(root: string, file: string): string | undefined {
  // Asked of every module that a program loads, and `relative` is slow until it has warmed up.
  if (PLAIN.test(root) && PLAIN.test(file) && sep === "/") {
    return `${file}/`.startsWith(`${root}/`) ? file.slice(root.length + 1) : undefined;
  }
  const path = relative(root, file).replaceAll(sep, "/");
  return path === ".." || path.startsWith("../") || isAbsolute(path) ? undefined : path;
}

/**
 * The disk's own spelling, which the root has too. Node keeps an import's case where the disk ignores it, and on
 * Windows the letter of a mapped drive.
 */
export function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    // A virtual module, or a link that leads nowhere.
    return file;
  }
}

/** The folder of a path from the root, which is "" at the top, and its last name. */
export function splitPath(path: string): [folder: string, name: string] {
  const at = path.lastIndexOf("/");
  return [path.slice(0, Math.max(at, 0)), path.slice(at + 1)];
}
