// The end of a run: its data is read, the unloaded sources are added, and the reports and the gates have their turn.
import { type Coverage, type RunEnd, sendMessage, toTally } from "@outedge/data";
import { enclosingRun, type Project } from "@outedge/project";
import { findDataFiles, readFiles, writeRunReports } from "@outedge/report";
import { describeBuildFaults } from "./built-files.ts";
import { choiceOf, gateOptionsOf, listChosen } from "./chosen-sources.ts";
import { measuresComponents, warnOfUnread } from "./components.ts";
import { findGates, gatePackage } from "./gates.ts";
import { whyNothing } from "./nothing-measured.ts";
import { describeComponents, printError, warn } from "./notices.ts";
import { projectsOf } from "./projects.ts";
import { findRefusals, warnOfUnsaved } from "./shortfalls.ts";
import type { RunState, Status } from "./state.ts";
import { concludeSuites } from "./tests/conclude.ts";
import { readUnloaded } from "./unloaded.ts";

export function finishRun(run: RunState): Status {
  const { id, inbox, data } = run;
  for (const { text } of inbox.read("notice")) warn(text);
  const buildWarnings = describeBuildFaults(inbox.read("built").map(({ fault }) => fault));
  buildWarnings.forEach(warn);
  const keepRecord = concludeSuites(run);
  const projects = projectsOf(run);
  const { own, others } = data.files(inbox.read("saved").map(({ file }) => file));
  if (others.length > 0) {
    warn("another run has used the data folder meanwhile; its data is left out here, but later commands add both up");
  }
  const errors = [...data.faults, ...findRefusals(run)];
  // Lost counts fail a gate, and with no gate they change no status.
  const losses = inbox
    .read("lost")
    .slice(0, 1)
    .map(({ reason }) => reason);
  const loaded = own.length > 0 ? readFiles(findDataFiles(own)) : undefined;
  keepRecord(loaded?.sources ?? []);
  const { sources, components, gaps, warnings } = listChosen(projects, measuresComponents(run, loaded));
  [...losses, ...gaps, ...warnings].forEach(warn);
  if (loaded === undefined) return finishWithoutData(run, projects[0], errors, losses);
  warnOfUnsaved(run);

  const { unloaded, faults } = readUnloaded(loaded, sources);
  const allErrors = [...new Set([...errors, ...faults])];
  const end: RunEnd = {
    choices: projects.map(choiceOf),
    faults: [...allErrors, ...losses, ...gaps],
    includes: (loaded.runs ?? []).flatMap((other) => (other.id === id ? [] : other.id)),
  };
  data.end(buildWarnings.length > 0 ? { ...end, warnings: buildWarnings } : end, unloaded.map(toTally));
  // A run inside another's command is a part of it.
  for (const file of [...own, data.ownFile]) sendMessage(enclosingRun(), { type: "saved", file });

  const whole = { sources: [...loaded.sources, ...unloaded], runs: [{ id, end }] };
  const passed = report(run, projects, whole);
  if (components.length > 0) warn(describeComponents(components));
  warnOfUnread(whole);
  allErrors.forEach(printError);
  if (allErrors.length > 0) return 2;
  return passed ? 0 : 1;
}

/** True if every gate passed. */
function report(run: RunState, projects: Project[], coverage: Coverage): boolean {
  const [main] = projects;
  const { root, settings } = main;
  const { thresholds, packages } = findGates(run, main);
  const passed = writeRunReports(coverage, {
    ...settings,
    thresholds,
    root,
    ...gateOptionsOf([projects], coverage.sources),
  });
  return packages.map((each) => gatePackage(coverage, root, each)).every(Boolean) && passed;
}

function finishWithoutData(run: RunState, main: Project, errors: string[], losses: string[]): Status {
  run.data.discard();
  errors.forEach(printError);
  if (errors.length > 0) return 2;
  if (losses.length === 0) {
    printError(`nothing was measured: ${whyNothing(run)}`);
    return 1;
  }
  const { thresholds, packages } = findGates(run, main);
  return thresholds !== undefined || packages.length > 0 ? 1 : 0;
}
