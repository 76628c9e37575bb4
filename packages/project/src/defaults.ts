// What is left out with no setting to say so. These are guesses, and a wrong one hides live code. So where a name
// could be the program's own, a rule also looks at where it lies, or at what it holds.
import { type Dirent, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { GENERATOR, pathUnder } from "@outedge/data";
import { isScript } from "@outedge/instrument";
import { Packages } from "./packages.ts";
import { splitPath } from "./paths.ts";
import { Pattern } from "./pattern.ts";
import type { Project } from "./project.ts";

/** A name that a web framework gives a meaning to. */
const DOTTED_CODE = /^\.(?:well-known|server|client)$/;
// Inside `src` or `lib`, a folder `build` or a file `app.config.ts` is the user's own code.
const SOURCE_FOLDER = /(?:^|\/)(?<!(?:^|\/)(?:packages|apps|libs)\/)(?:src|lib)(?:\/|$)/;
/** Each folder in one of these is a package, whatever its name. */
const WORKSPACE_FOLDER = /(?:^|\/)(?:packages|apps|libs)$/;

const TEST_FOLDER = /^(?:tests?|__(?:(?:type[_-]?)?tests?|mocks|fixtures)__)$/;
const TEST_FILE =
  /\.(?:(?:[^.]+-)?(?:test|spec)(?:-d)?|tst|typetest|test-types?|bench|stories|cy)\.[^.]+$|^test-(?:util|helper|setup|fixture)s?\./;
/** `a-test.js` and `test-a.js` may be tests; `ab-test.js` and `commands/test.js` may not. */
const TEST_LIKE_FILE = /(?:^|[_-])(?:test|spec)(?:-d)?(?=\.[^.]+$)|^test-/;
const TEST_CODE =
  /^\s*(?:await\s+)?(?:describe|suite|it|test|(?:Deno|QUnit|tap|t)\.test)(?:\.\w+)*\s*\(\s*["'`[]|(?:from|import|require)\s*\(?["'](?:(?:node|bun):test|ava|tape?|tsd|uvu|chai|vitest|@jest\/globals|@testing-library\/.+|.+\/testing)["']/m;
const ASSERTS = /(?:from|import|require)\s*\(?["'](?:node:)?assert(?:\/strict)?["']/;
const EXPORTS = /^\s*(?:export\b(?!\s*\{\s*\})|module\.exports\b|exports\.)/m;

const TOOL_FILE = /^(?:(?:gulp|grunt)file|setupTests)\./i;
/** Tools look for these at the top of a package. Deeper down, `config/db.config.js` is the program's own. */
const SETTINGS_FILE = /\.(?:conf(?:ig)?(?:\.[^.]+)?|setup|workspace)\.[^.]+$/i;
const TOOL_NAME =
  /\b(?:ava|babel|cypress|e2e|esbuild|\w+lint|gulp|jest|karma|metro|mocha|next|nuxt|playwright|postcss|prettier|protractor|rolldown|rollup|rspack|stryker|svelte|tailwind|test|tsdown|tsup|vite|vitest|wdio|webpack)\b/;
const REPORT_FOLDER = /^(?:(?:lcov|playwright|allure|mochawesome)-report|storybook-static)$/;
const OUTPUT_FOLDER = /^(?:build|out|coverage)$/;
/** Bundlers and native toolchains write a `build` deep in these. */
const ASSET_FOLDER = /(?:^|\/)(?:public|static|assets|android|ios)(?:\/|$)/;

// Only at the top of a package: deeper down, `app/docs` or `routes/examples` is part of the program.
const SIDE_FOLDER = /^_*(?:examples?|samples?|demos?|playgrounds?|docs?|website|bench(?:marks?)?|perf(?:ormance)?)_*$/;
const SIDE_TEST_FOLDER = /^_*(?:fixtures|.+[_-]test(?:s|ing)?|tests?[_-].+)_*$/;
const CHORE_FOLDER = /^(?:scripts?|sandbox|typetests?|dtslint|(?:perf|bench(?:mark)?)[_-].+)$/;
const CHORE_FILE = /^(?:bench(?:marks?)?(?:[._-].+)?|perf|examples?|demo)\.[^.]+$/;
const PRESET_FILE = /^(?:dangerfile|.+\.preset)\.[^.]+$/;
const SIDE_PACKAGE = /(?:^|-)(?:examples?|demos?|playground|sandbox|docs|website|bench(?:marks?)?)$/;
const ENTRY_FILE = /^(?:index|main|cli|app|server)\./;

/** The rules that a test puts in doubt by loading the file. */
const GUESSES = {
  side: "examples, docs or benchmarks at the top of a package",
  choreFolder: "scripts or benchmarks at the top of a package",
  choreFile: "a benchmark or an example at the top of a package",
  sidePackage: "a private package of examples or docs",
  outsider: "a package outside the workspace",
};

export function isGuess(rule: string): boolean {
  return Object.values(GUESSES).includes(rule);
}

/** Each method takes a path from the root, and gives the rule that leaves it out, in words. */
export class Defaults {
  private readonly root: string;
  private readonly packages: Packages;
  private readonly hasInclude: boolean;
  /** Where the gate's `globs` and `expect` start. */
  private readonly gated: string[];
  private readonly folders = new Map<string, string | undefined>();

  constructor(project: Project) {
    const { root, settings } = project;
    const { globs = {}, expect = [] } = settings.thresholds ?? {};
    this.root = root;
    this.packages = new Packages(project);
    this.hasInclude = settings.include !== undefined;
    this.gated = [...Object.keys(globs), ...expect].map((text) => new Pattern(text, root, false).base);
  }

  forFolder(path: string): string | undefined {
    if (!this.folders.has(path)) this.folders.set(path, this.byFolderName(path) ?? this.byLayout(path));
    return this.folders.get(path);
  }

  forFile(path: string): string | undefined {
    const [folder, name] = splitPath(path);
    if (name.startsWith(".")) return "a name that begins with a dot";
    if (TEST_FILE.test(name) || this.isTestByMoreThanName(path)) return "a test";
    if (SOURCE_FOLDER.test(folder)) return undefined;
    if (this.isForCheckDts(folder, name)) return "a test";
    if (/\.min\.[^.]+$/i.test(name)) return "minified";
    const isSettings = SETTINGS_FILE.test(name) && (this.isTop(folder) || TOOL_NAME.test(path));
    if (isSettings || TOOL_FILE.test(name)) return "a tool's settings";
    if (!this.guessesLayout(path) || !this.packages.isPackage(folder) || this.packages.ships(folder, name))
      return undefined;
    if (CHORE_FILE.test(name)) return GUESSES.choreFile;
    if (PRESET_FILE.test(name)) return "a tool's settings";
    return this.isUnpublished(folder, name) ? 'at the top of a package whose "files" leaves it out' : undefined;
  }

  /** No setting makes one of these a source. */
  forToolOutput(path: string): string | undefined {
    const [folder, name] = splitPath(path);
    if (/\.(?:timestamp-\d+(?:-\w+)?|bundled_\w+)\.[cm]js$/.test(name))
      return "a tool's short-lived copy of its settings";
    const isReport =
      (/(?:^|\/)outedge\/report\.js$/.test(path) && this.textOf(path).includes(GENERATOR)) ||
      (/^(?:prettify|sorter|block-navigation)\.js$/.test(name) && this.packages.has(folder, "sort-arrow-sprite.png")) ||
      (/(?:^|\/)assets$/.test(folder) && this.packages.has(folder, "../html.meta.json.gz"));
    return isReport ? "part of a report" : undefined;
  }

  private byFolderName(path: string): string | undefined {
    const [parent, name] = splitPath(path);
    if (name === "node_modules") return "installed packages";
    if (name.startsWith(".")) return DOTTED_CODE.test(name) ? undefined : "a name that begins with a dot";
    if (WORKSPACE_FOLDER.test(parent) && this.packages.isPublished(path)) return undefined;
    if (TEST_FOLDER.test(name)) return "tests";
    if (SOURCE_FOLDER.test(parent)) return undefined;
    if (name === "e2e" || name === "cypress" || (name === "spec" && this.isTop(parent))) return "tests";
    if (REPORT_FOLDER.test(name)) return "a tool's report";
    if (name === "dist" || (OUTPUT_FOLDER.test(name) && (this.isTop(parent) || ASSET_FOLDER.test(parent)))) {
      return name === "coverage" ? "a tool's report" : "build output";
    }
    if (SIDE_TEST_FOLDER.test(name) && this.packages.isPackage(parent)) return "tests";
    return SIDE_FOLDER.test(name) && this.packages.isPackage(parent) ? GUESSES.side : undefined;
  }

  /** With `include`, or a rule of the gate for this path, the user has said where the program is. */
  private guessesLayout(path: string): boolean {
    return !this.hasInclude && !this.gated.some((base) => pathUnder(path, base) !== undefined);
  }

  private byLayout(path: string): string | undefined {
    const { packages } = this;
    if (!this.guessesLayout(path) || SOURCE_FOLDER.test(path) || packages.holdsHome(path)) return undefined;
    const [parent, name] = splitPath(path);
    if (packages.isPackage(parent)) {
      if (packages.ships(parent, name)) return undefined;
      if (CHORE_FOLDER.test(name) && !(path === "scripts" && this.hasOnlyScripts())) return GUESSES.choreFolder;
    }
    if (SIDE_PACKAGE.test(name) && packages.manifest(path)?.private) return GUESSES.sidePackage;
    return !WORKSPACE_FOLDER.test(parent) && packages.isOutsider(path) ? GUESSES.outsider : undefined;
  }

  /** Then the scripts are the program. */
  private hasOnlyScripts(): boolean {
    const mayBeCode = (entry: Dirent): boolean =>
      entry.isDirectory()
        ? entry.name !== "scripts" && this.byFolderName(entry.name) === undefined
        : isScript(entry.name) && this.forFile(entry.name) === undefined;
    return !readdirSync(this.root, { withFileTypes: true }).some(mayBeCode);
  }

  /** Where a build puts its output: a package, or a folder that is laid out like one. */
  private isTop(folder: string): boolean {
    const { packages } = this;
    return packages.isPackage(folder) || packages.has(folder, "src") || packages.has(folder, "tsconfig.json");
  }

  /** check-dts takes these two names for tests of the declarations beside them. */
  private isForCheckDts(folder: string, name: string): boolean {
    const { packages } = this;
    if (!/(?:^|\.)(?:errors|types)\.ts$/.test(name) || !packages.has(folder, "index.d.ts")) return false;
    return /\bcheck-dts\b/.test(JSON.stringify(packages.manifest("")?.scripts));
  }

  private isTestByMoreThanName(path: string): boolean {
    const [folder, name] = splitPath(path);
    if (!TEST_LIKE_FILE.test(name)) return false;
    if (!SOURCE_FOLDER.test(folder) && this.packages.isPackage(folder) && /^(?:test|spec)\b/.test(name)) return true;
    const text = this.textOf(path);
    if (TEST_CODE.test(text)) return true;
    // A program asserts too, and may have both `ab.js` and `ab-test.js`. But a test has nothing to export.
    const subject = name.replace(/[_-](?:test|spec)(?=\.)/, "");
    return !EXPORTS.test(text) && (ASSERTS.test(text) || (subject !== name && this.packages.has(folder, subject)));
  }

  /** JavaScript that a package neither publishes nor builds from: its code is in `src`, or is published as written. */
  private isUnpublished(folder: string, name: string): boolean {
    const { packages } = this;
    const files = packages.manifest(folder)?.files;
    if (!Array.isArray(files) || !packages.isPublished(folder) || !/\.[cm]?js$/.test(name) || ENTRY_FILE.test(name)) {
      return false;
    }
    return packages.has(folder, "src") || (packages.has(folder, "index.js") && packages.ships(folder, "index.js"));
  }

  private textOf(path: string): string {
    try {
      // As bytes: the hooks for `require` take a read of text for Node's own.
      return readFileSync(join(this.root, path)).toString();
    } catch {
      return "";
    }
  }
}
