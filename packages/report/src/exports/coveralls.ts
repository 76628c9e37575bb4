// The `source_files` of a Coveralls job. Whoever uploads it adds the token and the job's identity.
import { createHash } from "node:crypto";
import { InputError } from "@outedge/data";
import type { FileReport, Report } from "../model.ts";
import { STALE_FIX, STALE_WORDS } from "../warnings.ts";
import { branchesOf } from "./parts.ts";

export function formatCoveralls({ files }: Report): string {
  return `${JSON.stringify({ source_files: files.map(sourceFile) })}\n`;
}

function sourceFile(file: FileReport): object {
  const { path, source } = file;
  if (source.status !== "found") {
    throw new InputError(
      `${path}: ${STALE_WORDS[source.status]}, and the coveralls export needs its text; ${STALE_FIX}`,
    );
  }
  const counts = new Map(file.lines.map(({ line, count }) => [line, count]));
  const lines = source.lines.at(-1) === "" ? source.lines.slice(0, -1) : source.lines;
  return {
    name: path,
    source_digest: createHash("md5").update(source.lines.join("\n")).digest("hex"),
    coverage: lines.map((_, index) => counts.get(index + 1) ?? null),
    branches: branchesOf(file).flatMap(({ point, block, arm }) => [point.line, block, arm, point.count]),
  };
}
