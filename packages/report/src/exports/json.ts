// Our own export: every point, with its count.
import type { Report } from "../model.ts";

export function formatJson(report: Report): string {
  const { visited, total, kinds, excluded } = report;
  return `${JSON.stringify({
    version: 1,
    total: { visited, total },
    kinds,
    excluded,
    files: report.files.map((file) => ({
      path: file.path,
      visited: file.visited,
      total: file.total,
      kinds: file.kinds,
      excluded: file.excluded,
      points: file.points,
      exclusions: file.exclusions,
    })),
    excludedFiles: report.excludedFiles.map(({ path, reason }) => ({ path, reason })),
  })}\n`;
}
