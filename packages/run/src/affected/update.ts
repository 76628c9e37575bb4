// The record after a run: what the skipped test files did last time, and what the others did now.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { hashSource } from "@outedge/data";
import { isScript } from "@outedge/instrument";
import { type Share, type Shares, visitsBySource } from "../tests/shares.ts";
import { MISSING, readText, stateOf } from "./files.ts";
import type { Plan } from "./plan.ts";
import type { ModuleRecord, SuiteRecord, TestRecord, Uses } from "./record.ts";

/** `outside` are the sources that something other than a test file has visited. */
export function updateRecord(
  root: string,
  plan: Plan,
  shares: Shares,
  skipped: TestRecord[],
  outside: string[],
): SuiteRecord {
  const { record, time } = plan;
  const atStart = new Map(record.files);
  const listed = new Set(plan.listed.filter((path) => atStart.get(path) !== MISSING));
  const ran = [...shares.byFile].filter(([, { wasSkipped }]) => !wasSkipped);
  const written = [shares.runner, ...ran.map(([, share]) => share)].flatMap(({ wrote }) => [...wrote]);
  // What a test makes for itself is none of its inputs. A snapshot is, from then on.
  const usesOf = ({ loaded, read, wrote }: Share): Uses => {
    const isInput = (path: string): boolean => !wrote.has(path) || isSnapshot(path) || listed.has(path);
    return { loaded: [...loaded].filter(isInput), read: [...read].filter(isInput) };
  };
  const isUnsettled = remembering((path) => !isSnapshot(path) && wasModifiedSince(root, path, time));
  const hasRunnerFailed = shares.runner.results.length > 0;

  const fresh = ran.map(([file, share]): TestRecord => {
    const uses = usesOf(share);
    const unsettled = [...uses.loaded, ...uses.read].find((path) => !share.wrote.has(path) && isUnsettled(path));
    return {
      file,
      milliseconds: share.results.reduce((sum, { milliseconds }) => sum + milliseconds, 0),
      mustRun: hasRunnerFailed ? "failed last time" : findDoubt(file, share, unsettled),
      unseen: [...share.unseen.values()][0],
      ...uses,
      counts: share.counts,
      visits: [...visitsBySource([share])].map(([path, [visits]]) => [path, visits]),
    };
  });
  const tests = [...skipped, ...fresh];
  // With a warm cache or no test to run, the runner does not use all that it did before.
  const own = usesOf(shares.runner);
  const runner = {
    loaded: unite(record.runner.loaded, own.loaded, outside),
    read: unite(record.runner.read, own.read),
  };

  const loaded = unite(runner.loaded, ...tests.map((test) => [...test.loaded, ...test.counts.map(([path]) => path)]));
  const files = new Map(record.files.filter(([path]) => listed.has(path)));
  for (const path of unite(loaded, runner.read, ...tests.map(({ read }) => read))) {
    const isRewritten = isSnapshot(path) && written.includes(path);
    files.set(path, (isRewritten ? undefined : atStart.get(path)) ?? stateOf(root, path));
  }
  const kept = new Map(record.modules.map((module) => [module.path, module]));
  const modules = loaded.flatMap((path) => {
    const table = shares.tables.get(path);
    const known = kept.get(path);
    return known && known.table === table ? known : readModule(root, path, files.get(path), table);
  });
  const withPoints = new Set(modules.flatMap(({ path, table }) => (table === undefined ? [] : path)));
  for (const test of fresh) {
    const [stale] = test.counts.find(([path]) => !withPoints.has(path)) ?? [];
    if (stale !== undefined) test.mustRun ??= `ran another version of ${stale}`;
  }
  const outputs = unite(record.outputs, written).filter(
    (path) => !path.startsWith("../") && stateOf(root, path) !== MISSING,
  );
  const obstacle = record.obstacle ?? (shares.wasShared ? "the test files share a process" : undefined);
  return { ...record, obstacle, files: [...files], modules, runner, outputs, tests };
}

function findDoubt(file: string, share: Share, unsettled: string | undefined): string | undefined {
  if (share.results.length === 0) return "did not finish last time";
  if (share.results.some(({ passed }) => !passed)) return "failed last time";
  if (!share.loaded.has(file)) return "runs where what it loads cannot be seen";
  if (share.isCutShort) return "started a process or thread that ended without saving its counts";
  return unsettled && `used ${unsettled}, which was written during the last run`;
}

/** Nothing for one that has changed since the start. With no text to compare, it will count as changed whole. */
function readModule(root: string, path: string, state: string | undefined, table: string | undefined): ModuleRecord[] {
  const text = isScript(path) || table !== undefined ? readText(root, path) : undefined;
  if (text === undefined || stateOf(root, path) !== state) return [];
  return table === undefined || JSON.parse(table).hash === hashSource(text) ? [{ path, text, table }] : [];
}

function isSnapshot(path: string): boolean {
  return path.endsWith(".snap");
}

function wasModifiedSince(root: string, path: string, time: number): boolean {
  try {
    const stats = statSync(resolve(root, path));
    return stats.isFile() && stats.mtimeMs >= time && stats.mtimeMs <= Date.now();
  } catch {
    return false;
  }
}

function remembering(test: (path: string) => boolean): (path: string) => boolean {
  const known = new Map<string, boolean>();
  return (path) => known.get(path) ?? (known.set(path, test(path)).get(path) as boolean);
}

function unite(...lists: string[][]): string[] {
  return [...new Set(lists.flat())];
}
