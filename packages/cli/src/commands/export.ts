import { Argument, type Command } from "commander";
import { EXPORT_FORMATS } from "../../../report/src/options.ts";
import { addDataArgument, addSourceFlag, parsePath } from "../flags.ts";

export function addExportCommand(program: Command): void {
  const command = program
    .command("export")
    .description("write the data in a format that other tools read")
    .addArgument(new Argument("<format>", "the format").choices(EXPORT_FORMATS))
    .option("-o, --output <file>", "the file to write (default: standard output)", parsePath);
  addSourceFlag(addDataArgument(command)).action(async (format, paths, flags) =>
    (await import("../actions/export.ts")).exportData(format, paths, flags),
  );
}
