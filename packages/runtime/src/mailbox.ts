// How the processes under `outedge run` learn of it, and leave word for it. Needs Node.
import { join } from "node:path";
import { removeFile, writeAtomically } from "./files.ts";

export const RUN_VARIABLE = "OUTEDGE_RUN";

/** As much of a run as the runtime needs. */
export interface RunAddress {
  root: string;
  /** A temporary folder, with one file for each word. */
  mailbox: string;
  settings: { saveInterval?: number };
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
