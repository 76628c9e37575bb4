// How the threads of a test runner tell the run what each test file did. Each appends lines to a file of its own, as
// things happen, because a thread may be killed at any time.
import fs from "node:fs";
import { join } from "node:path";
import { type Entry as Counters, digest, type Formula, onRealDisk, uniqueName, writeAtomically } from "@outedge/data";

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

/** What one source's counters counted in one stretch of time. Their formula is left to the run, which meets it often. */
export interface Stretch {
  /** Only with `perTest`. */
  owner?: SuiteAddress["owner"];
  /** The id of the source's layout. */
  layout: string;
  /** The index of each counter that moved, and by how much. */
  counted: number[];
}

/** What gives meaning to a source's counters. */
export interface Layout {
  path: string;
  table: string;
  formula: Formula;
  size: number;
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
  | { type: "share"; stretches: Stretch[] }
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

  /** Returns the id of the layout of the counters that have this key in the registry. All threads share one copy. */
  addLayout(key: string, { table, formula, counters }: Counters): string {
    const id = /^[\w@]+$/.test(key) ? key : digest(key);
    const file = join(this.folder, `${id}.layout`);
    this.unlessEnded(
      () => existsSync(file) || writeAtomically(file, [table, formula, counters.length].join("\n"), false),
    );
    return id;
  }

  private unlessEnded(write: () => void): void {
    try {
      onRealDisk(write);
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
export function readLayouts(folder: string): Map<string, Layout> {
  const layouts = Array.from(readAll(folder, ".layout"), ([id, text]): [string, Layout] => {
    const [table, formula, size] = text.split("\n");
    return [id, { path: JSON.parse(table).path, table, formula: JSON.parse(formula), size: Number(size) }];
  });
  return new Map(layouts);
}

function* readAll(folder: string, extension: string): Generator<[name: string, text: string]> {
  for (const name of readdirSync(folder)) {
    if (name.endsWith(extension)) yield [name.slice(0, -extension.length), readFileSync(join(folder, name), "utf8")];
  }
}
