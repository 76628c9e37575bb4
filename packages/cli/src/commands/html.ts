import type { Command } from "commander";
import { addDataArgument, addHtmlFlags, addSourceFlag, parsePath } from "../flags.ts";

export function addHtmlCommand(program: Command): void {
  const command = program
    .command("html")
    .description("write the report as web pages")
    .option("-o, --report-dir <dir>", "where the pages go (default: coverage)", parsePath);
  addSourceFlag(addHtmlFlags(addDataArgument(command))).action(async (paths, flags) =>
    (await import("../actions/html.ts")).writePages(paths, flags),
  );
}
