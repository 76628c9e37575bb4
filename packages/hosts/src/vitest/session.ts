// One measured Vitest, until it closes or restarts: collects the counts, saves them and ends each round with the reports.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Message, messageOf, type Tally, withdrawMessage } from "@outedge/data";
import { enclosingRun, type Project } from "@outedge/project";
import { type JoinedRun, joinOrStartRun, newDataFile, notice, printError, writeTallies } from "@outedge/run";
import { drain, type Visits } from "@outedge/runtime";
import type { CoverageProvider, ResolvedCoverageOptions, Vitest } from "vitest/node";
import { noteTestsRan } from "../shared/test-runs.ts";
import type { Transformer } from "../vite/transformer.ts";
import { fillBlobs, serverOf, wantsCoverageMap } from "./internals.ts";
import { processState } from "./process-state.ts";
import { isOwnCoverage } from "./provider-options.ts";
import { measureServers } from "./servers.ts";
import { Tallies } from "./tallies.ts";

type SuiteResult = Parameters<CoverageProvider["onAfterSuiteRun"]>[0];

export class Session {
  readonly countsFile: string;
  readonly plugins: Message[];
  run: JoinedRun | undefined;
  private readonly vitest: Vitest;
  private readonly transformer: Transformer;
  private readonly project: Project;
  private readonly tallies = new Tallies();
  /** The test files that have handed over in this round of watch mode. */
  private readonly rerun = new Set<string>();
  /** Only the tests that a change touches have run so far. */
  private isPartial = false;
  private endSuite: (() => void) | undefined;

  constructor(vitest: Vitest) {
    const state = processState();
    this.vitest = vitest;
    ({ transformer: this.transformer, plugins: this.plugins } = measureServers(vitest));
    this.project = this.transformer.measurers[0].project;
    state.transformer = this.transformer;
    vitest.onClose(() => {
      if (state.transformer === this.transformer) state.transformer = undefined;
    });

    state.sessions ??= new WeakMap();
    const previous = state.sessions.get(vitest);
    state.sessions.set(vitest, this);
    this.countsFile = previous?.countsFile ?? newDataFile(this.project.root);
    this.run = previous?.run;
    for (const plugin of previous?.plugins ?? []) withdrawMessage(enclosingRun(), plugin);

    fillBlobs(vitest, () => this.tallies.total());
    if (state.replacesOwnCoverage || isOwnCoverage(serverOf(vitest).config.test?.coverage)) {
      notice(
        "Vitest's own coverage, with its reports and thresholds, is off while outedge measures; set OUTEDGE=0 to use it instead",
      );
    }
  }

  /** What we change in Vitest's `coverage` options. */
  options(): Partial<ResolvedCoverageOptions> {
    return { reportOnFailure: true, cleanOnRerun: true, ...pageOptions(this.pagesFolder()) };
  }

  async beginRound(): Promise<void> {
    this.rerun.clear();
    this.run = joinOrStartRun(this.project, this.run);
    const { perTest, affected } = this.project.settings;
    if (!(perTest || affected) || this.vitest.config.mergeReports) return;
    this.endSuite = (await import("./suite.ts")).followSuite(this.vitest, this.transformer, this.run);
  }

  /** Vitest 2.0 does not name the test files. */
  collect({ coverage, testFiles = [], projectName = "" }: SuiteResult): void {
    const { watch, root } = this.vitest.config;
    const folder = this.vitest.projects.find(({ config }) => (config.name ?? "") === projectName)?.config.root ?? root;
    const test = watch ? JSON.stringify([resolve(folder, testFiles[0] ?? ""), projectName]) : "";
    if (watch && !this.rerun.has(test)) this.tallies.forgetTests((each) => each === test);
    this.rerun.add(test);
    this.tallies.addVisits(test, coverage as Visits[]);
  }

  /** Vitest passes the result to its reporters. */
  async endRound(ranAllTests: boolean): Promise<unknown> {
    const { watch, changed, related } = this.vitest.config;
    // Vitest clears these two after the first round, of which it says that it ran all tests.
    this.isPartial = Boolean(changed || related) || (this.isPartial && !ranAllTests);
    // Global set-up files run in this process.
    this.tallies.addVisits("", drain());
    if (watch) {
      this.tallies.forgetTests((test) => test !== "" && !existsSync(JSON.parse(test)[0]));
      this.tallies.forgetTables((table) => table !== this.currentTable(JSON.parse(table).path));
    }
    if (!wantsCoverageMap(this.vitest)) return undefined;
    return (await import("./istanbul-map.ts")).toIstanbulMap(this.tallies.total(), this.project.root);
  }

  /** `vitest --merge-reports`, with what each shard's blob holds. */
  async merge(shards: unknown[]): Promise<void> {
    await this.beginRound();
    const measured = shards.filter((each): each is Tally[] => Array.isArray(each));
    for (const tallies of measured) this.tallies.add("", tallies);
    await this.report();
    if (measured.length === shards.length) return;
    printError(
      `${shards.length - measured.length} of ${shards.length} shards ran without outedge; run them again with it`,
    );
    process.exitCode = 2;
  }

  async report(): Promise<void> {
    const status = await this.finishRun();
    if (status !== 0) process.exitCode ||= status;
    const pages = this.pagesFolder();
    const wereWritten = pages !== undefined && existsSync(join(pages, "index.html"));
    Object.assign(this.vitest.config.coverage, pageOptions(wereWritten ? pages : undefined));
  }

  private async finishRun(): Promise<number> {
    const run = this.run ?? joinOrStartRun(this.project);
    const { shard, root: suite } = this.vitest.config;
    noteTestsRan("Vitest");
    this.endSuite?.();
    try {
      writeTallies(this.countsFile, this.tallies.total(), { id: run.id });
    } catch (error) {
      printError(messageOf(error));
      return 2;
    }
    for (const plugin of this.plugins) run.tell(plugin);
    run.tell({ type: "saved", file: this.countsFile });
    if (shard) run.tell({ type: "shard", suite, index: shard.index, count: shard.count });
    if (this.isPartial) run.tell({ type: "partial" });
    return run.finish();
  }

  /** Where each round leaves an HTML report. `outedge run` writes one only when Vitest has ended. */
  private pagesFolder(): string | undefined {
    const { reporters = ["html"], reportDir = "coverage" } = this.project.settings;
    return reporters.includes("html") && !enclosingRun() ? resolve(this.project.root, reportDir) : undefined;
  }

  private currentTable(path: string): string | undefined {
    const file = join(this.project.root, path);
    try {
      const text = readFileSync(file, "utf8");
      return this.transformer
        .measurersOf(file)
        .find((each) => each.isSource(file))
        ?.instrumentOrThrow(file, text)?.table;
    } catch {
      // Deleted, or broken in mid-edit: its old counts are of no use either way.
      return undefined;
    }
  }
}

/** Vitest's UI shows this folder, and its html reporter copies it. Before Vitest 4.1, they go by the last two. */
function pageOptions(htmlDir: string | undefined): Partial<ResolvedCoverageOptions> {
  return htmlDir ? { htmlDir, reportsDirectory: htmlDir, reporter: [["html", {}]] } : { htmlDir, reporter: [] };
}
