// The rules that set a bar for figures: in total, per kind, per file, per glob, and the most misses.

import { counted, POINT_KINDS, pathUnder, splitGlob, type Thresholds } from "@outedge/data";
import picomatch from "picomatch";
import { type Figure, formatFigure, missesOf } from "../figures.ts";
import { leastCovered } from "../ranking.ts";
import type { Place } from "../warnings.ts";
import { KIND_NAMES } from "../words.ts";
import { narrow, placeFile, placeFiles, placeMisses, type Scope, scopeOf } from "./scope.ts";
import type { Failure } from "./verdict.ts";

/** Up to this many misses are named one by one. */
const FEW_MISSES = 10;
const DECIMALS = 12;

export function hasMinimums({ min, kinds = {}, perFile, globs = {}, maxMisses }: Thresholds): boolean {
  return [min, perFile, maxMisses, ...Object.values(kinds), ...Object.values(globs)].some((bar) => bar !== undefined);
}

export function checkMinimums(scope: Scope, thresholds: Thresholds): Failure[] {
  const { min = 0, kinds = {}, perFile = 0, globs = {}, maxMisses = Infinity, diff } = thresholds;
  const failures: Failure[] = [];
  const where = (part: Scope): Place[] =>
    diff !== undefined || missesOf(part) <= FEW_MISSES ? placeMisses(part) : placeFiles(part);
  const judge = (rule: Failure["rule"], subject: string, part: Scope, minimum: number): void => {
    if (shortfall(part, minimum) === 0) return;
    failures.push({ rule, message: `${subject} ${describeShortfall(part, minimum)}`, places: where(part) });
  };
  const changed = diff === undefined ? "" : "changed ";

  judge("min", `${changed}points`, scope, min);
  for (const kind of POINT_KINDS) {
    const minimum = kinds[kind];
    if (minimum === undefined) continue;
    const part = narrow(scope, (point) => point.kind === kind);
    judge("kinds", `${changed}${KIND_NAMES[kind]}`, part, minimum);
  }
  for (const [glob, minimum] of Object.entries(globs)) {
    const matches = matcherFor(glob, scope);
    const files = scope.files.filter(({ report }) => matches(report.path));
    if (files.length > 0) judge("globs", `${changed}points in ${glob}`, scopeOf(files), minimum);
    else failures.push({ rule: "globs", message: `${glob} matches no measured file; correct the glob`, places: [] });
  }
  const low = leastCovered(scope.files).filter((file) => shortfall(file, perFile) > 0);
  if (low.length > 0) {
    const places = low.map((file) => placeFile(file, `${changed}points ${describeShortfall(file, perFile)}`));
    failures.push({ rule: "perFile", message: `${counted(low.length, "file")} below ${perFile}%`, places });
  }
  const misses = missesOf(scope);
  if (misses > maxMisses) {
    const excess = `${misses - maxMisses} more than the ${maxMisses} allowed`;
    const message = `${counted(misses, `${changed}point`)} with no visit, ${excess}`;
    failures.push({ rule: "maxMisses", message, places: where(scope) });
  }
  return failures;
}

/** How many more points need a visit. In whole numbers, because in floating point 29 / 100 * 100 is under 29. */
function shortfall({ visited, total }: Figure, minimum: number): number {
  const whole = 100n * 10n ** BigInt(DECIMALS);
  const share = BigInt(minimum.toFixed(DECIMALS).replace(".", ""));
  return Math.max(0, Number((share * BigInt(total) + whole - 1n) / whole) - visited);
}

function describeShortfall(figure: Figure, minimum: number): string {
  return `at ${formatFigure(figure)}, ${counted(shortfall(figure, minimum), "point")} short of ${minimum}%`;
}

/** As in `include`, a folder means its contents, and the names of measured files and folders stand for themselves. */
function matcherFor(glob: string, { files }: Scope): (path: string) => boolean {
  const exists = (path: string): boolean => files.some(({ report }) => pathUnder(path, report.path) !== undefined);
  const { base, rest } = splitGlob(glob, exists);
  const globs = /^!|\*$/.test(rest) ? [rest] : [rest, `${rest}/**`];
  const matches = rest === "" ? () => true : picomatch(globs, { dot: true, nonegate: base !== "" });
  return (path) => {
    const under = pathUnder(base, path);
    return under !== undefined && matches(under);
  };
}
