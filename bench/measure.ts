// One run of one tool, in a fresh process.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { inWork } from "./workspace.ts";

export interface Invocation {
  args: string[];
  cwd?: string;
  env?: Record<string, string>;
  /** Removed first, so that the run starts without them. */
  without?: string[];
}

export interface Measurement {
  wall: number;
  /** Of the process that was started, with its threads and without its children. */
  cpu: number;
  megabytes: number;
  remark: string;
}

export function measure({ args, cwd = inWork("."), env = {}, without = [] }: Invocation): Measurement {
  for (const path of without) rmSync(path, { recursive: true, force: true });
  const report = inWork("usage.json");
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--require", inWork("usage.cjs"), ...args], {
    cwd,
    env: { ...process.env, ...env, USAGE_FILE: report },
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  const wall = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${stdout.slice(-2000)}${stderr.slice(-2000)}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(readFileSync(report, "utf8"));
  const remark = /^remark: (.*)$/m.exec(stdout)?.[1] ?? "";
  return { wall, cpu: (usage.userCPUTime + usage.systemCPUTime) / 1e6, megabytes: usage.maxRSS / 1024, remark };
}
