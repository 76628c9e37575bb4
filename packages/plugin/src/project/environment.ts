// What the environment tells a host: whether to measure, and whether `outedge run` is in charge.
import { InputError } from "../../../runtime/src/errors.ts";
import type { Project } from "./project.ts";
import type { Settings } from "./settings.ts";

/** What `outedge run` passes to every process under it. */
export interface Run extends Project {
  /** The settings that the run's flags gave; `settings` includes them. */
  flags: Settings;
  /** A temporary folder in which those processes leave word for the run. */
  mailbox: string;
}

export const RUN_VARIABLE = "OUTEDGE_RUN";

export function enclosingRun(): Run | undefined {
  const text = process.env[RUN_VARIABLE];
  return text ? JSON.parse(text) : undefined;
}

export function isEnabled({ enabled }: Settings, byDefault: boolean): boolean {
  const override = process.env.OUTEDGE;
  if (override === undefined || override === "") return enabled ?? (byDefault || enclosingRun() !== undefined);
  if (override === "1" || override === "0") return override === "1";
  throw new InputError(`OUTEDGE is ${JSON.stringify(override)}; set it to 1 to measure, or to 0 not to`);
}
