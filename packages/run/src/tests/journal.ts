// How the threads of a test runner tell the run what each test file did. Each appends lines to a file of its own, as
// things happen, because a thread may be killed at any time.
import fs from "node:fs";
import { join } from "node:path";
import { digest, type Positions, type TestFileVisits, uniqueName, writeAtomically } from "@outedge/data";

// Taken at start-up: tests replace these with mocks.
const { existsSync, openSync, readdirSync, readFileSync, writeSync } = fs;

/** What a thread needs in order to take part. */
export interface SuiteAddress {
  root: string;
  /** Holds the journals. */
  folder: string;
  perTest: boolean;
  affected: boolean;
  /** The test file that the thread works for. With none, it works for the runner. */
  file?: string;
  /** The test in that file which started it, or which part of the file did. */
  owner?: string | { part: "loading" | "shared" };
  /** It is the test file's own process, under `node --test`. */
  isTestProcess?: boolean;
  /** How its parent started it: `pid` is absent if a shell stands between them. */
  start?: { id: string; pid?: number };
}

/** The counts of one source that are not 0. */
export interface SparseCounts {
  at: Positions;
  counts: number[];
}

export type FileUse = "loaded" | "read" | "wrote";

export type Event =
  /** A path that ends in `/` is a folder's list of names, and one that ends in `/**` is that list at every depth. */
  | { type: FileUse; paths: string[] }
  /** It has started a program. Unless that answers with the same `id`, what it reads cannot be seen. */
  | { type: "started"; id: string; command: string }
  | { type: "answered"; id: string }
  /** It has counters, and so owes a `share`. */
  | { type: "counting" }
  /** Each source is named by its table's id. */
  | { type: "share"; counts: Array<[string, SparseCounts]>; visits: Array<[string, Omit<TestFileVisits, "file">]> }
  | { type: "result"; passed: boolean; milliseconds: number }
  /** Another test file has run before it, with the same modules. */
  | { type: "second" }
  | { type: "chosen"; isSkipped: boolean };

export type Entry = Event & { file?: string };

export class Journal {
  private readonly folder: string;
  private descriptor: number | undefined;

  constructor(folder: string) {
    this.folder = folder;
  }

  add(file: string | undefined, event: Event): void {
    this.unlessEnded(() => {
      this.descriptor ??= openSync(join(this.folder, `${uniqueName()}.journal`), "a");
      const bytes = Buffer.from(`${JSON.stringify({ ...event, file })}\n`);
      for (let done = 0; done < bytes.length; ) done += writeSync(this.descriptor, bytes, done);
    });
  }

  /** Returns the table's id. All threads share one copy. */
  addTable(table: string): string {
    const id = digest(table);
    const file = join(this.folder, `${id}.table`);
    this.unlessEnded(() => existsSync(file) || writeAtomically(file, table, false));
    return id;
  }

  private unlessEnded(write: () => void): void {
    try {
      write();
    } catch {
      // The run has ended, and this thread has outlived it.
    }
  }
}

/** One list for each thread. A last line that was cut short is left out. */
export function* readJournals(folder: string): Generator<Entry[]> {
  for (const [, text] of readAll(folder, ".journal")) {
    const lines = text.split("\n").slice(0, -1);
    yield lines.map((line) => JSON.parse(line));
  }
}

/** By their ids. */
export function readTables(folder: string): Map<string, string> {
  return new Map(readAll(folder, ".table"));
}

function* readAll(folder: string, extension: string): Generator<[name: string, text: string]> {
  for (const name of readdirSync(folder)) {
    if (name.endsWith(extension)) yield [name.slice(0, -extension.length), readFileSync(join(folder, name), "utf8")];
  }
}
