// At the end of a run: saves which tests visited what, and the counts of the test files that were skipped.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import {
  addCounts,
  counted,
  fromTally,
  printable,
  type SourceCounts,
  type Tally,
  toTally,
  unpackPositions,
} from "@outedge/data";
import type { Plan } from "../affected/plan.ts";
import { type TestRecord, writeRecord } from "../affected/record.ts";
import { updateRecord } from "../affected/update.ts";
import { newDataFile, writeTallies } from "../data-files.ts";
import { warn } from "../notices.ts";
import type { RunState } from "../state.ts";
import { readShares, type Shares, visitsBySource } from "./shares.ts";
import { PLAN_FILE } from "./suite.ts";

interface EndedSuite {
  /** Only with `affected`. */
  plan: Plan | undefined;
  shares: Shares;
  skipped: TestRecord[];
}

/** Returns what keeps the record for the next run, once all of this one's data has been read. */
export function concludeSuites({
  id,
  inbox,
  project: { root, settings },
}: RunState): (sources: SourceCounts[]) => void {
  const folders = inbox.read("suite").map(({ folder }) => folder);
  if (folders.length === 0 && settings.affected) {
    warn("every test has run, since the command started no Vitest, Jest or `node --test`; leave out --affected");
  } else if (folders.length === 0 && settings.perTest) {
    warn(
      "no test is recorded, since the command started no Vitest, Jest, Mocha or `node --test`; leave out --per-test",
    );
  }
  const suites = folders.map(readSuite);
  for (const { shares, skipped } of suites) {
    const tallies = toTallies(shares, skipped);
    if (tallies.length > 0) writeTallies(newDataFile(root), tallies, { id });
  }
  return (sources) => {
    if (suites.every(({ plan }) => plan === undefined)) return;
    const outside = settings.append ? [] : visitedOutside(sources, suites);
    const records = suites.flatMap(({ plan, shares, skipped }) => {
      if (plan === undefined) return [];
      const record = updateRecord(root, plan, shares, skipped, outside);
      process.stdout.write(`${printable(describeSaving(plan, record.tests.length, skipped))}\n`);
      return record;
    });
    writeRecord(root, records);
  };
}

function readSuite(folder: string): EndedSuite {
  const shares = readShares(folder);
  const planFile = join(folder, PLAN_FILE);
  const plan: Plan | undefined = existsSync(planFile) ? JSON.parse(readFileSync(planFile, "utf8")) : undefined;
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  for (const { path, table } of plan?.record.modules ?? []) {
    if (table !== undefined && !shares.tables.has(path)) shares.tables.set(path, table);
  }
  const skipped = plan?.record.tests.filter(({ file }) => shares.byFile.get(file)?.wasSkipped) ?? [];
  return { plan, shares, skipped };
}

/** The sources with more visits than the test files account for, as those of a server that the command starts. */
function visitedOutside(sources: SourceCounts[], suites: EndedSuite[]): string[] {
  const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);
  const inTests = new Map<string, number>();
  for (const test of suites.flatMap(({ shares, skipped }) => [...shares.byFile.values(), ...skipped])) {
    for (const [path, { counts }] of test.counts) inTests.set(path, (inTests.get(path) ?? 0) + sum(counts));
  }
  return sources.filter((each) => sum(toTally(each).counts) > (inTests.get(each.path) ?? 0)).map(({ path }) => path);
}

/** The test files that ran have saved their own counts. */
function toTallies({ tables, byFile }: Shares, skipped: TestRecord[]): Tally[] {
  const tallies = new Map<string, Tally>();
  const tallyOf = (path: string): Tally => {
    const tally = tallies.get(path) ?? toTally(fromTally({ table: tables.get(path) as string }));
    tallies.set(path, tally);
    return tally;
  };
  for (const test of skipped) {
    for (const path of test.loaded) if (tables.has(path)) tallyOf(path);
    for (const [path, { at, counts }] of test.counts) {
      const sums = tallyOf(path).counts;
      unpackPositions(at).forEach((position, index) => {
        sums[position] = addCounts(sums[position], counts[index]);
      });
    }
  }
  for (const [path, tests] of visitsBySource([...byFile.values(), ...skipped])) tallyOf(path).tests = tests;
  return [...tallies.values()];
}

function describeSaving({ everything }: Plan, total: number, skipped: TestRecord[]): string {
  if (everything !== undefined) return `Ran every test file, because ${everything}`;
  const seconds = skipped.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000;
  const ran = `Ran ${total - skipped.length} of ${counted(total, "test file")}`;
  return `${ran}; skipped ${skipped.length}, which saved ${seconds.toFixed(1)} s of test time`;
}
