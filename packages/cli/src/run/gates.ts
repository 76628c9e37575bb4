// Which gates a run applies: the ones that its command would have applied alone, and the run's own.
import type { Ending } from "../../../plugin/src/ending.ts";
import { NOT_GATED, warn } from "../../../plugin/src/notices.ts";
import { loadProject, type Project } from "../../../plugin/src/project/project.ts";
import type { Settings } from "../../../plugin/src/project/settings.ts";
import type { Shard } from "../../../runtime/src/mailbox.ts";
import type { Mailbox } from "./mailbox.ts";

/** A plugin that ran under the command, and the package that it ran in. */
export interface PluginLine {
  home: string;
  options: Settings;
}

export function findGates(
  main: Project,
  flags: Settings,
  lines: PluginLine[],
  mailbox: Mailbox,
): Required<Pick<Ending, "project" | "packages">> {
  const gated = lines
    .filter(({ home }) => home !== main.root)
    .map(({ home, options }) => loadProject(home, { options, root: home }))
    .filter(({ settings }) => settings.thresholds !== undefined);
  const packages = [...new Map(gated.map((each) => [JSON.stringify(each), each])).values()];
  if (!lacksShards(mailbox)) return { project: main, packages };
  // Flags were given for this very run, so they hold for a shard too.
  if (!flags.thresholds && (main.settings.thresholds || packages.length > 0)) warn(NOT_GATED);
  return { project: { ...main, settings: { ...main.settings, thresholds: flags.thresholds } }, packages: [] };
}

function lacksShards(mailbox: Mailbox): boolean {
  const shards = mailbox.read("shard").map((text): Shard => JSON.parse(text));
  return shards.some(({ suite, count }) => shards.filter((each) => each.suite === suite).length < count);
}
