// What the environment tells a host: whether to measure, and whether `outedge run` is in charge.
import { InputError, type RunAddress, runAddress } from "@outedge/data";
import type { Settings } from "./settings.ts";

/** What `outedge run` passes to every process under it. */
export interface EnclosingRun extends RunAddress {
  settings: Settings;
  /** The settings that the run's flags gave; `settings` includes them. */
  flags: Settings;
  command: string[];
}

export function enclosingRun(): EnclosingRun | undefined {
  return runAddress() as EnclosingRun | undefined;
}

/** `byDefault` is the host's own answer: yes for a test runner, no for a build. */
export function isEnabled({ enabled }: Settings, byDefault: boolean): boolean {
  const override = process.env.OUTEDGE;
  if (override === undefined || override === "") return enabled ?? (byDefault || enclosingRun() !== undefined);
  if (override === "1" || override === "0") return override === "1";
  throw new InputError(`OUTEDGE is ${JSON.stringify(override)}; set it to 1 to measure, or to 0 not to`);
}
