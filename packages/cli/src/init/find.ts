// Finding the coverage settings of nyc, c8, Jest and Vitest.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { InputError, messageOf } from "@outedge/data";
import { asValues, loadConfig, type Values } from "./load.ts";
import { argumentsOf, parseWrapperFlags } from "./scripts.ts";

export interface ForeignSettings {
  /** Where they are, in words. */
  origin: string;
  values: Values;
  /** Where their paths start: absolute, or from the root. */
  folder?: string;
  /** The folders to which Jest keeps, from `folder`. */
  roots?: string[];
}

interface Config {
  origin: string;
  values: Values;
}

const withEndings = (name: string): string[] => ["ts", "mts", "cts", "js", "mjs", "cjs"].map((end) => `${name}.${end}`);
const NYC_FILES = [".nycrc", ".nycrc.json", ".nycrc.yml", ".nycrc.yaml", ...withEndings("nyc.config")];

/** Those that say something, with the tools that a project's scripts run first. */
export async function findForeignSettings(root: string, manifest: Values): Promise<ForeignSettings[]> {
  const scripts = Object.values(asValues(manifest.scripts)).map(String);

  const configOf = async (tool: string, usualFiles: string[]): Promise<Config> => {
    const named = argumentsOf(tool, scripts).flatMap(
      (words) => /(?:^| )(?:--config|-c)[ =](\S+)/.exec(words.join(" "))?.[1] ?? [],
    );
    const inManifest = { origin: `"${tool}" in package.json`, values: asValues(manifest[tool]) };
    // A script may name a second config, as for end-to-end tests.
    const file = [...usualFiles, ...(tool in manifest ? [] : named)].find((name) => existsSync(join(root, name)));
    if (file === undefined) return inManifest;
    const isModule =
      /\.m[jt]s$/.test(file) || (!/\.c[jt]s$/.test(file) && (tool === "vitest" || manifest.type === "module"));
    try {
      return { origin: posix.normalize(file), values: await loadConfig(join(root, file), isModule) };
    } catch (error) {
      throw new InputError(
        `${file}: cannot be loaded (${messageOf(error)}); install the project's packages, or correct the file`,
      );
    }
  };

  const wrapper = async (tool: string, files: string[]): Promise<ForeignSettings> => {
    const { origin, values } = await configOf(tool, files);
    const flags = parseWrapperFlags(argumentsOf(tool, scripts));
    const origins = [isEmpty(values) ? [] : origin, isEmpty(flags) ? [] : `${tool}'s flags in package.json`].flat();
    return { origin: origins.join(" and "), values: { ...values, ...flags } };
  };

  const isRun = (tool: string): boolean => argumentsOf(tool, scripts).length > 0;
  // c8 reads nyc's files too.
  const isC8 = isRun("c8") && !isRun("nyc");
  const finders: Record<string, () => Promise<ForeignSettings>> = {
    c8: () => wrapper("c8", [".c8rc", ".c8rc.json", ...(isC8 ? NYC_FILES : [])]),
    nyc: () => wrapper("nyc", isC8 ? [] : NYC_FILES),
    vitest: async () => ofVitest(await configOf("vitest", ["vitest.config", "vite.config"].flatMap(withEndings))),
    jest: async () => ofJest(await configOf("jest", [...withEndings("jest.config"), "jest.config.json"])),
  };
  const found: ForeignSettings[] = [];
  for (const tool of Object.keys(finders).sort((a, b) => Number(isRun(b)) - Number(isRun(a)))) {
    try {
      found.push(await finders[tool]());
    } catch (error) {
      // A config that was left behind must not stand in the way of the one in use.
      if (isRun(tool) || !Object.keys(finders).some(isRun)) throw error;
    }
  }
  return found.filter(({ values }) => !isEmpty(values));
}

function ofVitest({ origin, values }: Config): ForeignSettings {
  const test = asValues(values.test);
  return { origin, values: asValues(test.coverage), folder: (test.root ?? values.root) as string | undefined };
}

function ofJest({ origin, values }: Config): ForeignSettings {
  const { rootDir = ".", roots, projects } = values as { rootDir?: string; roots?: string[]; projects?: unknown[] };
  const home = projects || origin.endsWith("package.json") ? "." : posix.dirname(origin);
  const ofProjects = projects?.flatMap((project) => (asValues(project).roots as string[] | undefined) ?? ".");
  return {
    origin,
    values: Object.fromEntries(Object.entries(values).filter(([name]) => /coverage/i.test(name))),
    folder: /^(?:\/|\w:)/.test(rootDir) ? rootDir : posix.join(home, rootDir),
    roots: roots ?? ofProjects,
  };
}

function isEmpty(values: Values): boolean {
  return Object.keys(values).length === 0;
}
