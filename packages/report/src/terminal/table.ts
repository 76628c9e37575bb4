// A row for each file: its share, its figure, its path and the lines with a miss.
import { colour, formatPercentage } from "../figures.ts";
import { type FileReport, formatLineRanges } from "../model.ts";
import { padEnd, type Terminal, widest } from "./terminal.ts";

const SHARE_WIDTH = "100.00%".length;
const GAP = "  ";
/** One long path should not leave the other rows without room for their lines. */
const ROOM_FOR_LINES = 16;

export function fileTable(files: FileReport[], { paint, width, locate }: Terminal): string[] {
  const visitedWidth = widest(files.map(({ visited }) => `${visited}`));
  const totalWidth = widest(files.map(({ total }) => `${total}`));
  const paths = files.map(({ path }) => locate(path));
  const room = width - (SHARE_WIDTH + visitedWidth + 1 + totalWidth + 3 * GAP.length);
  const pathWidth = Math.min(widest(paths), room - ROOM_FOR_LINES);
  return files.map((file, index) => {
    const share = paint[colour(file)](formatPercentage(file).padStart(SHARE_WIDTH));
    const figure = `${`${file.visited}`.padStart(visitedWidth)}/${`${file.total}`.padEnd(totalWidth)}`;
    // A path is never cut, because an editor could not open what is left.
    const path = padEnd(paths[index], pathWidth);
    const lines = fitRanges(formatLineRanges(file.uncoveredLines), room - widest([path]));
    return [share, figure, ...(lines === "" ? [paths[index]] : [path, paint.dim(lines)])].join(GAP);
  });
}

/** Cuts between ranges: half a number would be another line's. */
function fitRanges(ranges: string, width: number): string {
  if (ranges.length <= width) return ranges;
  const end = ranges.lastIndexOf(", ", width - ", …".length);
  return end < 0 ? "" : `${ranges.slice(0, end)}, …`;
}
