import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { InputError, printable } from "@outedge/data";
import { loadProject } from "@outedge/project";
import { checkGate, printHeadline, printVerdict, type Verdict, writeBaseline } from "@outedge/report";
import { gateOptionsOfRuns } from "@outedge/run";
import { describeNoData, readReport, requireData, searchData } from "../data.ts";
import { type Flags, settingsOf } from "../flags.ts";

const GATE_FAILED = 1;

export function check(paths: string[], flags: Flags & { updateBaseline?: boolean }): void {
  const project = loadProject(".", { flags: settingsOf(flags) });
  const thresholds = { ...project.settings.thresholds };
  const toUpdate = flags.updateBaseline ? locateBaseline(project.root, thresholds.baseline) : undefined;
  if (toUpdate !== undefined && !existsSync(toUpdate)) thresholds.baseline = undefined;

  const search = searchData(paths, project);
  const hasData = search.files.length > 0;
  const report = readReport(hasData ? requireData(search) : [], project);
  const verdict = hasData ? checkGate(report, thresholds, gateOptionsOfRuns(report, project)) : noDataIn(search.empty);
  printHeadline(report);
  printVerdict(report, verdict);
  if (!verdict.passed) {
    process.exitCode = GATE_FAILED;
  } else if (toUpdate !== undefined) {
    writeBaseline(report, toUpdate);
    process.stdout.write(`Baseline: ${printable(relative(".", toUpdate))}\n`);
  }
}

function locateBaseline(root: string, baseline: string | undefined): string {
  if (baseline !== undefined) return resolve(root, baseline);
  throw new InputError("--update-baseline has no file to write; name one in --baseline or `thresholds.baseline`");
}

function noDataIn(folders: string[]): Verdict {
  return { passed: false, failures: [{ rule: "data", message: describeNoData(folders), places: [] }], warnings: [] };
}
