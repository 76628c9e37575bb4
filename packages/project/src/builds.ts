// A build in `lib`, or beside its sources, has the name of a source. Its map shows what it is.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isScript, readBuildMap } from "@outedge/instrument";
import { pathFromRoot } from "./paths.ts";

export class Builds {
  private readonly root: string;
  private readonly isExcluded: (path: string) => boolean;
  private readonly rules = new Map<string, string | undefined>();

  constructor(root: string, isExcluded: (path: string) => boolean) {
    this.root = root;
    this.isExcluded = isExcluded;
  }

  /** In words, if the file at this path from the root is built from other code of the project. */
  ruleFor(path: string): string | undefined {
    if (!/\.(?:[cm]?js|jsx)$/.test(path)) return undefined;
    if (!this.rules.has(path)) {
      const source = this.sourcesOf(join(this.root, path)).find((each) => each !== path && !this.isExcluded(each));
      this.rules.set(path, source && `built from ${source}`);
    }
    return this.rules.get(path);
  }

  private sourcesOf(file: string): string[] {
    try {
      // As bytes: the hooks for `require` take a read of text for Node's own.
      const { sources = [] } = readBuildMap(file, readFileSync(file).toString()) ?? {};
      return sources
        .flatMap((source) =>
          isScript(source.file) && existsSync(source.file) ? (pathFromRoot(this.root, source.file) ?? []) : [],
        )
        .filter((path) => !path.split("/").includes("node_modules"));
    } catch {
      // Whatever reads it as a source says so.
      return [];
    }
  }
}
