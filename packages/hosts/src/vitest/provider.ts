// The part of a Vitest run that collects the counts, saves them and ends with the reports.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Message, messageOf, type Tally } from "@outedge/data";
import type { Project } from "@outedge/project";
import { type JoinedRun, joinOrStartRun, newDataFile, notice, printError, writeTallies } from "@outedge/run";
import { drain } from "@outedge/runtime";
import type { CoverageProvider, ResolvedCoverageOptions, Vitest } from "vitest/node";
import type { Transformer } from "../vite/transformer.ts";
import { isBlobReporter, reportersOf } from "./internals.ts";
import { processState } from "./process-state.ts";
import { isOwnCoverage } from "./provider-options.ts";
import { measureServers } from "./servers.ts";
import { Tallies } from "./tallies.ts";

type SuiteResult = Parameters<CoverageProvider["onAfterSuiteRun"]>[0];

export class Provider implements CoverageProvider {
  readonly name = "outedge";
  private vitest!: Vitest;
  private transformer!: Transformer;
  private project!: Project;
  private countsFile!: string;
  private plugins!: Message[];
  private run: JoinedRun | undefined;
  private readonly tallies = new Tallies();
  /** The test files that have handed over in this round of watch mode. */
  private readonly rerun = new Set<string>();

  initialize(vitest: Vitest): void {
    this.vitest = vitest;
    ({ transformer: this.transformer, plugins: this.plugins } = measureServers(vitest));
    processState().transformer = this.transformer;
    this.project = this.transformer.measurers[0].project;
    this.countsFile = newDataFile(this.project.root);
    if (processState().replacesOwnCoverage || isOwnCoverage(vitest.vite.config.test?.coverage)) {
      notice(
        "Vitest's own coverage, with its reports and thresholds, is off while outedge measures; set OUTEDGE=0 to use it instead",
      );
    }
  }

  resolveOptions(): ResolvedCoverageOptions {
    const htmlDir = resolve(this.project.root, this.project.settings.reportDir ?? "coverage");
    return { ...this.vitest.config.coverage, reportOnFailure: true, cleanOnRerun: true, htmlDir };
  }

  /** Before each round. */
  clean(): void {
    this.rerun.clear();
    this.run = joinOrStartRun(this.project, this.run);
  }

  onAfterSuiteRun({ coverage, testFiles, projectName }: SuiteResult): void {
    const { watch, root } = this.vitest.config;
    const folder = this.vitest.projects.find(({ name }) => name === (projectName ?? ""))?.config.root ?? root;
    const test = watch ? JSON.stringify([resolve(folder, testFiles[0] ?? ""), projectName]) : "";
    if (watch && !this.rerun.has(test)) this.tallies.forgetTests((each) => each === test);
    this.rerun.add(test);
    this.tallies.add(test, coverage as Tally[]);
  }

  /** Vitest passes the result to its reporters. Those other than the blob's would take it for Istanbul's data. */
  generateCoverage(): Tally[] | undefined {
    // Global set-up files run in this process.
    this.tallies.add("", drain());
    if (this.vitest.config.watch) {
      this.tallies.forgetTests((test) => test !== "" && !existsSync(JSON.parse(test)[0]));
      this.tallies.forgetTables((table) => table !== this.currentTable(JSON.parse(table).path));
    }
    return reportersOf(this.vitest).some(isBlobReporter) ? this.tallies.total() : undefined;
  }

  /** `vitest --merge-reports`, with what `generateCoverage` gave in each shard. */
  async mergeReports(shards: unknown[]): Promise<void> {
    this.clean();
    const measured = shards.filter((each): each is Tally[] => Array.isArray(each));
    for (const tallies of measured) this.tallies.add("", tallies);
    await this.reportCoverage();
    if (measured.length === shards.length) return;
    printError(
      `${shards.length - measured.length} of ${shards.length} shards ran without outedge; run them again with it`,
    );
    process.exitCode = 2;
  }

  async reportCoverage(): Promise<void> {
    const run = this.run ?? joinOrStartRun(this.project);
    const { shard, root: suite } = this.vitest.config;
    try {
      writeTallies(this.countsFile, this.tallies.total(), { id: run.id });
    } catch (error) {
      printError(messageOf(error));
      process.exitCode ||= 2;
      return;
    }
    for (const plugin of this.plugins) run.tell(plugin);
    run.tell({ type: "saved", file: this.countsFile });
    if (shard) run.tell({ type: "shard", suite, index: shard.index, count: shard.count });
    const status = await run.finish();
    if (status !== 0) process.exitCode ||= status;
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
