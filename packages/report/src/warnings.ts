// What is amiss in a report, short of failing a gate.
import { ALWAYS, CHECK, type CountedExclusion, counted, UNREAD } from "@outedge/data";
import type { Report } from "./model.ts";

/** A file or one of its lines, with what there is to say of it. The path starts at the project root. */
export interface Place {
  path: string;
  line?: number;
  message: string;
}

export interface Finding {
  message: string;
  places: Place[];
}

export const STALE_WORDS = { changed: "changed since the run", missing: "not found" };
export const STALE_FIX = "run the tests again, or name the folder with the measured sources in --source-path";

/** The sources that are not as they were measured. */
export function findStale(report: Report, status: "changed" | "missing"): Finding[] {
  const places = [...report.files, ...report.excludedFiles]
    .filter(({ source }) => source.status === status)
    .map(({ path }) => ({ path, message: STALE_WORDS[status] }));
  if (places.length === 0) return [];
  return [{ message: `${counted(places.length, "source")} ${STALE_WORDS[status]}; ${STALE_FIX}`, places }];
}

/** Attributes that do nothing, and exclusions that the counts show to be wrong. */
export function findIdleAttributes({ files }: Report): Finding[] {
  const attributes: Place[] = [];
  const checks: Place[] = [];
  for (const { path, exclusions } of files) {
    for (const exclusion of exclusions) {
      const fault = faultOf(exclusion);
      if (fault === undefined) continue;
      const { attribute, attributeLine: line } = exclusion;
      if (attribute === CHECK) checks.push({ path, line, message: fault });
      else attributes.push({ path, line, message: `\`${attribute}\` ${fault}` });
    }
  }
  const fix = "if the code is meant to run, give the value another type than `never`; if not, mark it `@coverage off`";
  return [
    { message: `${counted(attributes.length, "attribute")} can be removed`, places: attributes },
    { message: `${counted(checks.length, CHECK)} ran, though excluded as unreachable; ${fix}`, places: checks },
  ].filter(({ places }) => places.length > 0);
}

export function findEmptiness({ total }: Report): Finding[] {
  if (total > 0) return [];
  const fix = "run the tests with outedge, and see that `include` and `exclude` leave some sources in";
  return [{ message: `no points were measured; ${fix}`, places: [] }];
}

function faultOf({ attribute, points, returned }: CountedExclusion): string | undefined {
  if (returned === 0) return points === 0 && attribute !== UNREAD ? "excludes no point" : undefined;
  const times = counted(returned, "time");
  if (attribute === CHECK) return `ran ${times}`;
  return attribute === ALWAYS ? `is wrong: the other arm was taken ${times}` : `is on a call that returned ${times}`;
}
