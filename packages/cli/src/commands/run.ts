import { bunEnvironment, nodeEnvironment } from "@outedge/hosts";
import { measureCommand } from "@outedge/run";
import { type Flags, settingsOf } from "../flags.ts";

export async function run(command: string[], flags: Flags): Promise<void> {
  process.exitCode = await measureCommand(command, settingsOf(flags), { ...nodeEnvironment(), ...bunEnvironment() });
}
