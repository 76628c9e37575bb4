// Which program is this process? Some load the project's code by their own means, or not at all.
import { realpathSync } from "node:fs";
import { isMainThread, parentPort, workerData } from "node:worker_threads";
import { offerProvider } from "../vite/switch.ts";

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

/** Changes Vitest's arguments, before it reads them, so that it uses our provider. */
export function steerVitest(): void {
  const { argv } = process;
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  const isSwitch = (argument: string): boolean =>
    /^--(?:no-)?coverage(?:\.(?:enabled|provider))?(?:=|$)/.test(argument);
  const given = argv.slice(0, end);
  const kept = given.filter((argument, index) => !isSwitch(argument) && given[index - 1] !== "--coverage.provider");
  const options = offerProvider(given.some((argument) => /^--coverage(?:\.enabled)?(?:=true)?$/.test(argument)));
  argv.splice(0, end, ...kept, ...Object.entries(options).map(([name, value]) => `--coverage.${name}=${value}`));
}
