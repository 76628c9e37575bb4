// How the processes of a run learn of it, and what they can tell it. Needs Node.
import { join } from "node:path";
import { removeFile, writeAtomically } from "./files.ts";
import { digest } from "./source-text.ts";

export const RUN_VARIABLE = "OUTEDGE_RUN";
/** Tells a process which suite, and which test in it, it works for. */
export const SUITE_VARIABLE = "OUTEDGE_SUITE";
/** A signal that does nothing by default, and that programs have no use for. */
export const PING = "SIGURG";

/** The seconds that `saveInterval` may be. */
export const SAVE_INTERVAL = { least: 0.01, most: 86_400 } as const;

/** As much of a run as the runtime needs. Measured builds of older releases read it too, so no field may go. */
export interface RunAddress {
  id: string;
  /** As `Date.now` gives it. */
  began: number;
  root: string;
  /** A temporary folder, with one file for each message. */
  mailbox: string;
  settings: { saveInterval?: number };
}

/** Why visits to a built file are not counted for its sources. Paths start at the root. */
export type BuildFault = { file: string } & (
  | { kind: "unmapped" | "minified" }
  | { kind: "stale" | "component"; source: string }
  | { kind: "unmatched"; source: string; lines: number[]; points: number }
);

/** All that a run can be told. Saying the same thing twice is saying it once. */
export type Message =
  /** A process started with our hooks. */
  | { type: "started" }
  /** A plugin has started in the package at `home`. */
  | { type: "plugin"; home: string; options: unknown }
  /** A host that can measure components has taken part. */
  | { type: "components" }
  | { type: "saved"; file: string }
  /** Something ran unmeasured. If a source was the cause, an edit to it since then lifts this. */
  | { type: "refused"; reason: string; source?: { file: string; modified: number } }
  | { type: "built"; fault: BuildFault }
  /** Some data could not be saved. */
  | { type: "lost"; reason: string }
  /** A process has counts to save, so its stop signals wait for our handler. Withdrawn once it has saved. */
  | { type: "unsaved"; pid: number; command: string }
  /** Such a process has taken a stop signal, and left it to the program's own handler. */
  | { type: "signal-handled" }
  /** A process with nothing to save has taken one in a handler of its own, and may pass it on in its own time. */
  | { type: "signal-relayed" }
  /** A process has answered `PING`, and so is not stuck in a loop. */
  | { type: "awake"; pid: number }
  /** One shard of a suite has run. */
  | { type: "shard"; suite: string; index: number; count: number }
  /** A test runner has run only the tests that a change touches, or that failed last time. */
  | { type: "partial" }
  /** A test runner has started. Withdrawn once it runs tests that we measure. */
  | { type: "no-tests-yet"; runner: string }
  /** A runner's tests are being followed, and what they do is written to this folder. */
  | { type: "suite"; folder: string }
  /** Something for the user to hear once. */
  | { type: "notice"; text: string }
  /** One of the notices says why some code ran unmeasured. */
  | { type: "unmeasured" };

export type MessageOf<Type extends Message["type"]> = Extract<Message, { type: Type }>;

export function runAddress(): RunAddress | undefined {
  const text = process.env[RUN_VARIABLE];
  return text ? JSON.parse(text) : undefined;
}

/** False if no run will read it. */
export function sendMessage(run: RunAddress | undefined, message: Message): boolean {
  if (run === undefined) return false;
  try {
    writeAtomically(fileFor(run, message), JSON.stringify(message), false);
    return true;
  } catch {
    // The run has ended, and this process has outlived it.
    return false;
  }
}

export function withdrawMessage(run: RunAddress | undefined, message: Message): void {
  if (run) removeFile(fileFor(run, message));
}

function fileFor({ mailbox }: RunAddress, message: Message): string {
  return join(mailbox, `${message.type}.${digest(JSON.stringify(message))}.json`);
}
