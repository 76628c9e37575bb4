// The one model that every output reads. No output computes a figure of its own.
import { resolve } from "node:path";
import type { CountedExclusion, CountedPoint, Coverage, RunRecord, SourceCounts, TestFileVisits } from "@outedge/data";
import { countPoints, type Figures, sumFigures } from "./figures.ts";
import { findMisses, type Miss } from "./misses.ts";
import { findSource, type SourceText } from "./sources.ts";

export interface ReportOptions {
  /** The folder that the paths in the data start from. By default, the current one. */
  root?: string;
  /** Further folders in which to look for sources, from the root. */
  sourcePaths?: string[];
}

/** A line on which at least one point begins. */
export interface LineReport {
  line: number;
  state: "visited" | "partial" | "missed";
  /** The highest count among the points that begin here. */
  count: number;
}

export interface FileReport extends Figures {
  path: string;
  points: CountedPoint[];
  exclusions: CountedExclusion[];
  /** Which tests visited it, where `perTest` has recorded that. */
  tests?: TestFileVisits[];
  readonly lines: LineReport[];
  /** The lines on which a point with no visit begins. */
  readonly uncoveredLines: number[];
  /** Every point with no visit, put in words. */
  readonly misses: Miss[];
  /** Read on first use, so that figures alone need no sources. */
  readonly source: SourceText;
}

/** A file that an `exclude-file` attribute left out. */
export interface ExcludedFile {
  path: string;
  reason: string;
  readonly source: SourceText;
}

export interface Report extends Figures {
  /** The absolute folder that the paths start from. */
  root: string;
  /** In the order of their paths. */
  files: FileReport[];
  excludedFiles: ExcludedFile[];
  /** The runs that the data comes from. */
  runs?: RunRecord[];
}

export function summarize(coverage: Coverage, { root = ".", sourcePaths = [] }: ReportOptions = {}): Report {
  const files: FileReport[] = [];
  const excludedFiles: ExcludedFile[] = [];
  const roots = [".", ...sourcePaths].map((folder) => resolve(root, folder));
  for (const source of coverage.sources.toSorted((a, b) => (a.path < b.path ? -1 : 1))) {
    const whole = source.exclusions.find(({ scope }) => scope === "file");
    if (whole) excludedFiles.push(reportExcludedFile(source, whole.reason, roots));
    else files.push(reportFile(source, roots));
  }
  return { ...sumFigures(files), root: roots[0], files, excludedFiles, runs: coverage.runs };
}

function reportExcludedFile(counts: SourceCounts, reason: string, roots: string[]): ExcludedFile {
  let source: SourceText | undefined;
  return {
    path: counts.path,
    reason,
    get source() {
      source ??= findSource(counts, roots);
      return source;
    },
  };
}

function reportFile(counts: SourceCounts, roots: string[]): FileReport {
  const { path, points, exclusions } = counts;
  const excluded = exclusions.reduce((sum, exclusion) => sum + exclusion.points, 0);
  let lines: LineReport[] | undefined;
  let misses: Miss[] | undefined;
  let source: SourceText | undefined;
  return {
    path,
    ...countPoints(points, excluded),
    points,
    exclusions,
    tests: counts.tests,
    get lines() {
      lines ??= reportLines(points);
      return lines;
    },
    get uncoveredLines() {
      return this.lines.filter(({ state }) => state !== "visited").map(({ line }) => line);
    },
    get misses() {
      misses ??= findMisses(points, this.source);
      return misses;
    },
    get source() {
      source ??= findSource(counts, roots);
      return source;
    },
  };
}

function reportLines(points: CountedPoint[]): LineReport[] {
  const lines: LineReport[] = [];
  for (const { line, count } of points) {
    const state = count > 0 ? "visited" : "missed";
    const last = lines.at(-1);
    if (last?.line !== line) {
      lines.push({ line, state, count });
      continue;
    }
    if (last.state !== state) last.state = "partial";
    last.count = Math.max(last.count, count);
  }
  return lines;
}

/** Ascending line numbers as `1-3, 7-8`. */
export function formatLineRanges(lines: number[]): string {
  const ranges: Array<[first: number, last: number]> = [];
  for (const line of lines) {
    const range = ranges.at(-1);
    if (range && line <= range[1] + 1) range[1] = line;
    else ranges.push([line, line]);
  }
  return ranges.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`)).join(", ");
}
