// Tells each process that a thread starts which test it belongs to.
import childProcess from "node:child_process";
import { basename } from "node:path";
import { RUN_VARIABLE, SUITE_VARIABLE, uniqueName } from "@outedge/data";
import { enclosingRun } from "@outedge/project";
import type { Tracker } from "@outedge/run";
import { interceptLaunches } from "./internals.ts";

/** With any of these, a shell may do more than start one program. */
const SHELL_WORK = /[|&;<>`$*?\n]/;

export function watchChildren(tracker: Tracker): void {
  /** The variable for a new process. `line` is given where a shell runs it. */
  const addressFor = (program: string, line: string | undefined): string => {
    const address = tracker.childAddress();
    if (!address.affected || address.file === undefined) return JSON.stringify(address);
    const id = uniqueName();
    tracker.tell({ type: "started", id, command: line ?? basename(program) });
    if (line === undefined) address.start = { id, pid: process.pid };
    else if (!SHELL_WORK.test(line) && /^(?:"[^"]*node(?:\.exe)?"|\S*node(?:\.exe)?) /.test(line))
      address.start = { id };
    return JSON.stringify(address);
  };

  interceptLaunches((launch) => {
    const [program, ...rest] = launch.args;
    const isShell = /(?:sh|cmd\.exe)$/.test(program) && /^[-/]c$/.test(rest.at(-2) ?? "");
    const address = addressFor(program, isShell ? rest.at(-1) : undefined);
    if (!launch.envPairs.some((pair) => pair.startsWith(`${RUN_VARIABLE}=`))) return;
    launch.envPairs = withVariable(launch.envPairs, SUITE_VARIABLE, address);
  });

  for (const name of ["spawnSync", "execFileSync", "execSync"] as const) {
    childProcess[name] = new Proxy(childProcess[name], {
      apply(target, self, given: unknown[]) {
        const args = [...given];
        const at = name !== "execSync" && (Array.isArray(args[1]) || args.length > 2) ? 2 : 1;
        const options = (args[at] ?? {}) as childProcess.SpawnSyncOptions;
        const line = name === "execSync" || options.shell ? args.slice(0, at).flat().join(" ") : undefined;
        const address = addressFor(String(args[0]), line);
        const env = options.env ?? process.env;
        if (env[RUN_VARIABLE]) args[at] = { ...options, env: { ...env, [SUITE_VARIABLE]: address } };
        return Reflect.apply(target, self, args);
      },
    }) as never;
  }

  // Only `outedge run` has our hooks loaded in a new thread.
  if (enclosingRun()) return;
  process.on("worker", () => addressFor("a worker thread", undefined));
}

export function withVariable(envPairs: string[], name: string, value: string): string[] {
  return [...envPairs.filter((pair) => !pair.startsWith(`${name}=`)), `${name}=${value}`];
}
