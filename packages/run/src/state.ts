// What is known of a run when it is time to finish it.
import type { Project, Settings } from "@outedge/project";
import type { Inbox } from "./inbox.ts";
import type { RunData } from "./run-data.ts";

/** 0 done, 1 the gate failed or nothing was measured, 2 bad input. */
export type Status = 0 | 1 | 2;

export interface RunState {
  id: string;
  project: Project;
  /** The settings that the flags of `outedge run` gave; nothing for a run that a test runner started. */
  flags: Settings | undefined;
  inbox: Inbox;
  data: RunData;
}
