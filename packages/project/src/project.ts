// A project: its root folder and its settings.
import { existsSync, realpathSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { InputError, messageOf } from "@outedge/data";
import { readConfigFile } from "./config-file.ts";
import { enclosingRun } from "./environment.ts";
import { checkSettings, layerSettings, type Settings } from "./settings.ts";

export interface Project {
  /** Absolute, with links resolved. */
  root: string;
  /** The root, or in a workspace the package in it that these settings are for. */
  home: string;
  settings: Settings;
}

export const CONFIG_FILE = "outedge.config.json";

export interface Layers {
  /** A plugin's options. Their globs start at the package that `folder` lies in. */
  options?: unknown;
  flags?: Settings;
  /** The root, where something larger than that package is being measured. */
  root?: string;
}

/**
 * The project that `folder` lies in. Flags win over a plugin's options, and those over the settings file.
 * Under `outedge run`, the root and the flags are those of the run.
 */
export function loadProject(folder: string, { options = {}, flags = {}, root: outerRoot }: Layers = {}): Project {
  const run = enclosingRun();
  const home = findRoot(folder);
  const root = outerRoot ?? run?.root ?? home;
  const own = checkSettings(options, "outedge's options");
  const fromRoot = (glob: string): string =>
    glob.replace(/^(!?)(?:\.\/)?(?!\/)/, `$1${relative(root, home).replaceAll(sep, "/")}/`);
  const rebased =
    home === root ? own : { ...own, include: own.include?.map(fromRoot), exclude: own.exclude?.map(fromRoot) };
  const layers = [readSettings(root), rebased, run?.flags ?? {}, checkSettings(flags, "the command line")];
  return { root, home, settings: layerSettings(...layers) };
}

/** The nearest folder, from this one upwards, with a settings file or a package.json; else this one. */
export function findRoot(folder: string): string {
  const start = realpathSync.native(resolve(folder));
  for (let candidate = start; ; candidate = dirname(candidate)) {
    if (existsSync(join(candidate, CONFIG_FILE)) || existsSync(join(candidate, "package.json"))) return candidate;
    if (dirname(candidate) === candidate) return start;
  }
}

function readSettings(root: string): Settings {
  const config = join(root, CONFIG_FILE);
  const manifest = join(root, "package.json");
  const inManifest = existsSync(manifest) ? (readJson(manifest) as { outedge?: unknown } | null)?.outedge : undefined;
  if (!existsSync(config)) return checkSettings(inManifest ?? {}, `${shown(manifest)}, under "outedge"`);
  if (inManifest === undefined) return checkSettings(readJson(config), shown(config));
  throw new InputError(`${shown(config)} and "outedge" in ${shown(manifest)} both hold settings; keep one of them`);
}

function readJson(file: string): unknown {
  try {
    return readConfigFile(file);
  } catch (error) {
    throw new InputError(`${shown(file)}: cannot be read as JSON (${messageOf(error)}); correct the file`);
  }
}

function shown(file: string): string {
  return relative(".", file);
}
