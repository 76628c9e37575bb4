import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { counted, InputError, printable, type Thresholds } from "@outedge/data";
import { loadProject, type Project } from "@outedge/project";
import { checkGate, printHeadline, printVerdict, type Report, type Verdict, writeBaseline } from "@outedge/report";
import { gateOptionsOfRuns, listChosen } from "@outedge/run";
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
  const verdict = hasData ? judge(report, thresholds, project) : noDataIn(search.empty);
  printHeadline(report);
  printVerdict(report, verdict);
  if (!verdict.passed) {
    process.exitCode = GATE_FAILED;
  } else if (toUpdate !== undefined) {
    writeBaseline(report, toUpdate);
    process.stdout.write(`Baseline: ${printable(relative(".", toUpdate))}\n`);
  }
}

function judge(report: Report, thresholds: Thresholds, project: Project): Verdict {
  const verdict = checkGate(report, thresholds, gateOptionsOfRuns(report, project));
  if (report.runs?.some(({ end }) => end)) return verdict;

  // No run has compared this data with the project, as where outedge is wired by hand.
  const { sources, gaps } = listChosen([project]);
  verdict.failures.push(...gaps.map((message) => ({ rule: "data" as const, message, places: [] })));
  const measured = new Set([...report.files, ...report.excludedFiles].map(({ path }) => path));
  const places = [...sources.keys()]
    .filter((path) => !measured.has(path))
    .map((path) => ({ path, message: "no data" }));
  if (places.length > 0 && thresholds.expect === undefined) {
    const fix = "use `outedge run` to count what no test loads, or --expect to fail on it";
    verdict.warnings.push({ message: `the figure leaves out ${counted(places.length, "source")}; ${fix}`, places });
  }
  return { ...verdict, passed: verdict.failures.length === 0 };
}

function locateBaseline(root: string, baseline: string | undefined): string {
  if (baseline !== undefined) return resolve(root, baseline);
  throw new InputError("--update-baseline has no file to write; name one in --baseline or `thresholds.baseline`");
}

function noDataIn(folders: string[]): Verdict {
  return { passed: false, failures: [{ rule: "data", message: describeNoData(folders), places: [] }], warnings: [] };
}
