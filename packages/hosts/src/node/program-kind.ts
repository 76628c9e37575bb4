// Which program is this thread? Some need more than our hooks, and some never load the project's code.
import { realpathSync } from "node:fs";
import { isMainThread, parentPort, workerData } from "node:worker_threads";

export type ProgramKind = "vitest" | "tap" | "tool" | "loader-thread" | "other";

export function programKind(): ProgramKind {
  if (!isMainThread) {
    if (parentPort === null) return "loader-thread";
    return workerData?.esbuildVersion === undefined ? "other" : "tool";
  }
  const main = mainFile().replaceAll("\\", "/");
  if (main.endsWith("/vitest/vitest.mjs")) return "vitest";
  if (main.endsWith("/tap/dist/esm/run.mjs")) return "tap";
  return /\/(?:np[mx]-cli|pnpm|yarn(?:-[\d.]+)?)\.c?js$/.test(main) ? "tool" : "other";
}

function mainFile(): string {
  try {
    return realpathSync.native(process.argv[1]);
  } catch {
    return "";
  }
}
