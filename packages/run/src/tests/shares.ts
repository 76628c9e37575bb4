// A suite's journals, put together: what each test file did, in all of its processes.
import { type TestFileVisits, uniteVisits } from "@outedge/data";
import { type Entry, type FileUse, readJournals, readTables, type SparseCounts } from "./journal.ts";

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
  const tables = readTables(folder);
  const paths = new Map(Array.from(tables, ([id, table]): [string, string] => [id, JSON.parse(table).path]));
  const byFile = new Map<string, Share>();
  const runner = newShare();
  const shareOf = ({ file }: Entry): Share =>
    file === undefined ? runner : (byFile.get(file) ?? (byFile.set(file, newShare()).get(file) as Share));
  const answers: Array<[Share, string]> = [];
  let wasShared = false;
  for (const journal of readJournals(folder)) {
    for (const entry of journal) {
      if (entry.type === "answered") answers.push([shareOf(entry), entry.id]);
      else if (entry.type === "second") wasShared = true;
      else add(shareOf(entry), entry, paths);
    }
    const last = journal.findLast(({ type }) => type === "counting" || type === "share");
    if (last?.type === "counting") shareOf(last).isCutShort = true;
  }
  for (const [share, id] of answers) share.unseen.delete(id);
  return {
    tables: new Map(Array.from(tables, ([id, table]) => [paths.get(id) as string, table])),
    byFile,
    runner,
    wasShared,
  };
}

function newShare(): Share {
  const uses = { loaded: new Set<string>(), read: new Set<string>(), wrote: new Set<string>() };
  return { ...uses, counts: [], visits: [], unseen: new Map(), isCutShort: false, results: [], wasSkipped: false };
}

function add(share: Share, entry: Entry, paths: Map<string, string>): void {
  if ("paths" in entry) for (const path of entry.paths) share[entry.type].add(path);
  else if (entry.type === "started") share.unseen.set(entry.id, entry.command);
  else if (entry.type === "result") share.results.push(entry);
  else if (entry.type === "chosen") share.wasSkipped = entry.isSkipped;
  else if (entry.type === "share") {
    const file = entry.file as string;
    for (const [id, counts] of entry.counts) share.counts.push([paths.get(id) as string, counts]);
    for (const [id, visits] of entry.visits) share.visits.push([paths.get(id) as string, { file, ...visits }]);
  }
}

/** By the path of the source. */
export function visitsBySource(shares: Array<Pick<Share, "visits">>): Map<string, TestFileVisits[]> {
  const lists = new Map<string, TestFileVisits[]>();
  for (const [path, visits] of shares.flatMap((share) => share.visits)) {
    lists.get(path)?.push(visits) ?? lists.set(path, [visits]);
  }
  return new Map(Array.from(lists, ([path, list]) => [path, uniteVisits(list)]));
}
