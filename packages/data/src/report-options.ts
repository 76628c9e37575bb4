// What a user can ask of the reports and the gate. Apart from the code, so that reading settings loads none of it.
import type { PointKind } from "./points.ts";

export const EXPORT_FORMATS = [
  "json",
  "lcov",
  "cobertura",
  "istanbul",
  "json-summary",
  "coveralls",
  "markdown",
] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const REPORTERS = ["summary", "html", ...EXPORT_FORMATS] as const;
export type Reporter = (typeof REPORTERS)[number];

export const THEMES = ["auto", "light", "dark"] as const;
export type Theme = (typeof THEMES)[number];

/** The rules of the gate. Minimums are percentages; paths and globs start at the project root. */
export interface Thresholds {
  /** The minimum over all points. */
  min?: number;
  /** A minimum for each kind of point. */
  kinds?: Partial<Record<PointKind, number>>;
  /** The minimum that each file must reach on its own. */
  perFile?: number;
  /** For each glob, the minimum over the files that it matches. */
  globs?: Record<string, number>;
  /** The most points that may be left with no visit. */
  maxMisses?: number;
  /** A committed file of figures that coverage may not fall below. */
  baseline?: string;
  /** Judge only the points on lines changed since the merge base with this git ref. */
  diff?: string;
  /** Files or folders whose sources must all have data. */
  expect?: string[];
}

/** Near the start of every file of the HTML report, so that it is known again. */
export const GENERATOR = "outedge HTML report";
