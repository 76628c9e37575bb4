// Finding the text that a source had when it was measured.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { decodeSource, hashSource, type SourcePoints, splitLines } from "@outedge/data";

/** Only a `found` source has lines: marks are never painted on another text than the one that ran. */
export type SourceText = { status: "found"; lines: string[] } | { status: "changed" | "missing" };

export function findSource({ path, hash }: SourcePoints, roots: string[]): SourceText {
  let status: "changed" | "missing" = "missing";
  for (const root of roots) {
    const text = readInside(root, path);
    if (text === undefined) continue;
    if (hashSource(text) === hash) return { status: "found", lines: splitLines(text) };
    status = "changed";
  }
  return { status };
}

/** The path comes from a data file, so neither `..`, an absolute path nor a link may lead out of the root. */
function readInside(root: string, path: string): string | undefined {
  try {
    const file = realpathSync.native(resolve(root, path));
    const inside = relative(realpathSync.native(root), file);
    if (inside.split(sep)[0] === ".." || isAbsolute(inside) || !statSync(file).isFile()) return undefined;
    return decodeSource(readFileSync(file));
  } catch {
    return undefined;
  }
}
