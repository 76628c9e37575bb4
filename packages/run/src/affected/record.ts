// The record that `--affected` keeps from one run to the next. Every path in it starts at the root, so it can be moved.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { codeOf, messageOf, type TestFileVisits, writeAtomically } from "@outedge/data";
import type { Settings } from "@outedge/project";
import { locateProjectData } from "@outedge/runtime";
import { warn } from "../notices.ts";
import type { SparseCounts } from "../tests/shares.ts";

declare const BUILD_DIGEST: string;

/** The files that something depends on. */
export interface Uses {
  /** As modules, so that only their code matters. */
  loaded: string[];
  /** As data, or looked for and not found. */
  read: string[];
}

export interface TestRecord extends Uses {
  file: string;
  milliseconds: number;
  /** Why it must run next time, whatever changes. */
  mustRun?: string;
  /** A program that it started, whose reads cannot be seen. */
  unseen?: string;
  /** By the path of the source. */
  counts: Array<[string, SparseCounts]>;
  visits: Array<[string, TestFileVisits]>;
}

export interface ModuleRecord {
  path: string;
  text: string;
  /** For a source. */
  table?: string;
}

/** Globs from a folder, which is given from the root. */
export interface TestPattern {
  folder: string;
  include: string[];
  exclude: string[];
}

export interface SuiteRecord {
  /** The runner, its folder and its arguments. */
  command: string;
  node: string;
  /** Those that decide what is counted. */
  settings: Settings;
  patterns: TestPattern[];
  /** Why no test file of this suite can be skipped. */
  obstacle?: string;
  /** The state of each file of the project, and of each other file that was used. */
  files: Array<[path: string, state: string]>;
  modules: ModuleRecord[];
  /** What the runner, or another part of the command, used for all test files. */
  runner: Uses;
  /** Files that the run wrote. */
  outputs: string[];
  tests: TestRecord[];
}

function recordFile(root: string): string {
  const { folder, stem } = locateProjectData(root);
  return join(folder, `${stem}affected.record`);
}

/** The suites of the last run, or why there are none. */
export function readRecord(root: string): SuiteRecord[] | string {
  const file = recordFile(root);
  try {
    const { build, suites } = JSON.parse(gunzipSync(readFileSync(file)).toString());
    return build === BUILD_DIGEST ? suites : "another version of outedge made the record";
  } catch (error) {
    if (codeOf(error) === "ENOENT") return "there is no record of an earlier run";
    return `${relative(".", file)} cannot be read (${messageOf(error)})`;
  }
}

export function writeRecord(root: string, suites: SuiteRecord[]): void {
  const file = recordFile(root);
  try {
    writeAtomically(file, gzipSync(JSON.stringify({ build: BUILD_DIGEST, suites }), { level: 1 }));
  } catch (error) {
    warn(`${file}: the record of tests cannot be saved (${messageOf(error)}); set OUTEDGE_FILE to a place that can`);
  }
}
