// Things that the user should hear once, however many files or processes run into them.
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

export function warn(message: string): void {
  printError(`warning: ${message}`);
}

export function printError(message: string): void {
  process.stderr.write(`outedge: ${message.split("\n").map(printable).join("\n  ")}\n`);
}

export function describeComponents(paths: string[]): string {
  const more = paths.length > MAX_NAMED ? ` and ${paths.length - MAX_NAMED} more` : "";
  return (
    `not measured, because outedge cannot instrument their language yet: ${counted(paths.length, "file")} ` +
    `(${paths.slice(0, MAX_NAMED).join(", ")}${more}); list them in "exclude" to silence this`
  );
}
