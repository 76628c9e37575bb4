// The source with all that is to be shown on it, ready to be drawn a line at a time.
import { groupBy } from "../../group.ts";
import type { Miss } from "../../misses.ts";
import type { LineReport } from "../../model.ts";
import type { FileData } from "../page-data.ts";
import { paintRanges } from "./paint.ts";
import { type PagePoint, readPoints } from "./points.ts";
import { colourSyntax } from "./syntax.ts";
import { describeThrows, readTests, type SourceTests } from "./tests.ts";

export interface Note {
  line: number;
  kind: Miss["cause"] | "excluded";
  words: string;
  /** For a call that never returned: the tests in which it threw. */
  where?: string;
}

export interface AnnotatedSource {
  text: string;
  /** The offset of each line, and last of the line that would follow. */
  starts: number[];
  syntax: Uint8Array;
  paints: Uint8Array;
  /** By the offset of their mark. */
  marks: Map<number, PagePoint[]>;
  lines: Map<number, Omit<LineReport, "line">>;
  highestCount: number;
  /** By line. */
  notes: Map<number, Note[]>;
  misses: Note[];
  tests: SourceTests | undefined;
}

export function annotate(text: string, path: string, data: FileData): AnnotatedSource {
  const starts = [0];
  for (const line of text.replace(/\n$/, "").split("\n")) starts.push(starts[starts.length - 1] + line.length + 1);
  const lines: AnnotatedSource["lines"] = new Map();
  let highestCount = 1;
  for (const state of ["visited", "partial", "missed"] as const) {
    for (const [line, count] of data.lines[state]) {
      lines.set(line, { state, count });
      highestCount = Math.max(highestCount, count);
    }
  }
  const points = readPoints(data, text);
  const tests = readTests(data, points, starts);
  const misses = data.misses.map(
    ([line, kind, words, point]): Note => ({ line, kind, words, where: tests && describeThrows(tests.byPoint[point]) }),
  );
  const exclusions = data.exclusions.map(({ line, words }): Note => ({ line, kind: "excluded", words }));
  return {
    text,
    starts,
    syntax: colourSyntax(text, path),
    paints: paintRanges(text.length, points, data),
    marks: groupBy(points, ({ mark }) => mark),
    lines,
    highestCount,
    notes: groupBy([...misses, ...exclusions], ({ line }) => line),
    misses,
    tests,
  };
}
