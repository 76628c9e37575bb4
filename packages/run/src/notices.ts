// Things that the user should hear once, however many files or processes run into them.
import { statSync } from "node:fs";
import { counted, printable, sendMessage } from "@outedge/data";
import { enclosingRun } from "@outedge/project";

const MAX_NAMED = 5;
const said = new Set<string>();

/** At the end of the enclosing run, or else now. */
export function notice(message: string): void {
  if (said.has(message)) return;
  said.add(message);
  const run = enclosingRun();
  if (run) sendMessage(run, { type: "notice", text: message });
  else warn(message);
}

/** For code that runs unmeasured, but fails no run. If nothing at all is measured, this is given as the cause. */
export function noticeUnmeasured(message: string): void {
  if (!said.has(message)) sendMessage(enclosingRun(), { type: "unmeasured" });
  notice(message);
}

/** For code that runs unmeasured: the run will end with status 2. `file` is the source that is the cause, if one is. */
export function refuse(reason: string, file?: string): void {
  const source = file === undefined ? undefined : { file, modified: modifiedAt(file) };
  if (!sendMessage(enclosingRun(), { type: "refused", reason, source })) notice(`not measured: ${reason}`);
}

export function modifiedAt(file: string): number {
  try {
    return statSync(file).mtimeMs;
  } catch {
    return 0;
  }
}

export function warn(message: string): void {
  printError(`warning: ${message}`);
}

export function printError(message: string): void {
  process.stderr.write(`outedge: ${message.split("\n").map(printable).join("\n  ")}\n`);
}

export function describeComponents(paths: string[]): string {
  return (
    `not measured, because outedge reads only Vue 3 and Svelte 5 components, under Vitest or Vite: ${counted(paths.length, "file")} ` +
    `(${nameSome(paths)}); list them in "exclude" to silence this`
  );
}

/** `a, b and 3 more` */
export function nameSome(names: string[]): string {
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "";
  return names.slice(0, MAX_NAMED).join(", ") + more;
}
