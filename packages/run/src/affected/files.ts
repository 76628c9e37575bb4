// The files of a project, and the state of each, by which a change is known.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { decodeSource, digest, withoutByteOrderMark } from "@outedge/data";
import { type Project, pathFromRoot } from "@outedge/project";
import { locateProjectData } from "@outedge/runtime";
import { globSync } from "tinyglobby";

export const MISSING = "";

/** Settings of tools, which act on tests without being loaded or read by them. */
const CONFIG =
  /(?:^|\/)(?:package\.json|(?:package-lock|npm-shrinkwrap)\.json|pnpm-[^/]+\.yaml|yarn\.lock|bun\.lockb?|[jt]sconfig[^/]*\.json|[^/]+\.config\.[^/]+|vitest\.(?:workspace|projects)\.\w+|\.(?:env|babelrc|swcrc|postcssrc|browserslistrc|npmrc|yarnrc|pnp)[^/]*)$|^(?:\.\.\/)*node_modules\//;
/** Where package managers say what is installed. */
const INSTALLED = [".package-lock.json", ".pnpm/lock.yaml", ".yarn-state.yml", ".yarn-integrity"];

export function isConfig(path: string): boolean {
  return CONFIG.test(path);
}

/** What git does not ignore, or with no git all files; and the settings of tools up to the top of the repository. */
export function listFiles({ root, settings }: Project): string[] {
  const { reportDir = "coverage", thresholds } = settings;
  const outputs = [".outedge", locateProjectData(root).folder, reportDir, thresholds?.baseline ?? ""]
    .map((path) => pathFromRoot(root, resolve(root, path)))
    .filter((path) => path);
  const isOutput = (path: string): boolean => outputs.some((each) => path === each || path.startsWith(`${each}/`));
  const own = (listByGit(root) ?? listAll(root)).filter((path) => !/(?:^|\/)node_modules(?:\/|$)/.test(path));
  const configs = foldersToTop(root).flatMap((folder) =>
    [...readdirSync(folder).filter(isConfig), ...INSTALLED.map((name) => `node_modules/${name}`)].map((name) =>
      relative(root, join(folder, name)).replaceAll(sep, "/"),
    ),
  );
  return [...new Set([...own.filter((path) => !isOutput(path)), ...configs])];
}

function listByGit(root: string): string[] | undefined {
  const args = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const { status, stdout } = spawnSync("git", args, { cwd: root, encoding: "utf8", maxBuffer: 1 << 30 });
  // Nothing is listed in a folder that git ignores, and a submodule is listed as one path.
  if (status !== 0 || stdout === "") return undefined;
  return stdout.split("\0").flatMap((path) => {
    if (path === "") return [];
    const inner = existsSync(join(root, path, ".git")) ? listByGit(join(root, path)) : undefined;
    return inner?.map((each) => `${path.replace(/\/$/, "")}/${each}`) ?? path;
  });
}

function listAll(root: string): string[] {
  const ignore = ["**/node_modules/**", "**/.git/**"];
  return globSync("**", { cwd: root, dot: true, ignore, followSymbolicLinks: false });
}

/** The root, and the folders above it as far as the top of its repository or workspace. */
function foldersToTop(root: string): string[] {
  const folders = [root];
  for (let folder = root; dirname(folder) !== folder; folder = dirname(folder)) folders.push(dirname(folder));
  const isTop = (folder: string): boolean =>
    [".git", "pnpm-workspace.yaml"].some((name) => existsSync(join(folder, name))) ||
    readText(folder, "package.json")?.includes('"workspaces"') === true;
  return folders.slice(0, Math.max(folders.findIndex(isTop), 0) + 1);
}

/** For a path that ends in `/` or `/**`, the state is that of the folder's list of names. */
export function stateOf(root: string, path: string): string {
  const [, folder, isDeep] = /^(.*)\/(\*\*)?$/s.exec(path) ?? [];
  try {
    if (folder !== undefined) {
      const names = isDeep ? listAll(resolve(root, folder)) : readdirSync(resolve(root, folder));
      return digest(JSON.stringify(names.filter((name) => !name.startsWith(".outedge")).sort()));
    }
    const file = resolve(root, path);
    return statSync(file).isFile() ? digest(readFileSync(file)) : "not a file";
  } catch {
    return MISSING;
  }
}

export function readText(root: string, path: string): string | undefined {
  try {
    return withoutByteOrderMark(decodeSource(readFileSync(resolve(root, path))));
  } catch {
    return undefined;
  }
}
