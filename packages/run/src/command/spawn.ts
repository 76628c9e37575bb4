// Runs the user's command as a shell would: its streams are ours, and signals reach it.
import { constants } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";
import { codeOf, InputError, messageOf } from "@outedge/data";
import spawn from "cross-spawn";
import type { Inbox } from "../inbox.ts";
import { awaitSaves, killStuck, PATIENCE_MS, signalRest } from "./unsaved-processes.ts";

/** Measured processes have our handler for these, which a busy one cannot run. */
const STOPS: NodeJS.Signals[] = ["SIGTERM", "SIGINT"];
const FORWARDED: NodeJS.Signals[] = [...STOPS, "SIGHUP", "SIGQUIT", "SIGUSR2"];

const START_FAULTS: Record<string, string> = {
  ENOENT: "no such command; check its name, or put `npx` before it",
  EACCES: "not a program that can be run; put `node` before a script, or make it executable",
};

/** Resolves, once its processes have saved, to the exit status, which for a signal is 128 plus its number. */
export async function spawnCommand(
  [command, ...args]: string[],
  env: NodeJS.ProcessEnv,
  inbox: Inbox,
  onStart?: () => void,
): Promise<number> {
  if (command === "") throw new InputError("the command is empty; name one after --, as in `outedge run -- npm test`");
  const child = spawn(command, args, { stdio: "inherit", env });
  if (child.pid !== undefined) onStart?.();
  const exited = new Promise<number>((resolve, reject) => {
    child.on("error", (error) => {
      reject(new InputError(`${command}: ${START_FAULTS[codeOf(error) ?? ""] ?? messageOf(error)}`));
    });
    child.on("exit", (status, signal) => resolve(signal ? statusFor(signal) : (status as number)));
  });

  /** Resolves to the status, if it took force. */
  const seeThrough = async (signal: NodeJS.Signals): Promise<number | undefined> => {
    const status = await Promise.race([exited, sleep(PATIENCE_MS, undefined, { ref: false })]);
    const isRelaying = status === undefined && inbox.has("signal-relayed");
    if (!reachesAll(signal) && !isRelaying) signalRest(inbox, signal, child.pid);
    await awaitSaves(inbox, child.pid);
    return (await killStuck(inbox, signal)) ? statusFor(signal) : undefined;
  };
  let stopping: Promise<number | undefined> | undefined;
  let other: NodeJS.Signals | undefined;
  const forward = (signal: NodeJS.Signals): void => {
    if (!reachesAll(signal)) child.kill(signal);
    if (STOPS.includes(signal)) stopping ??= seeThrough(signal);
    else other = signal;
  };

  for (const signal of FORWARDED) process.on(signal, forward);
  try {
    const status = await exited;
    if (other && status === statusFor(other) && !reachesAll(other)) signalRest(inbox, other, child.pid);
    const forced = await stopping;
    if (forced === undefined) await awaitSaves(inbox);
    return forced ?? status;
  } finally {
    for (const signal of FORWARDED) process.off(signal, forward);
  }
}

/** A terminal sends these to its whole process group, and a second copy would look like a second press of the keys. */
function reachesAll(signal: NodeJS.Signals): boolean {
  return (signal === "SIGINT" || signal === "SIGQUIT") && isatty(0);
}

function statusFor(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}
