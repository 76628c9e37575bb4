// What a page hands to its script. Tuples, since they are most of a report's size after the source itself.
import type { PointForm, TestFileVisits } from "@outedge/data";
import type { Figures } from "../figures.ts";
import type { Miss } from "../misses.ts";
import type { LineReport } from "../model.ts";
import type { SourceText } from "../sources.ts";

/** Offsets into the source, whose lines are joined by one character. */
export type Span = [start: number, length: number];

export interface FileData {
  /** The forms that points name by their position here. */
  forms: PointForm[];
  points: Array<[...Span, form: number, count: number, reached?: number]>;
  lines: Record<LineReport["state"], Array<[line: number, count: number]>>;
  /** The misses that no other explains. */
  misses: Array<[line: number, cause: Miss["cause"], words: string, point: number]>;
  exclusions: Array<{ dimmed?: Span; line: number; words: string }>;
  tests?: TestFileVisits[];
}

export interface IndexEntry extends Figures {
  path: string;
  href: string;
  neverReturned: number;
  source: SourceText["status"];
}
