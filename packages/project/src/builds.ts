// A build in `lib`, or beside its sources, has the name of a source. Its map, or its counters, show what it is.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isInstrumented } from "@outedge/data";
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
    if (!this.rules.has(path)) this.rules.set(path, this.findRule(path));
    return this.rules.get(path);
  }

  private findRule(path: string): string | undefined {
    const file = join(this.root, path);
    try {
      // As bytes: the hooks for `require` take a read of text for Node's own.
      const text = readFileSync(file).toString();
      if (isInstrumented(text)) return "a copy or a build with counters in it";
      const source = readBuildMap(file, text)
        ?.sources.flatMap((each) =>
          isScript(each.file) && existsSync(each.file) ? (pathFromRoot(this.root, each.file) ?? []) : [],
        )
        .find((each) => each !== path && !each.split("/").includes("node_modules") && !this.isExcluded(each));
      return source && `built from ${source}`;
    } catch {
      // Whatever reads it as a source says so.
      return undefined;
    }
  }
}
