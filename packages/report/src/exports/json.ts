// Our own export: every point, with its count.
import type { Report } from "../model.ts";
import { TestList } from "./json-tests.ts";

export function formatJson(report: Report): string {
  const { visited, total, kinds, excluded } = report;
  const list = new TestList();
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
      points: list.pointsOf(file),
      exclusions: file.exclusions,
    })),
    excludedFiles: report.excludedFiles.map(({ path, reason }) => ({ path, reason })),
    tests: list.tests.length > 0 ? list.tests : undefined,
  })}\n`;
}
