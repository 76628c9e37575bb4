// One entry of `include` or `exclude`: a file, a folder or a glob.
import { existsSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { pathUnder, splitGlob } from "@outedge/data";
import { matcherOf } from "./glob.ts";
import { pathFromRoot, realPath } from "./paths.ts";

type Matcher = (path: string) => boolean;

export class Pattern {
  /** As the user wrote it. */
  readonly text: string;
  /** The file or folder in which it starts, as a path from the root. It begins with `..` if it lies outside. */
  readonly base: string;
  /** The glob that follows the base, if any. */
  readonly rest: string;
  private readonly parts: string[];
  private readonly matchers = new Map<string, Matcher>();

  /** `followsLinks` makes a link that the entry spells out stand for its target, if that lies in the project. */
  constructor(text: string, root: string, followsLinks: boolean) {
    const fromRoot = (path: string): string => relative(root, path).replaceAll(sep, "/");
    const { base, rest } = splitGlob(isAbsolute(text) ? fromRoot(text) : text, (path) =>
      existsSync(resolve(root, path)),
    );
    const start = resolve(root, base);
    this.text = text;
    this.base = (followsLinks ? pathFromRoot(root, realPath(start)) : undefined) ?? fromRoot(start);
    this.rest = rest;
    this.parts = rest === "" ? [] : rest.split("/");
  }

  /** A folder means its contents. */
  matches(path: string): boolean {
    const under = pathUnder(this.base, path);
    if (under === undefined) return false;
    const { rest } = this;
    if (rest === "" || rest === "**") return true;
    return this.test(rest, under) || (!rest.endsWith("*") && this.test(`${rest}/**`, under));
  }

  /** Whether it is sure to match all that is in a folder. */
  matchesAllIn(folder: string): boolean {
    const under = pathUnder(this.base, folder);
    if (under === undefined) return false;
    const { rest } = this;
    if (rest === "" || rest === "**") return true;
    if (rest.startsWith("!")) return false;
    return rest.endsWith("/**") ? this.test(rest.slice(0, -3), under) : !rest.endsWith("*") && this.test(rest, under);
  }

  /** False only if it can match nothing in a folder. */
  mayMatchIn(folder: string): boolean {
    if (pathUnder(folder, this.base) !== undefined) return true;
    const names = pathUnder(this.base, folder)?.split("/");
    if (names === undefined) return false;
    for (const [index, part] of this.parts.slice(0, names.length).entries()) {
      // Such a part may stand for any number of names.
      if (/\*\*|[{(]/.test(part)) return true;
      if (!this.test(part, names[index])) return false;
    }
    return names.length < this.parts.length || !this.rest.endsWith("*");
  }

  /** Whether it spells out the last name of a path, as `{a,b}/dist` and `{src,dist}` do `dist`, or that name's dot, as `.*.js` does. */
  spells(path: string, name: string): boolean {
    if (pathUnder(path, this.base) !== undefined) return true;
    const spellsDot = (part: string): boolean => name.startsWith(".") && /(?:^|[{,(|])\\?\./.test(part);
    const namesIn = (part: string): string[] => /^(?:\{|@\()(.*)[})]$/.exec(part)?.[1].split(/[,|]/) ?? [part];
    return this.parts.some(
      (part) => namesIn(part.replaceAll("\\", "")).includes(name) || (spellsDot(part) && this.test(part, name)),
    );
  }

  private test(glob: string, path: string): boolean {
    let matcher = this.matchers.get(glob);
    if (matcher === undefined) {
      matcher = matcherOf(glob, { dot: true, nonegate: this.base !== "", flags: "s" });
      this.matchers.set(glob, matcher);
    }
    return matcher(path);
  }
}
