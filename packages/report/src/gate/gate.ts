// The gate: a report and its rules in, a verdict out.

import type { Thresholds } from "@outedge/data";
import { findIncompleteRuns, findRunWarnings } from "../incomplete-runs.ts";
import type { Report } from "../model.ts";
import { type Finding, findEmptiness, findIdleAttributes, findStale } from "../warnings.ts";
import { checkBaseline } from "./baseline.ts";
import { changedPoints, type PointsOf } from "./changed-points.ts";
import { findChanges } from "./changes.ts";
import { checkChangedSources, checkExpected } from "./expect.ts";
import { checkMinimums, hasMinimums } from "./minimums.ts";
import { narrow, wholeScope } from "./scope.ts";
import type { Failure, Verdict } from "./verdict.ts";

export interface GateOptions {
  /** Lists the project's sources, as paths from the root. `expect` needs it; with it, `diff` sees new files too. */
  sources?: () => string[];
  /** With it, `diff` also sees a file that was moved into the sources, and an attribute that was removed. */
  pointsOf?: PointsOf;
}

export function checkGate(report: Report, thresholds: Thresholds = {}, options: GateOptions = {}): Verdict {
  const { sources, pointsOf } = options;
  const { diff, baseline, expect = [] } = thresholds;
  const warnings = [...findRunWarnings(report), ...findIdleAttributes(report)];
  const failures = asDataFailures([...findIncompleteRuns(report), ...findEmptiness(report)]);
  if (report.total === 0) return { passed: false, failures, warnings };

  if (diff === undefined && hasNoSources(report)) {
    warnings.push({ message: "none of the sources is here, so the data is taken to be up to date", places: [] });
  } else {
    failures.push(...asDataFailures([...findStale(report, "changed"), ...findStale(report, "missing")]));
  }
  if (expect.length > 0) failures.push(...checkExpected(report, expect, sources?.() ?? []));
  if (baseline !== undefined) failures.push(...checkBaseline(report, baseline));

  let scope = wholeScope(report);
  let changed: Verdict["changed"];
  if (diff !== undefined) {
    const listed = sources?.() ?? [];
    const changes = findChanges(report.root, diff, new Set([...listed, ...report.files.map(({ path }) => path)]));
    const points = new Set(
      report.files.flatMap((file) => {
        const change = changes.get(file.path);
        return change ? changedPoints(file, change, pointsOf) : [];
      }),
    );
    scope = narrow(scope, (point) => points.has(point));
    changed = { since: diff, visited: scope.visited, total: scope.total };
    failures.push(...checkChangedSources(report, changes, listed));
  }
  // On its own `diff` could never fail, so it then asks for every changed point.
  const rules = diff === undefined || hasMinimums(thresholds) ? thresholds : { diff, min: 100 };
  failures.push(...checkMinimums(scope, rules));
  return { passed: failures.length === 0, failures, warnings, changed };
}

/** So it is in a CI job that has only the data. Where some sources are present, an absent one was deleted. */
function hasNoSources({ files }: Report): boolean {
  return files.every(({ source }) => source.status === "missing");
}

function asDataFailures(findings: Finding[]): Failure[] {
  return findings.map((finding) => ({ rule: "data", ...finding }));
}
