// What has changed since a suite's record was made, and what that means for each test file.
import { basename, dirname } from "node:path/posix";
import { type Positions, packPositions, type TestFileVisits, unpackPositions } from "@outedge/data";
import { isDeclarations, isScript } from "@outedge/instrument";
import { compareModules, type Difference } from "./compare.ts";
import { isConfig, MISSING, readText } from "./files.ts";
import type { ModuleRecord, SuiteRecord, TestRecord, Uses } from "./record.ts";

/** How the project stands now. */
export interface Present {
  root: string;
  listed: string[];
  /** The state of each file that it has, or that the record names. */
  files: Map<string, string>;
  isSource(path: string): boolean;
  isTestFile(path: string): boolean;
  tableOf(path: string, text: string): string | undefined;
}

/** These matter only to a test that reads them, and that would have been seen. */
const INERT = /\.(?:md|snap|log)$|(?:^|\/)(?:LICEN[CS]E|\.DS_Store)$|^\.(?:github|vscode|idea)\//;
const COMPUTED_IMPORT = /import\.meta\.glob|\b(?:import|require)\(\s*(?!["'][^"'\n]*["']\s*[,)])/;

export class Changes {
  /** As they are now. One that is gone is left out. */
  readonly modules: ModuleRecord[] = [];
  private readonly record: SuiteRecord;
  private readonly present: Present;
  private readonly before: Map<string, string>;
  private readonly used: Set<string>;
  private readonly changed: Set<string>;
  /** For each module that differs: how, or nothing if it has changed as a whole. */
  private readonly differences = new Map<string, Difference | undefined>();
  /** For each module, a file that has come or gone, and that one of its imports might lead to. */
  private readonly redirected = new Map<string, string>();

  constructor(record: SuiteRecord, present: Present) {
    this.record = record;
    this.present = present;
    this.before = new Map(record.files);
    this.used = new Set([record.runner, ...record.tests].flatMap(({ loaded, read }) => [...loaded, ...read]));
    const ignored = new Set(record.outputs.filter((path) => !this.used.has(path)));
    const differs = ([path, state]: [string, string]): boolean =>
      state !== (this.before.get(path) ?? MISSING) && !ignored.has(path);
    this.changed = new Set([...present.files].filter(differs).map(([path]) => path));
  }

  /** Compares the modules, unless every test file must run: then it returns why. */
  examine(): string | undefined {
    const { record, changed } = this;
    const config = [...changed].find(
      (path) => isConfig(path) || (path.includes("__mocks__/") && this.cameOrWent(path)),
    );
    if (config !== undefined) return this.describe(config);
    const stray = this.findUnaccounted();
    if (stray !== undefined) return `${this.describe(stray)}, and what depends on it is not known`;
    for (const module of record.modules) this.compare(module);
    for (const path of changed) if (this.cameOrWent(path) && !this.present.isTestFile(path)) this.redirect(path);
    const touched = record.runner.loaded.find((path) => this.differences.get(path)?.touchesCode);
    const reason = touched === undefined ? this.reasonIn(record.runner) : `loaded ${touched}, which changed`;
    return reason && `code outside the tests ${reason}`;
  }

  /** Why a test file must run, if it must. */
  reasonFor(test: TestRecord): string | undefined {
    const { file, mustRun, counts, unseen } = test;
    if (mustRun !== undefined) return mustRun;
    if (this.hasChangedWhole(file)) return "changed";
    const reason = this.reasonIn({ ...test, loaded: [...test.loaded, ...counts.map(([path]) => path)] });
    if (reason !== undefined) return reason;
    for (const [path, { at }] of counts) {
      const { moves, points } = this.differences.get(path) ?? {};
      const position = moves && unpackPositions(at).find((each) => moves[each] === undefined);
      if (position === undefined) continue;
      return `entered ${points?.[position]?.name ?? "a function"} in ${path}, which changed`;
    }
    const [any] = unseen === undefined ? [] : this.changed;
    return any && `started \`${unseen}\`, whose reads cannot be seen, and ${this.describe(any)}`;
  }

  /** For a test file that need not run: its counts, at the places that their points have now. */
  carry(test: TestRecord): TestRecord {
    return {
      ...test,
      counts: test.counts.map(([path, sparse]) => {
        const moves = this.differences.get(path)?.moves as number[] | undefined;
        if (moves === undefined) return [path, sparse];
        const moved = unpackPositions(sparse.at).map((position, index) => [moves[position], sparse.counts[index]]);
        moved.sort(([a], [b]) => a - b);
        return [path, { at: packPositions(moved.map(([at]) => at)), counts: moved.map(([, count]) => count) }];
      }),
      visits: test.visits.map(([path, visits]) => {
        const moves = this.differences.get(path)?.moves;
        return [path, moves ? moveVisits(visits, moves) : visits];
      }),
    };
  }

  private reasonIn({ loaded, read }: Uses): string | undefined {
    const data = read.find((path) => this.changed.has(path));
    if (data !== undefined) return `read ${data}, which ${this.verb(data)}`;
    const module = loaded.find((path) => this.hasChangedWhole(path));
    if (module !== undefined) return `loaded ${module}, which ${this.verb(module)}`;
    const importer = loaded.find((path) => this.redirected.has(path));
    const target = importer && this.redirected.get(importer);
    return target && `may import ${target}, which ${this.verb(target)}`;
  }

  private hasChangedWhole(path: string): boolean {
    return this.differences.has(path) ? this.differences.get(path) === undefined : this.changed.has(path);
  }

  /** A source's points also depend on the files that it imports, so they may differ where its text does not. */
  private compare(module: ModuleRecord): void {
    const { path } = module;
    const { root, tableOf } = this.present;
    const text = this.changed.has(path) ? readText(root, path) : module.text;
    if (text === undefined) return;
    const table = module.table && this.changed.size > 0 ? tableOf(path, text) : module.table;
    const now = { path, text, table };
    this.modules.push(now);
    if (this.changed.has(path) || table !== module.table) this.differences.set(path, compareModules(module, now));
  }

  /** A new `a.ts` may take the place of `a.js` or `a/index.ts`, or be the import that used to fail. */
  private redirect(path: string): void {
    const stem = withoutExtension(path);
    const name = basename(basename(stem) === "index" ? dirname(stem) : stem).replace(/\W/g, "\\$&");
    const mention = new RegExp(`["'\`/]${name}(?:/index)?(?:\\.\\w+|/)?["'\`?]`);
    for (const module of this.record.modules) {
      const mayLead = mention.test(module.text) || COMPUTED_IMPORT.test(module.text);
      if (mayLead || withoutExtension(module.path) === stem) this.redirected.set(module.path, path);
    }
  }

  private findUnaccounted(): string | undefined {
    const listed = [...this.used].flatMap((path) => /^(.*\/)(?:\*\*)?$/s.exec(path)?.[1] ?? []);
    const { isSource, isTestFile } = this.present;
    return [...this.changed].find((path) => {
      if (this.used.has(path) || INERT.test(path) || isSource(path) || isTestFile(path)) return false;
      const isModule = isScript(path) && !isDeclarations(path);
      return !(this.cameOrWent(path) && (isModule || listed.some((folder) => path.startsWith(folder))));
    });
  }

  private cameOrWent(path: string): boolean {
    return this.verb(path) !== "changed";
  }

  private verb(path: string): string {
    if (this.present.files.get(path) === MISSING) return "is gone";
    return this.before.get(path) ? "changed" : "is new";
  }

  private describe(path: string): string {
    return `${path} ${this.verb(path)}`;
  }
}

function withoutExtension(path: string): string {
  return path.replace(/(?<=[^/])\.[^./]+$/, "");
}

function moveVisits({ file, loading, shared, tests }: TestFileVisits, moves: Difference["moves"]): TestFileVisits {
  const move = (positions: Positions): Positions => {
    const moved = unpackPositions(positions).map((position) => moves[position] as number);
    return packPositions(moved.sort((a, b) => a - b));
  };
  return { file, loading: move(loading), shared: move(shared), tests: tests.map(([name, at]) => [name, move(at)]) };
}
