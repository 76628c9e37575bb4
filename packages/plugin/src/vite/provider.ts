// The part of a Vitest run that collects the counts, saves them and ends with the reports.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { CoverageProvider, ResolvedCoverageOptions, Vitest } from "vitest/node";
import { messageOf } from "../../../runtime/src/errors.ts";
import { removeFile } from "../../../runtime/src/files.ts";
import { leaveWord, type Shard } from "../../../runtime/src/mailbox.ts";
import { drain } from "../../../runtime/src/registry.ts";
import type { Tally } from "../../../runtime/src/table.ts";
import { digest } from "../../../runtime/src/text.ts";
import { dataFilesOf, lastRunsData, newDataFile, writeTallies } from "../data-files.ts";
import { endRun, type Status } from "../ending.ts";
import { NOT_GATED, notice, printError } from "../notices.ts";
import { enclosingRun } from "../project/environment.ts";
import type { Project } from "../project/project.ts";
import { meeting } from "./meeting.ts";
import { measureServers } from "./servers.ts";
import { isOwnCoverage } from "./switch.ts";
import { Tallies } from "./tallies.ts";
import type { Transformer } from "./transformer.ts";

type Handover = Parameters<CoverageProvider["onAfterSuiteRun"]>[0];

export class Provider implements CoverageProvider {
  readonly name = "outedge";
  private vitest!: Vitest;
  private transformer!: Transformer;
  private project!: Project;
  private countsFile!: string;
  private unloadedFile!: string;
  private readonly tallies = new Tallies();
  /** The test files that have handed over in this round of watch mode. */
  private readonly rerun = new Set<string>();
  /** `outedge run` then does the cleaning and the reporting. */
  private readonly isEnclosed = enclosingRun() !== undefined;

  initialize(vitest: Vitest): void {
    this.vitest = vitest;
    this.transformer = measureServers(vitest);
    meeting().transformer = this.transformer;
    this.project = this.transformer.measurers[0].project;
    this.countsFile = newDataFile(this.project.root);
    this.unloadedFile = newDataFile(this.project.root);
    if (meeting().replacesOwnCoverage || isOwnCoverage(vitest.vite.config.test?.coverage)) {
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
    if (!this.isEnclosed) lastRunsData(this.project).forEach(removeFile);
  }

  onAfterSuiteRun({ coverage, testFiles, projectName }: Handover): void {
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
    const { reporters } = this.vitest as unknown as { reporters: object[] };
    return reporters.some((each) => each.constructor.name === "BlobReporter") ? this.tallies.total() : undefined;
  }

  /** `vitest --merge-reports`, with what `generateCoverage` gave in each shard. */
  mergeReports(shards: unknown[]): void {
    this.clean();
    const measured = shards.filter((each): each is Tally[] => Array.isArray(each));
    for (const tallies of measured) this.tallies.add("", tallies);
    this.reportCoverage();
    if (measured.length === shards.length) return;
    printError(
      `${shards.length - measured.length} of ${shards.length} shards ran without outedge; run them again with it`,
    );
    process.exitCode = 2;
  }

  reportCoverage(): void {
    let status: Status = 2;
    try {
      status = this.report();
    } catch (error) {
      printError(messageOf(error));
    }
    if (status !== 0) process.exitCode ||= status;
  }

  private report(): Status {
    writeTallies(this.countsFile, this.tallies.total());
    const { shard, root: suite } = this.vitest.config;
    if (shard) {
      const text = JSON.stringify({ suite, index: shard.index, count: shard.count } satisfies Shard);
      leaveWord(enclosingRun(), "shard", digest(text), text);
    }
    if (this.isEnclosed) return 0;
    removeFile(this.unloadedFile);
    const { root, settings } = this.project;
    const isPart = shard !== undefined && settings.thresholds !== undefined;
    if (isPart) notice(NOT_GATED);
    return endRun({
      project: isPart ? { ...this.project, settings: { ...settings, thresholds: undefined } } : this.project,
      measurers: this.transformer.measurers,
      dataFiles: dataFilesOf(root),
      unloadedFile: this.unloadedFile,
    });
  }

  private currentTable(path: string): string | undefined {
    const file = join(this.project.root, path);
    try {
      const text = readFileSync(file, "utf8");
      return this.transformer
        .measurersOf(file)
        .find((each) => each.isSource(file))
        ?.instrument(file, text)?.table;
    } catch {
      // Deleted, or broken in mid-edit: its old counts are of no use either way.
      return undefined;
    }
  }
}
