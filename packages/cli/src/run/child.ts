// Runs the user's command as a shell would: its streams are ours, and signals reach it.
import { constants } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";
import spawn from "cross-spawn";
import { codeOf, InputError, messageOf } from "../../../runtime/src/errors.ts";
import type { Mailbox } from "./mailbox.ts";
import { awaitSaves, killStuck, PATIENCE_MS, signalRest } from "./stragglers.ts";

const FORWARDED = ["SIGTERM", "SIGINT", "SIGHUP"] as const;

/** Resolves, once its processes have saved, to the exit status, which for a signal is 128 plus its number. */
export async function runChild(
  [command, ...args]: string[],
  env: NodeJS.ProcessEnv,
  mailbox: Mailbox,
): Promise<number> {
  const child = spawn(command, args, { stdio: "inherit", env });
  const exited = new Promise<number>((resolve, reject) => {
    child.on("error", (error) => {
      const why =
        codeOf(error) === "ENOENT" ? "no such command; check its name, or put `npx` before it" : messageOf(error);
      reject(new InputError(`${command}: ${why}`));
    });
    child.on("exit", (status, signal) => resolve(signal ? statusFor(signal) : (status as number)));
  });

  /** Resolves to the status, if it took force. */
  const seeThrough = async (signal: NodeJS.Signals): Promise<number | undefined> => {
    await Promise.race([exited, sleep(PATIENCE_MS, undefined, { ref: false })]);
    if (!reachesAll(signal)) signalRest(mailbox, signal, child.pid);
    await awaitSaves(mailbox, child.pid);
    return killStuck(mailbox, signal) ? statusFor(signal) : undefined;
  };
  let stopping: Promise<number | undefined> | undefined;
  const forward = (signal: NodeJS.Signals): void => {
    if (!reachesAll(signal)) child.kill(signal);
    stopping ??= seeThrough(signal);
  };

  for (const signal of FORWARDED) process.on(signal, forward);
  try {
    const status = await exited;
    const forced = await stopping;
    if (forced === undefined) await awaitSaves(mailbox);
    return forced ?? status;
  } finally {
    for (const signal of FORWARDED) process.off(signal, forward);
  }
}

/** Ctrl-C goes to the terminal's whole process group, and a second copy would look like a second press. */
function reachesAll(signal: NodeJS.Signals): boolean {
  return signal === "SIGINT" && isatty(0);
}

function statusFor(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}
