// Which files are the project's sources.
import { join } from "node:path";
import { readHead } from "@outedge/data";
import { isDeclarations, isScript } from "@outedge/instrument";
import { Builds } from "./builds.ts";
import { Defaults, isGuess } from "./defaults.ts";
import { pathFromRoot, realPath, splitPath } from "./paths.ts";
import { Pattern } from "./pattern.ts";
import type { Project } from "./project.ts";

/** Files that hold code among markup. Whether one is measured depends on its compiler and the host. */
const isComponent = (file: string): boolean => /\.(?:vue|svelte|astro|marko)$/.test(file);

/** Why a file is no source. */
export interface Omission {
  rule: string;
  /** The folder that the rule took, where it took more than the file. */
  folder?: string;
  isByExclude?: boolean;
}

/** A `file` is absolute, in any spelling. A `path` or a `folder` is from the root, with forward slashes. */
export interface Selection {
  /** The file's path, if it is a source to measure. */
  sourcePath(file: string): string | undefined;
  /** The same for a component. */
  componentPath(file: string): string | undefined;
  /** If only a guess at the layout leaves the file out: the rule, and the file or `folder/` that it took. */
  guessAbout(file: string): { rule: string; taken: string } | undefined;
  /** What a file holds, by its name. Nothing if it is not code. */
  languageOf(path: string): "script" | "component" | undefined;
  /** Nothing for a file of code that counts. */
  whyNot(path: string): Omission | undefined;
  /** False if no source can lie in the folder. */
  mayHold(folder: string): boolean;
  /** The entries of `include`, less those that begin with `!`. */
  includes: Pattern[];
}

export function selectSources(project: Project): Selection {
  const { root, settings } = project;
  const { include = ["**"], exclude = [] } = settings;
  const isNegated = (glob: string): boolean => glob.startsWith("!") && !glob.startsWith("!(");
  const includes = include.filter((glob) => !isNegated(glob)).map((glob) => new Pattern(glob, root, true));
  const negated = include.filter((glob) => isNegated(glob) && glob !== "!").map((glob) => glob.slice(1));
  const excludes = [...exclude, ...negated].map((glob) => new Pattern(glob, root, false));
  const defaults = new Defaults(project);
  const builds = new Builds(root, (path) => excludes.some((pattern) => pattern.matches(path)));

  /** The defaults never leave out what the user spelled out: `dist/**` works. */
  const byDefaults = (pattern: Pattern, path: string, isFile: boolean): Omission | undefined => {
    if (path === "") return undefined;
    const [parent, name] = splitPath(path);
    const above = byDefaults(pattern, parent, false);
    if (above !== undefined) return above;
    const rule = isFile ? defaults.forFile(path) : defaults.forFolder(path);
    return rule === undefined || pattern.spells(path, name) ? undefined : { rule, folder: isFile ? undefined : path };
  };

  const whyNot = (path: string): Omission | undefined => {
    if (isDeclarations(path)) return { rule: "type declarations" };
    const excluded = excludes.find((pattern) => pattern.matches(path));
    if (excluded) return { rule: `excluded by "${excluded.text}"`, isByExclude: true };
    const omissions = includes.filter((each) => each.matches(path)).map((each) => byDefaults(each, path, true));
    if (!omissions.includes(undefined)) return omissions[0] ?? { rule: 'not in "include"' };
    const rule = defaults.forToolOutput(path) ?? (settings.include ? undefined : builds.ruleFor(path));
    return rule === undefined ? undefined : { rule };
  };

  /** A command such as `bin/tool` has no ending to tell by, so `include` must ask for it. */
  const isCommand = (path: string): boolean => {
    if (settings.include === undefined || !hasNoEnding(path)) return false;
    const asking = includes.filter((pattern) => pattern.matches(path));
    const head = asking.length > 0 ? headOf(join(root, path)) : undefined;
    if (head === undefined) return false;
    return head.startsWith("#!") ? /^.*\bnode(?:js)?\b/.test(head) : asking.some(({ base }) => base === path);
  };

  const languageOf: Selection["languageOf"] = (path) => {
    if (isScript(path) || isCommand(path)) return "script";
    return isComponent(path) ? "component" : undefined;
  };

  const pathOf = (file: string): string | undefined => {
    const given = pathFromRoot(root, file);
    // Most of what a program loads is installed, and must cost no look at the disk.
    if (/(?:^|[\\/])node_modules[\\/]/.test(given ?? file)) return given;
    return pathFromRoot(root, realPath(file)) ?? given;
  };

  // A host asks several times as it loads a file, and each answer looks at the disk.
  const chosen = new Map<string, string | undefined>();
  const select = (file: string, language: string): string | undefined => {
    const key = `${language} ${file}`;
    if (!chosen.has(key)) {
      const path = pathOf(file);
      chosen.set(key, path && languageOf(path) === language && whyNot(path) === undefined ? path : undefined);
    }
    return chosen.get(key);
  };

  return {
    sourcePath: (file) => select(file, "script"),
    componentPath: (file) => select(file, "component"),
    guessAbout(file) {
      const path = pathOf(file);
      if (path === undefined || !isScript(path)) return undefined;
      const { rule = "", folder } = whyNot(path) ?? {};
      if (!isGuess(rule) || byDefaults(new Pattern(folder ?? path, root, false), path, true)) return undefined;
      return { rule, taken: folder === undefined ? path : `${folder}/` };
    },
    languageOf,
    whyNot,
    mayHold: (folder) =>
      !excludes.some((pattern) => pattern.matchesAllIn(folder)) &&
      includes.some((pattern) => pattern.mayMatchIn(folder) && byDefaults(pattern, folder, false) === undefined),
    includes,
  };
}

function hasNoEnding(path: string): boolean {
  return !splitPath(path)[1].includes(".");
}

function headOf(file: string): string | undefined {
  try {
    return readHead(file);
  } catch {
    return undefined;
  }
}
