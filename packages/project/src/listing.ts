// Finding a project's sources on disk.
import { resolve } from "node:path";
import { globSync } from "tinyglobby";
import type { Project } from "./project.ts";
import { selectSources } from "./selection.ts";

export interface Listing {
  /** Paths from the root, sorted. */
  sources: string[];
  /** Files in a language that we cannot instrument yet. */
  components: string[];
}

export function listSources(project: Project): Listing {
  const { root } = project;
  const { globs, sourcePath, componentPath } = selectSources(project);
  const files = globSync(globs, {
    cwd: root,
    ignore: ["**/node_modules/**"],
    followSymbolicLinks: false,
    expandDirectories: false,
  })
    .sort()
    .map((path) => resolve(root, path));
  return {
    sources: files.flatMap((file) => sourcePath(file) ?? []),
    components: files.flatMap((file) => componentPath(file) ?? []),
  };
}
