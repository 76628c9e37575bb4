// Which program is this process? Some load the project's code by their own means, or not at all.
import { realpathSync } from "node:fs";
import { isMainThread, parentPort, workerData } from "node:worker_threads";

export type Program = "vitest" | "test-worker" | "package-manager" | "loader-thread" | "other";

export function identifyProgram(): Program {
  if (!isMainThread && (parentPort === null || workerData?.esbuildVersion !== undefined)) return "loader-thread";
  const main = mainFile().replaceAll("\\", "/");
  if (main.endsWith("/vitest/vitest.mjs")) return "vitest";
  if (/\/(?:vitest\/dist\/workers|tinypool\/dist\/entry|jest-worker\/build|jest(?:-cli)?\/bin)\//.test(main))
    return "test-worker";
  return /\/(?:np[mx]-cli|pnpm|yarn(?:-[\d.]+)?)\.c?js$/.test(main) ? "package-manager" : "other";
}

function mainFile(): string {
  try {
    return realpathSync.native(process.argv[1]);
  } catch {
    return "";
  }
}
