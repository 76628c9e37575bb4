// The `source_files` of a Coveralls job. Whoever uploads it adds the token and the job's identity.
import { createHash } from "node:crypto";
import { InputError } from "../../../runtime/src/errors.ts";
import type { FileReport, Report } from "../model.ts";
import { branchesOf } from "./parts.ts";

export function formatCoveralls({ files }: Report): string {
  return `${JSON.stringify({ source_files: files.map(sourceFile) })}\n`;
}

function sourceFile(file: FileReport): object {
  const { path, source } = file;
  if (source.status !== "found") {
    const fix = "run the tests again, or name the folder with the measured sources in --source-path";
    const fault = source.status === "changed" ? "changed since the run" : "not found";
    throw new InputError(`${path}: ${fault}, and the coveralls export needs its text; ${fix}`);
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
