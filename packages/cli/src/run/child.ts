// Runs the user's command as a shell would: its streams are ours, and signals reach it.
import { constants } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";
import spawn from "cross-spawn";
import { warn } from "../../../plugin/src/notices.ts";
import { codeOf, InputError, messageOf } from "../../../runtime/src/errors.ts";
import type { Mailbox } from "./mailbox.ts";

const FORWARDED = ["SIGTERM", "SIGINT", "SIGHUP"] as const;
/** How long a measured process gets to take a signal before it counts as stuck in a loop. */
const PATIENCE_MS = 3000;

/** Resolves to the exit status, which for a signal is 128 plus its number. */
export function runChild([command, ...args]: string[], env: NodeJS.ProcessEnv, mailbox: Mailbox): Promise<number> {
  const child = spawn(command, args, { stdio: "inherit", env });
  let forcedBy: NodeJS.Signals | undefined;

  // A process in a busy loop never runs our handler, so a signal that would have stopped it no longer does.
  const stopStuck = (signal: NodeJS.Signals): void => {
    // One that took the signal and lives on is shutting down in its own time, and may not have passed it on yet.
    if (mailbox.read("signalled").length > 0) return;
    for (const pid of mailbox.read("holding").map(Number)) {
      if (!send(pid, "SIGKILL")) continue;
      forcedBy = signal;
      warn(`process ${pid} was too busy to take ${signal}, and was killed`);
    }
  };
  const forward = (signal: NodeJS.Signals): void => {
    // Ctrl-C goes to the terminal's whole process group, and a second copy would look like a second press.
    if (signal !== "SIGINT" || !isatty(0)) child.kill(signal);
    setTimeout(stopStuck, PATIENCE_MS, signal).unref();
  };
  for (const signal of FORWARDED) process.on(signal, forward);

  return new Promise<number>((resolve, reject) => {
    child.on("error", (error) => {
      const why =
        codeOf(error) === "ENOENT" ? "no such command; check its name, or put `npx` before it" : messageOf(error);
      reject(new InputError(`${command}: ${why}`));
    });
    child.on("exit", (status, signal) => {
      const cause = forcedBy ?? signal;
      resolve(cause ? 128 + constants.signals[cause] : (status as number));
    });
  }).finally(() => {
    for (const signal of FORWARDED) process.off(signal, forward);
  });
}

/** A test that stops its server as it ends does not wait for that server to save. */
export async function awaitStragglers(mailbox: Mailbox): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  while (mailbox.read("holding").some((pid) => send(Number(pid), 0)) && performance.now() < deadline) await sleep(20);
}

/** False if there is no such process. */
function send(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}
