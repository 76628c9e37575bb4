// Finding and reading `.coverage` files.
import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { type Coverage, codeOf, EXTENSION, InputError, MAGIC, messageOf, parseCoverage } from "@outedge/data";
import { merge } from "./merge.ts";
import { Repeats } from "./repeats.ts";

const MEGABYTE = 1024 * 1024;
const MOST_MEGABYTES = 200;
/** What a byte of data takes once its points are objects, with room for the reports. */
const MEMORY_PER_BYTE = 20;

export interface ReadOptions {
  /** Called after each file. */
  onProgress?: (done: number, total: number) => void;
}

export function readFile(file: string): Coverage {
  return parseCoverage(textOf(file), file);
}

/** Reads and merges files, and the `.coverage` files at any depth in folders, holding one at a time. */
export function readFiles(paths: string[], { onProgress }: ReadOptions = {}): Coverage {
  return merge(readEach(findDataFiles(paths), onProgress));
}

/** A file that is named twice, or through a link, is listed once. */
export function findDataFiles(paths: string[]): string[] {
  const files = paths.flatMap((path) =>
    explainFailure(path, () => (statSync(path).isDirectory() ? filesIn(path) : [path])),
  );
  return [...new Map(files.map((file) => [explainFailure(file, () => realpathSync.native(file)), file])).values()];
}

export function isDataFile(file: string): boolean {
  return beginningOf(file) === MAGIC;
}

function* readEach(files: string[], onProgress: ReadOptions["onProgress"]): Generator<Coverage> {
  const repeats = new Repeats();
  for (const [index, file] of files.entries()) {
    yield parseCoverage(textOf(file), file, (line) => repeats.take(line));
    onProgress?.(index + 1, files.length);
  }
  yield repeats.total();
}

/** A foreign file is refused on its first bytes, however large it is. */
function textOf(file: string): string {
  const head = explainFailure(file, () => beginningOf(file));
  if (head !== MAGIC) return head;
  checkSize(file);
  return explainFailure(file, () => readFileSync(file, "latin1"));
}

function checkSize(file: string): void {
  const megabytes = Math.ceil(explainFailure(file, () => statSync(file).size) / MEGABYTE);
  const start = `${file}: too large to read (${megabytes} MB)`;
  if (megabytes > MOST_MEGABYTES) {
    throw new InputError(
      `${start}, as the limit is ${MOST_MEGABYTES} MB; measure fewer sources in one run, with "include"`,
    );
  }
  const needed = megabytes * MEMORY_PER_BYTE;
  if (megabytes > 1 && needed * MEGABYTE > heapLimit()) {
    throw new InputError(`${start} in this much memory; set NODE_OPTIONS=--max-old-space-size=${needed}`);
  }
}

/** Node's `v8` module is slow to load, and only a large file needs it. */
function heapLimit(): number {
  const v8: typeof import("node:v8") = createRequire(import.meta.url)("node:v8");
  return v8.getHeapStatistics().heap_size_limit;
}

/** Follows links to folders, and `seen` keeps it out of their loops. */
function filesIn(folder: string, seen = new Set<string>()): string[] {
  const real = realpathSync.native(folder);
  if (seen.has(real)) return [];
  seen.add(real);
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      const target = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry;
      if (target?.isDirectory()) return entry.name === "node_modules" ? [] : filesIn(path, seen);
      return entry.name.endsWith(EXTENSION) ? [path] : [];
    })
    .sort();
}

function beginningOf(file: string): string {
  const bytes = Buffer.alloc(MAGIC.length);
  const descriptor = openSync(file, "r");
  try {
    return bytes.toString("latin1", 0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

function explainFailure<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (codeOf(error) === "ENOENT") {
      throw new InputError(
        `${path}: no such file or folder; run the tests with outedge first, or name where the data is`,
      );
    }
    throw new InputError(`${path}: cannot be read (${messageOf(error)}); check the path and its permissions`);
  }
}
