// How the processes under `outedge run` learn of it, and leave word for it. Needs Node.
import { join } from "node:path";
import { removeFile, writeAtomically } from "./files.ts";

export const RUN_VARIABLE = "OUTEDGE_RUN";
/** A signal that does nothing by default, and that programs have no use for. */
export const PING = "SIGURG";

/** As much of a run as the runtime needs. */
export interface RunAddress {
  root: string;
  /** A temporary folder, with one file for each word. */
  mailbox: string;
  settings: { saveInterval?: number };
}

export interface Shard {
  suite: string;
  index: number;
  count: number;
}

export type Topic =
  /** A Node process started with our hooks. */
  | "started"
  /** The path of a data file. */
  | "saved"
  /** Why a source could not be loaded. */
  | "refused"
  /** Why some data could not be saved. */
  | "lost"
  /** The id of a process that has counts to save, so that its stop signals wait for our handler. */
  | "holding"
  /** Such a process has taken one, and left it to the program's own handler. */
  | "signalled"
  /** A process with nothing to save has taken one in a handler of its own, and may pass it on in its own time. */
  | "relayed"
  /** The id of a process that has answered `PING`, and so is not stuck in a loop. */
  | "awake"
  /** One shard of a suite has run, as a `Shard`. */
  | "shard"
  /** A plugin's folder and options. */
  | "options"
  /** Something to tell the user once. */
  | "notice";

export function runAddress(): RunAddress | undefined {
  const text = process.env[RUN_VARIABLE];
  return text ? JSON.parse(text) : undefined;
}

/** A word replaces an earlier one of the same topic and name. False if no run will read it. */
export function leaveWord(run: RunAddress | undefined, topic: Topic, name: string, text = name): boolean {
  if (run === undefined) return false;
  try {
    writeAtomically(join(run.mailbox, `${topic}-${name}`), text, false);
    return true;
  } catch {
    // The run has ended, and this process has outlived it.
    return false;
  }
}

export function withdrawWord(run: RunAddress | undefined, topic: Topic, name: string): void {
  if (run) removeFile(join(run.mailbox, `${topic}-${name}`));
}
