// Which files are the project's sources.
import { existsSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { GENERATOR, readHead } from "@outedge/data";
import { isDeclarations, isScript } from "@outedge/instrument";
import picomatch from "picomatch";
import type { Project } from "./project.ts";

/** Files that hold code which we cannot instrument yet. */
const isComponent = (file: string): boolean => /\.(?:vue|svelte|astro|marko)$/.test(file);

const TEST_FILE = /(?:^|[._-])(?:test|spec)(?:-d)?\.[^.]+$|^test-.*\.[^.]+$|\.(?:bench|stories|cy)\.[^.]+$/;
const TEST_FOLDER = /^(?:tests?|__tests__|__mocks__|__fixtures__)$/;
// Inside `src` or `lib`, a folder `build` or a file `app.config.ts` is the user's own code.
const SOURCE_FOLDER = /^(?:src|lib)$/;
/** In one of these, `lib` is the name of a package. */
const WORKSPACE_FOLDER = /^(?:packages|apps|libs)$/;
const TOOL_FILE = /\.(?:conf(?:ig)?(?:\.[^.]+)?|setup|workspace|min)\.[^.]+$|^(?:(?:gulp|grunt)file|setupTests)\./i;
const TOOL_FOLDER = /^(?:dist|build|out|coverage|spec|e2e|cypress)$/;
// Only at the top of a package: deeper down, `app/docs` or `routes/examples` is part of the program.
const SIDE_FOLDER =
  /^_*(?:examples?|samples?|demos?|playgrounds?|docs?|website|fixtures|bench(?:marks?)?|perf(?:ormance)?|.+[_-]test(?:s|ing)?|tests?[_-].+)_*$/;

export interface Selection {
  /** The path from the root, with forward slashes, if the file is a source to measure. */
  sourcePath(file: string): string | undefined;
  /** The same for a file that would be a source, if we could instrument its language. */
  componentPath(file: string): string | undefined;
  /** Globs that match at least every source. */
  globs: string[];
}

export function selectSources({ root, settings }: Project): Selection {
  const { include = ["**"], exclude = [] } = settings;
  const isNegated = (glob: string): boolean => glob.startsWith("!") && !glob.startsWith("!(");
  const globs = include.filter((glob) => !isNegated(glob)).flatMap((glob) => spellings(glob, root));
  const negated = include.filter(isNegated).map((glob) => glob.slice(1));
  const excludedGlobs = [...exclude, ...negated].flatMap((glob) => spellings(glob, root));
  const isExcluded = picomatch(excludedGlobs, { dot: true });
  const includes = globs.map((glob) => ({ matches: picomatch(glob), named: namedSegments(glob) }));

  const select = (file: string, isLanguage: (file: string) => boolean): string | undefined => {
    if (!isLanguage(file) || isDeclarations(file)) return undefined;
    const path = pathFromRoot(root, file);
    if (path === undefined || isExcluded(path) || isReportScript(file)) return undefined;
    return includes.some(({ matches, named }) => matches(path) && !isLeftOut(root, path.split("/"), named))
      ? path
      : undefined;
  };
  return { sourcePath: (file) => select(file, isScript), componentPath: (file) => select(file, isComponent), globs };
}

/** Wherever a report was written, its script is not one of the project's sources. */
function isReportScript(file: string): boolean {
  return /[\\/]outedge[\\/]report\.js$/.test(file) && existsSync(file) && readHead(file)?.includes(GENERATOR) === true;
}

export function pathFromRoot(root: string, file: string): string | undefined {
  const path = relative(root, file).replaceAll(sep, "/");
  return path === ".." || path.startsWith("../") || isAbsolute(path) ? undefined : path;
}

/** `src`, `./src/` and an absolute path all mean the folder's contents. */
function spellings(glob: string, root: string): string[] {
  const bare = (isAbsolute(glob) ? (pathFromRoot(root, glob) ?? glob) : glob)
    .replace(/^\.(?:\/|$)/, "")
    .replace(/\/$/, "");
  if (bare === "") return ["**"];
  return bare.endsWith("*") ? [bare] : [bare, `${bare}/**`];
}

/** How many leading segments a glob spells out. The defaults never leave out what the user named: `dist/**` works. */
function namedSegments(glob: string): number {
  const { base } = picomatch.scan(glob);
  return base === "" ? 0 : base.split("/").length;
}

function isLeftOut(root: string, segments: string[], named: number): boolean {
  let inSources = false;
  return segments.some((segment, index) => {
    inSources ||= SOURCE_FOLDER.test(segment) && !WORKSPACE_FOLDER.test(segments[index - 1] ?? "");
    if (index < named) return false;
    if (index === segments.length - 1) return TEST_FILE.test(segment) || (!inSources && TOOL_FILE.test(segment));
    if (segment === "node_modules" || TEST_FOLDER.test(segment)) return true;
    if (inSources) return false;
    return TOOL_FOLDER.test(segment) || (SIDE_FOLDER.test(segment) && isPackage(root, segments.slice(0, index)));
  });
}

function isPackage(root: string, folder: string[]): boolean {
  return folder.length === 0 || existsSync(join(root, ...folder, "package.json"));
}
