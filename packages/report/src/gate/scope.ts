// The points that a rule judges, and where their misses are.
import { type CountedPoint, counted } from "@outedge/data";
import { countPoints, type Figures, missesOf, sumFigures } from "../figures.ts";
import type { FileReport, Report } from "../model.ts";
import { mostMissed } from "../ranking.ts";
import type { Place } from "../warnings.ts";

export interface ScopedFile extends Figures {
  report: FileReport;
  points: CountedPoint[];
}

export interface Scope extends Figures {
  files: ScopedFile[];
}

const MOST_FILES = 5;

export function scopeOf(files: ScopedFile[]): Scope {
  return { ...sumFigures(files), files };
}

export function wholeScope({ files }: Report): Scope {
  return scopeOf(files.map((report) => scopedFile(report, report.points)));
}

export function narrow({ files }: Scope, keep: (point: CountedPoint) => boolean): Scope {
  return scopeOf(files.map(({ report, points }) => scopedFile(report, points.filter(keep))));
}

/** Each miss in words, less those that the one before explains. */
export function placeMisses({ files }: Scope): Place[] {
  return files
    .filter((file) => missesOf(file) > 0)
    .flatMap(({ report, points }) => {
      const judged = new Set(points);
      const places: Place[] = [];
      let explained = false;
      for (const { point, implied, words } of report.misses) {
        if (!implied) explained = judged.has(point);
        const isRepeat = implied && (explained || places.at(-1)?.line === point.line);
        if (isRepeat || !judged.has(point)) continue;
        places.push({ path: report.path, line: point.line, message: words });
      }
      return places;
    });
}

/** The files with the most misses. */
export function placeFiles({ files }: Scope): Place[] {
  return mostMissed(files)
    .slice(0, MOST_FILES)
    .map((file) => placeFile(file, counted(missesOf(file), "miss", "misses")));
}

/** The file, at its first miss. */
export function placeFile({ report, points }: ScopedFile, message: string): Place {
  return { path: report.path, line: points.find(({ count }) => count === 0)?.line, message };
}

function scopedFile(report: FileReport, points: CountedPoint[]): ScopedFile {
  return { ...countPoints(points), report, points };
}
