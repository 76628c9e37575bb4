// Before a runner starts its tests: which test files the record can stand for.
import { join, posix, relative, sep } from "node:path";
import { enclosingRun, type Project, type Settings } from "@outedge/project";
import picomatch from "picomatch";
import { Measurer } from "../measurer.ts";
import { Changes, type Present } from "./changes.ts";
import { listFiles, MISSING, stateOf } from "./files.ts";
import { readRecord, type SuiteRecord, type TestPattern } from "./record.ts";

/** What a host knows of its test runner. */
export interface Runner {
  name: string;
  args: string[];
  /** The words of the command that only list test files. */
  testFiles?: string[];
  /** Where test files are, with absolute folders. With none, they go by the usual names. */
  patterns?: TestPattern[];
  /** Why no test file can be skipped. */
  obstacle?: string;
  /** The measurer of a file, where a run has several. */
  measurerOf?(file: string): Measurer | undefined;
}

export interface Plan {
  /** The suite as it stands at the start, with only the test files that need not run. */
  record: SuiteRecord;
  /** Why every test file must run. */
  everything?: string;
  /** The files of the project. The record also names others, for as long as they are used. */
  listed: string[];
  /** When the files were looked at. */
  time: number;
}

const NODE = `${process.version} ${process.platform}`;
const SCRIPT = "?(c|m)[jt]s?(x)";
const USUAL_NAMES: TestPattern[] = [
  { folder: ".", include: [`**/*.{test,spec}.${SCRIPT}`, `**/__tests__/**/*.${SCRIPT}`], exclude: [] },
];

export function makePlan(project: Project, runner: Runner): Plan {
  const { root } = project;
  const time = Date.now();
  const fromRoot = (folder: string): string => relative(root, folder).replaceAll(sep, "/") || ".";
  const portable = <Value>(value: Value): Value =>
    JSON.parse(JSON.stringify(value).replaceAll(JSON.stringify(root + sep).slice(1, -1), "./"));
  const words = enclosingRun()?.command.filter((word) => !runner.testFiles?.includes(word));
  const command = [words, runner.name, fromRoot(process.cwd()), runner.args];
  const record: SuiteRecord = {
    command: JSON.stringify(portable(command)),
    node: NODE,
    settings: portable(countingSettings(project.settings)),
    patterns: portable(runner.patterns?.map((each) => ({ ...each, folder: fromRoot(each.folder) })) ?? USUAL_NAMES),
    obstacle: runner.obstacle,
    files: [],
    modules: [],
    runner: { loaded: [], read: [] },
    outputs: [],
    tests: [],
  };
  const last = findLast(root, record);
  const present = look(project, record.patterns, typeof last === "string" ? undefined : last, runner.measurerOf);
  const { listed } = present;
  record.files = [...present.files];
  if (typeof last === "string") return { record, everything: last, listed, time };
  const changes = new Changes(last, present);
  const everything = findObstacle(last) ?? changes.examine();
  if (everything !== undefined) return { record, everything, listed, time };
  const tests = last.tests.filter((test) => changes.reasonFor(test) === undefined).map((test) => changes.carry(test));
  return {
    record: { ...record, modules: changes.modules, runner: last.runner, outputs: last.outputs, tests },
    listed,
    time,
  };
}

/** The test files that the last run's command would run now, each with the reason, in the order of their paths. */
export function listAffected(project: Project): Array<[file: string, reason: string]> {
  const suites = readRecord(project.root);
  const reasons = new Map<string, string>();
  for (const last of typeof suites === "string" ? [undefined] : suites) {
    const settings = { ...project.settings, ...last?.settings };
    const present = look({ ...project, settings }, last?.patterns ?? USUAL_NAMES, last);
    const changes = last && new Changes(last, present);
    const everything = last ? (findObstacle(last) ?? changes?.examine()) : (suites as string);
    const known = new Map(last?.tests.map((test) => [test.file, test]));
    const before = new Map(last?.files);
    for (const [path, state] of present.files) {
      const test = known.get(path);
      // A file that was there and did not run is one that the command leaves out.
      if (state === MISSING || !(test || (!before.get(path) && present.isTestFile(path)))) continue;
      const reason = everything ?? (test ? changes?.reasonFor(test) : "is new");
      if (reason !== undefined) reasons.set(path, reason);
    }
  }
  return [...reasons].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** The last record of the same suite, or why there is none that serves. */
function findLast(root: string, { command, settings, obstacle }: SuiteRecord): SuiteRecord | string {
  const suites = obstacle ?? readRecord(root);
  if (typeof suites === "string") return suites;
  const [last, twin] = suites.filter((each) => each.command === command);
  if (last === undefined) return "the command changed";
  if (twin !== undefined) return "the command starts the same runner twice";
  return JSON.stringify(last.settings) === JSON.stringify(settings) ? last : "a setting changed";
}

function findObstacle({ node, obstacle }: SuiteRecord): string | undefined {
  return obstacle ?? (node === NODE ? undefined : `Node changed from ${node} to ${NODE}`);
}

/** Without those that only shape the reports and the gate, which a flag may change in each run. */
function countingSettings(settings: Settings): Settings {
  const { thresholds, reporters, reportDir, title, theme, sourcePaths, append, ...counting } = settings;
  return counting;
}

function look(
  project: Project,
  patterns: TestPattern[],
  last?: SuiteRecord,
  measurerOf?: Runner["measurerOf"],
): Present {
  const { root } = project;
  const listed = listFiles(project);
  const paths = new Set([...listed, ...(last?.files.map(([path]) => path) ?? [])]);
  const own = new Measurer(project, true);
  const measurerAt = (path: string): Measurer => measurerOf?.(join(root, path)) ?? own;
  const matchers = patterns.map(({ folder, include, exclude }) => {
    const matches = picomatch(include, { ignore: exclude, dot: true });
    return (path: string) => matches(posix.relative(`/${folder}`, `/${path}`));
  });
  return {
    root,
    listed,
    files: new Map(Array.from(paths, (path) => [path, stateOf(root, path)])),
    isSource(path) {
      const { sourcePath, componentPath } = measurerAt(path).selection;
      return (sourcePath(join(root, path)) ?? componentPath(join(root, path))) !== undefined;
    },
    isTestFile: (path) => matchers.some((matches) => matches(path)),
    tableOf(path, text) {
      try {
        return measurerAt(path).instrumentOrThrow(join(root, path), text)?.table;
      } catch {
        // The tests that load it will run, and say what is wrong with it.
        return undefined;
      }
    },
  };
}
