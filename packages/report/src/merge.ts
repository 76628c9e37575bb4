import {
  addCounts,
  type CountedPoint,
  type Coverage,
  InputError,
  mergeRuns,
  type RunRecord,
  type SourceCounts,
  uniteVisits,
} from "@outedge/data";

/**
 * Adds up counts, source by source; they saturate. Takes data one at a time, so that a generator can stream it.
 * The inputs are left as they were.
 */
export function merge(...inputs: Array<Coverage | Iterable<Coverage>>): Coverage {
  const byPath = new Map<string, SourceCounts>();
  const runs: RunRecord[] = [];
  for (const input of inputs) {
    for (const { sources, runs: own = [] } of "sources" in input ? [input] : input) {
      runs.push(...own);
      for (const source of sources) {
        const sum = byPath.get(source.path);
        if (sum === undefined) byPath.set(source.path, copyOf(source));
        else addInto(sum, source);
      }
    }
  }
  const sources = [...byPath.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  return runs.length > 0 ? { sources, runs: mergeRuns(runs) } : { sources };
}

function copyOf(source: SourceCounts): SourceCounts {
  return {
    ...source,
    points: source.points.map((point) => ({ ...point })),
    exclusions: source.exclusions.map((exclusion) => ({ ...exclusion })),
  };
}

function addInto(sum: SourceCounts, source: SourceCounts): void {
  if (sum.hash !== source.hash) {
    throw conflict(sum, source, "two versions of this source", "delete the older data, or measure one commit");
  }
  if (!haveSamePoints(sum, source)) {
    throw conflict(
      sum,
      source,
      "different points for this source",
      "measure every run with the same outedge version, `neverReturns` and `points` settings, and imported files",
    );
  }
  source.points.forEach(({ count, reached }, index) => {
    const point = sum.points[index];
    point.count = addCounts(point.count, count);
    if (reached !== undefined) point.reached = addCounts(point.reached ?? 0, reached);
  });
  if (source.tests) sum.tests = sum.tests ? uniteVisits([...sum.tests, ...source.tests]) : source.tests;
  source.exclusions.forEach(({ returned }, index) => {
    sum.exclusions[index].returned = addCounts(sum.exclusions[index].returned, returned);
  });
}

function haveSamePoints(a: SourceCounts, b: SourceCounts): boolean {
  return (
    a.points.length === b.points.length &&
    a.exclusions.length === b.exclusions.length &&
    a.points.every((point, index) => isSamePoint(point, b.points[index]))
  );
}

function isSamePoint(a: CountedPoint, b: CountedPoint): boolean {
  return (
    a.form === b.form &&
    a.line === b.line &&
    a.column === b.column &&
    a.endLine === b.endLine &&
    a.endColumn === b.endColumn
  );
}

function conflict(a: SourceCounts, b: SourceCounts, what: string, fix: string): InputError {
  return new InputError(`${a.path}: ${a.origin ?? "one run"} and ${b.origin ?? "another run"} hold ${what}; ${fix}`);
}
