// The end of a run: its data is read, the unloaded sources are added, and the reports and the gates have their turn.
import { existsSync } from "node:fs";
import { counted, toTally } from "@outedge/data";
import { findDataFiles, readFiles, writeRunReports } from "@outedge/report";
import { dataFilesOf, newDataFile, writeTallies } from "./data-files.ts";
import { findGates, gatePackage } from "./gates.ts";
import { Measurer } from "./measurer.ts";
import { whyNothing } from "./nothing-measured.ts";
import { describeComponents, printError, warn } from "./notices.ts";
import { projectsOf } from "./projects.ts";
import type { RunState, Status } from "./state.ts";
import { listAll, readUnloaded } from "./unloaded.ts";

export function finishRun(run: RunState): Status {
  const { inbox } = run;
  const { root } = run.project;
  for (const { text } of inbox.read("notice")) warn(text);
  const projects = projectsOf(run);
  const saved = inbox.read("saved").flatMap(({ file }) => (existsSync(file) ? file : []));
  const dataFiles = findDataFiles([...dataFilesOf(root), ...saved]);
  const [loss] = inbox.read("lost");
  if (loss) warn(loss.reason);
  if (dataFiles.length === 0 && !loss) {
    printError(`nothing was measured: ${whyNothing(run)}`);
    return 1;
  }
  warnOfUnsaved(run);
  const { thresholds, packages } = findGates(run, projects[0]);
  // Data that is known to be missing fails a gate.
  const failsByLoss = loss !== undefined && (thresholds !== undefined || packages.length > 0);
  if (dataFiles.length === 0) return failsByLoss ? 1 : 0;

  const coverage = readFiles(dataFiles);
  const { sources, components } = listAll(projects.map((each) => new Measurer(each)));
  const { unloaded, faults } = readUnloaded(coverage, sources);
  // Saved, so that later commands see them too.
  if (unloaded.length > 0) writeTallies(newDataFile(root), unloaded.map(toTally));
  const whole = { sources: [...coverage.sources, ...unloaded] };
  const verdicts = [
    writeRunReports(whole, { ...projects[0].settings, thresholds, root, sources: () => [...sources.keys()] }),
    ...packages.map((each) => gatePackage(whole, root, each)),
  ];
  if (components.length > 0) warn(describeComponents(components));
  for (const fault of faults) printError(fault);
  if (faults.length > 0) return 2;
  return failsByLoss || verdicts.includes(false) ? 1 : 0;
}

function warnOfUnsaved({ inbox }: RunState): void {
  const unsaved = inbox.read("unsaved").length;
  if (unsaved === 0) return;
  warn(
    `counts since the last save are missing from ${counted(unsaved, "process", "processes")}, killed or still running; stop a process with SIGTERM and wait for it`,
  );
}
