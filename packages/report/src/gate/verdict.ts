// What the gate says.
import type { Thresholds } from "@outedge/data";
import type { Figure } from "../figures.ts";
import type { Finding } from "../warnings.ts";

export interface Failure extends Finding {
  /** The threshold that was missed, or `data` if the data is stale or there is none. */
  rule: keyof Thresholds | "data";
}

export interface Verdict {
  passed: boolean;
  failures: Failure[];
  warnings: Finding[];
  /** Under `diff`: the figure for the points on changed lines. */
  changed?: Figure & { since: string };
}
