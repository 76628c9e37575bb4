import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { counted, InputError, printable } from "@outedge/data";
import { CONFIG_FILE, listSources, loadProject, readConfigFile } from "@outedge/project";
import { writeOutput } from "@outedge/report";
import { warn } from "@outedge/run";
import { carryOver } from "../init/carry.ts";
import { findForeignSettings } from "../init/find.ts";
import { asValues } from "../init/load.ts";

export async function init(): Promise<void> {
  const { root } = loadProject(".");
  const manifestFile = join(root, "package.json");
  const manifest = existsSync(manifestFile) ? asValues(readConfigFile(manifestFile)) : {};
  const file = join(root, CONFIG_FILE);
  const shown = relative(".", file);
  if (existsSync(file) || "outedge" in manifest) {
    const where = existsSync(file) ? shown : `"outedge" in ${relative(".", manifestFile)}`;
    throw new InputError(`${where} holds settings already; edit those`);
  }
  const [foreign, ...others] = await findForeignSettings(root, manifest);
  const { settings = {}, notes = [] } = foreign ? carryOver(foreign, root) : {};
  // Checked before it is written.
  const { sources, gaps, warnings } = listSources(loadProject(".", { options: settings }));
  writeOutput(file, `${JSON.stringify({ $schema: "./node_modules/outedge/schema.json", ...settings }, null, 2)}\n`);

  const left = [...notes, ...others.map(({ origin }) => `all of ${origin}`)];
  const lines = [
    foreign
      ? `Wrote ${shown} from ${foreign.origin}.`
      : `Wrote ${shown}. There were no coverage settings of nyc, c8, Jest or Vitest to carry over.`,
    `It counts ${counted(sources.length, "source")}; \`outedge sources\` lists them.`,
    ...(left.length > 0 ? ["Not carried over:", ...left.map((note) => `  ${note}`)] : []),
    ...(settings.thresholds
      ? ["outedge finds misses that other tools do not, so run it once before you keep these thresholds."]
      : []),
  ];
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(""));
  for (const message of [...gaps, ...warnings]) warn(message);
}
