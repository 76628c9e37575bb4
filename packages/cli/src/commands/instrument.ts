import { writeCopies } from "@outedge/hosts";
import { type Flags, settingsOf } from "../flags.ts";

export function instrument(paths: string[], flags: Flags & { output: string }): void {
  writeCopies(paths, flags.output, settingsOf(flags));
}
