// A first run's figure is often low only because demos or tools were counted. One line says where they are.
import { missesOf, sumFigures } from "../figures.ts";
import { groupBy } from "../group.ts";
import type { Report } from "../model.ts";
import { mostMissed } from "../ranking.ts";
import type { Terminal } from "./terminal.ts";

const MOST_NAMED = 3;

/** Nothing unless those folders hold most of the misses. */
export function describeUnvisitedFolders(report: Report, { locate }: Terminal): string[] {
  const visited = new Set(report.files.flatMap((file) => (file.visited > 0 ? foldersOf(file.path) : [])));
  const groups = groupBy(report.files, ({ path }) => foldersOf(path).find((folder) => !visited.has(folder)));
  const folders = mostMissed([...groups].flatMap(([path, files]) => (path ? { path, ...sumFigures(files) } : [])));
  const misses = missesOf(sumFigures(folders));
  if (report.visited === 0 || misses * 2 <= missesOf(report)) return [];
  const names = folders.slice(0, MOST_NAMED).map(({ path }) => `${locate(path) || "."}/`);
  const more = folders.length > MOST_NAMED ? ` and ${folders.length - MOST_NAMED} more` : "";
  return [
    `${misses} of the ${missesOf(report)} misses are in folders that no test loaded or ran: ${names.join(", ")}${more}. Test them, or list them in "exclude".`,
  ];
}

/** From the top down. */
function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}
