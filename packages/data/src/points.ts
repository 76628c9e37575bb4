// The vocabulary that the rewriter, the runtime and the reports share.

import type { RunRecord } from "./runs.ts";
import type { TestFileVisits } from "./test-visits.ts";

export const POINT_KINDS = ["function", "statement", "branch", "out-edge"] as const;
export type PointKind = (typeof POINT_KINDS)[number];

/** Each form that a point can take, with its kind. A form's position here is its number in a `.coverage` file. */
export const FORMS = {
  function: "function",
  statement: "statement",
  call: "out-edge",
  await: "out-edge",
  true: "branch",
  false: "branch",
  "missing-else": "branch",
  "right-ran": "branch",
  "right-skipped": "branch",
  case: "branch",
  default: "branch",
  catch: "branch",
  "default-value": "branch",
  "list-item": "branch",
  "list-empty": "branch",
  pending: "branch",
  fulfilled: "branch",
  rejected: "branch",
  "chain-continued": "branch",
  "chain-cut": "branch",
  "operand-true": "branch",
  "operand-false": "branch",
} as const satisfies Record<string, PointKind>;
export type PointForm = keyof typeof FORMS;

/** Which of the optional arms are points. */
export interface PointChoice {
  /** "Right side skipped" is an arm of `&&`, `||`, `??` and their `=` forms. On by default. */
  shortCircuits?: boolean;
  /** Each `?.` has two arms: it went on, and it cut the chain short. */
  optionalChains?: boolean;
  /** In the condition of an `if`, `?:` or loop, the last operand of `&&` or `||` must be both true and false. */
  conditions?: boolean;
}

/** The `attribute` of the two exclusions that say their code never runs. */
export const CHECK = "exhaustiveness check";
export const ALWAYS = "@coverage always";

/** Counts stop here: the largest whole number that JavaScript holds exactly. */
const MAX_COUNT: number = Number.MAX_SAFE_INTEGER;

/** Lines start at 1. Columns start at 0, in UTF-16 units. The end is just past the last character. */
export interface Range {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Point extends Range {
  kind: PointKind;
  form: PointForm;
  /** For a function: its name, where the source gives one. */
  name?: string;
  /** For a branch: a number that the arms of one `if`, `?:`, `switch` or operator share within the file. */
  decision?: number;
}

export interface CountedPoint extends Point {
  count: number;
  /** For an out-edge: how often execution got as far as the call or `await`. */
  reached?: number;
}

/** Stands in place of an attribute, on a part of a component that outedge cannot read. */
export const UNREAD = "not measured";

/** Code whose points an attribute, or an exhaustiveness check, took away. */
export interface Exclusion extends Range {
  /** As written, such as `@coverage off` or `istanbul ignore next`; or `exhaustiveness check`. */
  attribute: string;
  /** The line of the comment. */
  attributeLine: number;
  /** The text after ` -- `, or the empty string. */
  reason: string;
  /** What goes: all points in the range, one call's out-edge, or the whole file. */
  scope: "range" | "out-edge" | "file";
  /** How many points went. */
  points: number;
}

export interface CountedExclusion extends Exclusion {
  /** How often a call marked `no-return` did return, or code ran that `always` or an exhaustiveness check excludes. */
  returned: number;
}

/** What is known of one source before it runs. */
export interface SourcePoints {
  /** From the project root, with forward slashes. */
  path: string;
  /** Names the version of the text. */
  hash: string;
  /** In source order; of two that begin together, the longer is first. */
  points: Point[];
  exclusions: Exclusion[];
}

export interface SourceCounts extends SourcePoints {
  points: CountedPoint[];
  exclusions: CountedExclusion[];
  /** Which tests visited it, where `perTest` has recorded that. */
  tests?: TestFileVisits[];
  /** The data file that this was first read from. */
  origin?: string;
}

/** The contents of a `.coverage` file, or of many merged. */
export interface Coverage {
  sources: SourceCounts[];
  /** Absent for data that was saved outside any run. */
  runs?: RunRecord[];
}

export function addCounts(a: number, b: number): number {
  return Math.min(a + b, MAX_COUNT);
}
