// The measured processes that still have counts to save when a run is ending.
import { setTimeout as sleep } from "node:timers/promises";
import { PING } from "@outedge/data";
import type { Inbox } from "../inbox.ts";
import { warn } from "../notices.ts";

/** How long a process gets to take a signal, or to save. */
export const PATIENCE_MS = 3000;
const PING_MS = 1000;

/** A test that stops its server as it ends does not wait for that server to save. */
export function awaitSaves(inbox: Inbox, except?: number): Promise<void> {
  return awaitNone(() => unsaved(inbox, except), PATIENCE_MS);
}

/** The shell behind `npm test` dies of a signal without passing it on. */
export function signalRest(inbox: Inbox, signal: NodeJS.Signals, except: number | undefined): void {
  if (isHandled(inbox)) return;
  for (const pid of unsaved(inbox, except)) send(pid, signal);
}

/** A busy loop never runs our handler, so a signal that would have stopped it no longer does. True if any was killed. */
export async function killStuck(inbox: Inbox, signal: NodeJS.Signals): Promise<boolean> {
  if (isHandled(inbox)) return false;
  // One that answers is not busy: its parent has yet to stop it.
  const asked = unsaved(inbox).filter((pid) => send(pid, PING));
  const silent = (): number[] => {
    const awake = inbox.read("awake").map(({ pid }) => pid);
    return unsaved(inbox).filter((pid) => asked.includes(pid) && !awake.includes(pid));
  };
  await awaitNone(silent, PING_MS);
  const killed = isHandled(inbox) ? [] : silent().filter((pid) => send(pid, "SIGKILL"));
  for (const pid of killed) warn(`process ${pid} was too busy to take ${signal}, and was killed`);
  return killed.length > 0;
}

/** A program that handles the signal is shutting down, with its children, in its own time. */
function isHandled(inbox: Inbox): boolean {
  return inbox.has("signal-handled");
}

async function awaitNone(processes: () => number[], milliseconds: number): Promise<void> {
  const deadline = performance.now() + milliseconds;
  while (processes().length > 0 && performance.now() < deadline) await sleep(20);
}

function unsaved(inbox: Inbox, except?: number): number[] {
  return inbox
    .read("unsaved")
    .map(({ pid }) => pid)
    .filter((pid) => pid !== except && send(pid, 0));
}

/** False if there is no such process. */
function send(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}
