import type { Command } from "commander";
import { addMeasureFlags, parsePath } from "../flags.ts";

export function addInstrumentCommand(program: Command): void {
  const command = program
    .command("instrument")
    .summary("write copies of sources with counters in them")
    .description(
      "Write copies of sources with counters in them, for a build that has no plugin. Other files are copied.",
    )
    .argument("<path...>", "files or folders of the project")
    .requiredOption("-o, --output <dir>", "where the copies go, each at its path from the project root", parsePath);
  addMeasureFlags(command).action(async (paths, flags) =>
    (await import("../actions/instrument.ts")).instrument(paths, flags),
  );
}
