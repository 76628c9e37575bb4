import { printable } from "@outedge/data";
import { listLeftOut, loadProject } from "@outedge/project";
import { describeComponents, listChosen, warn } from "@outedge/run";
import { type Flags, settingsOf } from "../flags.ts";

export function printSources(flags: Flags & { why?: boolean }): void {
  const project = loadProject(".", { flags: settingsOf(flags) });
  const { sources, components, gaps, warnings } = listChosen([project], true);
  const lines = flags.why
    ? listLeftOut(project).map(({ path, reason }) => `${path}: ${reason}`)
    : [...sources.keys()].sort();
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(""));
  for (const message of [...gaps, ...warnings]) warn(message);
  if (components.length > 0) warn(describeComponents(components));
}
