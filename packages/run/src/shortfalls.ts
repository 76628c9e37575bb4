// What a run's processes could not measure, or did not save.
import { sep } from "node:path";
import { counted } from "@outedge/data";
import type { Inbox } from "./inbox.ts";
import { modifiedAt, nameSome, warn } from "./notices.ts";
import type { RunState } from "./state.ts";

const COMMAND_LENGTH = 100;

/** In watch mode, a source that was broken in mid-edit has been mended since. */
export function findRefusals({ inbox }: RunState): string[] {
  return inbox
    .read("refused")
    .filter(({ source }) => source === undefined || source.modified === modifiedAt(source.file))
    .map(({ reason }) => reason);
}

/** Only a warning: lost visits can lower the figure, and never raise it. */
export function warnOfUnsaved({ inbox, project }: RunState): void {
  const unsaved = inbox.read("unsaved").length;
  if (unsaved === 0) return;
  warn(
    `counts since the last save are missing from ${counted(unsaved, "process", "processes")}, killed or still running: ${nameUnsaved(inbox, project.root)}; stop a process with SIGTERM and wait for it`,
  );
}

export function nameUnsaved(inbox: Inbox, root: string): string {
  const commands = inbox.read("unsaved").map(({ command }) => {
    const short = command.replaceAll(root + sep, "").replace(/\s+/g, " ");
    return `\`${short.length > COMMAND_LENGTH ? `${short.slice(0, COMMAND_LENGTH)}…` : short}\``;
  });
  return nameSome([...new Set(commands)].sort());
}
