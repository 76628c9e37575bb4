// A suite's journals, put together: what each test file did, in all of its processes.
import { addAll, applyFormula, type Positions, packPositions, type TestFileVisits, uniteVisits } from "@outedge/data";
import { type Entry, type FileUse, type Layout, readJournals, readLayouts, type Stretch } from "./journal.ts";

/** The counts of one source that are not 0. */
export interface SparseCounts {
  at: Positions;
  counts: number[];
}

export interface Share extends Record<FileUse, Set<string>> {
  /** By the path of the source. One source may come several times. */
  counts: Array<[string, SparseCounts]>;
  visits: Array<[string, TestFileVisits]>;
  /** The commands of the programs whose reads were not seen, by their ids. */
  unseen: Map<string, string>;
  /** One of its threads ended without handing over its counts. */
  isCutShort: boolean;
  results: Array<{ passed: boolean; milliseconds: number }>;
  wasSkipped: boolean;
}

export interface Shares {
  /** By the path of the source. */
  tables: Map<string, string>;
  byFile: Map<string, Share>;
  /** What was done for no test file. */
  runner: Share;
  /** Some test files have run one after the other, with the same modules. */
  wasShared: boolean;
}

export function readShares(folder: string): Shares {
  const layouts = readLayouts(folder);
  const tables = new Map(Array.from(layouts.values(), ({ path, table }) => [path, table]));
  const shares: Shares = { tables, byFile: new Map(), runner: newShare(), wasShared: false };
  const shareOf = ({ file }: Entry): Share => {
    if (file === undefined) return shares.runner;
    if (!shares.byFile.has(file)) shares.byFile.set(file, newShare());
    return shares.byFile.get(file) as Share;
  };
  const answers: Array<[Share, string]> = [];
  for (const journal of readJournals(folder)) {
    for (const entry of journal) {
      const share = shareOf(entry);
      if ("paths" in entry) for (const path of entry.paths) share[entry.type].add(path);
      else if (entry.type === "started") share.unseen.set(entry.id, entry.command);
      else if (entry.type === "answered") answers.push([share, entry.id]);
      else if (entry.type === "result") share.results.push(entry);
      else if (entry.type === "chosen") share.wasSkipped = entry.isSkipped;
      else if (entry.type === "second") shares.wasShared = true;
      else if (entry.type === "share") addStretches(share, entry, layouts);
    }
    const last = journal.findLast(({ type }) => type === "counting" || type === "share");
    if (last?.type === "counting") shareOf(last).isCutShort = true;
  }
  for (const [share, id] of answers) share.unseen.delete(id);
  return shares;
}

function newShare(): Share {
  const uses = { loaded: new Set<string>(), read: new Set<string>(), wrote: new Set<string>() };
  return { ...uses, counts: [], visits: [], unseen: new Map(), isCutShort: false, results: [], wasSkipped: false };
}

function addStretches(share: Share, entry: Entry & { stretches: Stretch[] }, layouts: Map<string, Layout>): void {
  const sums = new Map<Layout, number[]>();
  for (const { owner, layout: id, counted } of entry.stretches) {
    const layout = layouts.get(id) as Layout;
    const values = new Array<number>(layout.size).fill(0);
    for (let at = 0; at < counted.length; at += 2) values[counted[at]] = counted[at + 1];
    const counts = applyFormula(layout.formula, values);
    if (owner !== undefined) {
      const visited = packPositions(positionsOf(counts));
      const visits: TestFileVisits = { file: entry.file as string, loading: "", shared: "", tests: [] };
      if (typeof owner === "string") visits.tests.push([owner, visited]);
      else visits[owner.part] = visited;
      share.visits.push([layout.path, visits]);
    }
    const sum = sums.get(layout);
    if (sum) addAll(sum, counts);
    else sums.set(layout, counts);
  }
  for (const [{ path }, all] of sums) {
    const positions = positionsOf(all);
    share.counts.push([path, { at: packPositions(positions), counts: positions.map((at) => all[at]) }]);
  }
}

function positionsOf(counts: number[]): number[] {
  const positions: number[] = [];
  for (let at = 0; at < counts.length; at++) if (counts[at] !== 0) positions.push(at);
  return positions;
}

/** By the path of the source. */
export function visitsBySource(shares: Array<Pick<Share, "visits">>): Map<string, TestFileVisits[]> {
  const lists = new Map<string, TestFileVisits[]>();
  for (const [path, visits] of shares.flatMap((share) => share.visits)) {
    lists.get(path)?.push(visits) ?? lists.set(path, [visits]);
  }
  return new Map(Array.from(lists, ([path, list]) => [path, uniteVisits(list)]));
}
