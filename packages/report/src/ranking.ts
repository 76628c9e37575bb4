// Which files to show first, when there is no room for all.
import { type Figure, missesOf } from "./figures.ts";

/** The files that have a miss, lowest share first; of two with one share, the one with more misses. */
export function leastCovered<File extends Figure>(files: File[]): File[] {
  return mostMissed(files).sort((a, b) => a.visited * b.total - b.visited * a.total);
}

/** The files that have a miss, most misses first. */
export function mostMissed<File extends Figure>(files: File[]): File[] {
  return files.filter((file) => missesOf(file) > 0).sort((a, b) => missesOf(b) - missesOf(a));
}
