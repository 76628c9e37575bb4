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
  /** Done first, and not timed. */
  before?(): void;
  /** Asked afterwards, in place of a `remark:` line in the output. */
  remark?(): string;
}

export interface Measurement {
  wall: number;
  /** Of the process that was started, and of all under it that were waited for. */
  cpu: number;
  /** The peak of the largest process. One that is killed, as Vitest's workers are, is not seen. */
  megabytes: number;
  remark: string;
}

/** Node cannot ask for the CPU time of its children, but a shell can. */
const TIMED = '"$@" 3>&-; status=$?; times >&3; exit $status';

export function measure({ args, cwd = inWork("."), env = {}, without = [], ...hooks }: Invocation): Measurement {
  hooks.before?.();
  const report = inWork("usage.txt");
  for (const path of [report, ...without]) rmSync(path, { recursive: true, force: true });
  const NODE_OPTIONS = `--require ${JSON.stringify(inWork("usage.cjs"))}`;
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync("sh", ["-c", TIMED, "sh", process.execPath, ...args], {
    cwd,
    env: { ...process.env, ...env, NODE_OPTIONS, USAGE_FILE: report },
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const wall = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${stdout.slice(-2000)}${stderr.slice(-2000)}`);
  const peaks = readFileSync(report, "utf8").split("\n").map(Number);
  const remark = hooks.remark?.() ?? /^remark: (.*)$/m.exec(stdout)?.[1] ?? "";
  return { wall, cpu: childrensSeconds(output[3] ?? ""), megabytes: Math.max(...peaks) / 1024, remark };
}

/** The second line from `times` holds their user and system time, as in `1m2.5s 0m0.4s`. */
function childrensSeconds(times: string): number {
  const parts = [...times.split("\n")[1].matchAll(/(\d+)m([\d.,]+)s/g)];
  return parts.reduce((sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds.replace(",", ".")), 0);
}
