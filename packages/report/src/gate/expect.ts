// Sources that should have data and have none.
import { relative, resolve, sep } from "node:path";
import { counted } from "@outedge/data";
import type { Report } from "../model.ts";
import type { Changes } from "./changes.ts";
import type { Failure } from "./verdict.ts";

const FIX = "run the tests again, or correct `include` and `exclude` in outedge.config.json";

export function checkExpected(report: Report, expected: string[], sources: string[]): Failure[] {
  return expected.flatMap((path): Failure[] => {
    const base = relative(report.root, resolve(report.root, path)).replaceAll(sep, "/");
    const under = sources.filter((source) => base === "" || source === base || source.startsWith(`${base}/`));
    const shown = base || ".";
    if (under.length > 0) return checkHaveData("expect", report, under, `under ${shown}`);
    const message = `there is no source under ${shown}; correct the path, or check out the sources`;
    return [{ rule: "expect", message, places: [] }];
  });
}

/** A file written after the run has no points in the data, and would pass as a change that touches none. */
export function checkChangedSources(report: Report, changes: Changes, sources: string[]): Failure[] {
  const changed = sources.filter((path) => changes.has(path));
  return checkHaveData("diff", report, changed, "in the change");
}

function checkHaveData(rule: Failure["rule"], report: Report, paths: string[], where: string): Failure[] {
  const measured = new Set([...report.files, ...report.excludedFiles].map(({ path }) => path));
  const places = paths.filter((path) => !measured.has(path)).map((path) => ({ path, message: "no data" }));
  if (places.length === 0) return [];
  return [{ rule, message: `no data for ${counted(places.length, "source")} ${where}; ${FIX}`, places }];
}
