// Which gates a run applies: its own, and those that its command would have applied alone.
import { join, relative } from "node:path";
import { type Coverage, printable, type Thresholds } from "@outedge/data";
import { loadProject, type Project, selectSources } from "@outedge/project";
import { writeRunReports } from "@outedge/report";
import { gateOptionsOf } from "./chosen-sources.ts";
import { warn } from "./notices.ts";
import type { RunState } from "./state.ts";

export interface Gates {
  /** For the whole of the data. */
  thresholds: Thresholds | undefined;
  /** Packages under the root with gates of their own, each as the root of its own project. */
  packages: Project[];
}

export function findGates(run: RunState, { settings: { thresholds } }: Project): Gates {
  // Alone, a test runner has one gate, however many plugin lines it has.
  const packages = run.flags ? gatedPackages(run) : [];
  const isPartial = run.inbox.has("partial");
  if (!isPartial && !lacksShards(run)) return { thresholds, packages };
  // Flags were given for this very run, so they hold for a part of the tests too.
  if (!run.flags?.thresholds && (thresholds || packages.length > 0)) {
    warn(
      isPartial
        ? "the gate is not applied to a run of only the changed, related or failed tests; run them all for a verdict"
        : "the gate is not applied to a shard; run `outedge check` on the data of all shards",
    );
  }
  return { thresholds: run.flags?.thresholds, packages: [] };
}

function gatedPackages({ project, inbox }: RunState): Project[] {
  const gated = inbox
    .read("plugin")
    .filter(({ home }) => home !== project.root)
    .map(({ home, options }) => loadProject(home, { options, root: home }))
    .filter(({ settings }) => settings.thresholds !== undefined);
  return [...new Map(gated.map((each) => [JSON.stringify(each), each])).values()];
}

function lacksShards({ inbox }: RunState): boolean {
  const shards = inbox.read("shard");
  return shards.some(({ suite, count }) => shards.filter((each) => each.suite === suite).length < count);
}

/** Judges the package's part of the data as a run in that package would. */
export function gatePackage({ sources, runs }: Coverage, root: string, project: Project): boolean {
  const { sourcePath, componentPath } = selectSources(project);
  const own = sources.flatMap((source) => {
    const path = sourcePath(join(root, source.path)) ?? componentPath(join(root, source.path));
    return path === undefined ? [] : { ...source, path };
  });
  process.stdout.write(`\nIn ${printable(relative(root, project.root))}:\n`);
  return writeRunReports(
    { sources: own, runs },
    { ...project.settings, reporters: [], root: project.root, ...gateOptionsOf([[project]], own) },
  );
}
