// A host that is too old for us, or whose private parts have moved. Its program runs unmeasured.
import { sendMessage } from "@outedge/data";
import { enclosingRun } from "@outedge/project";
import { printError } from "@outedge/run";

const OLDEST = { Jest: 27, Vitest: 2, Vite: 5 };

export type Host = keyof typeof OLDEST;

export function isTooOld(host: Host, version: string): boolean {
  return Number.parseInt(version, 10) < OLDEST[host];
}

export function describeTooOld(host: Host, version = `before ${OLDEST[host]}`): string {
  return `${host} ${version} is too old to be measured; upgrade to ${host} ${OLDEST[host]} or later`;
}

export function describeMoved(host: Host, version: string): string {
  return `${host} ${version} has moved a part that outedge hooks into, so it runs unmeasured; upgrade outedge`;
}

/** Says so now, before any test runs, and fails the run with status 2. */
export function refuseHost(reason: string): void {
  printError(reason);
  if (!sendMessage(enclosingRun(), { type: "refused", reason })) process.exitCode = 2;
}
