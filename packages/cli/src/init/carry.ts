// From another tool's settings to ours. No two of those tools give one name two meanings, so one table serves all.
import { isAbsolute, posix, relative, resolve, sep } from "node:path";
import type { Reporter } from "@outedge/data";
import type { Settings } from "@outedge/project";
import type { ForeignSettings } from "./find.ts";
import { asValues, type Values } from "./load.ts";
import { carryThresholds, THRESHOLD_NAMES } from "./thresholds.ts";

const REPORTERS = new Map<unknown, Reporter>([
  ["text", "summary"],
  ["text-summary", "summary"],
  ["html", "html"],
  ["html-spa", "html"],
  ["lcov", "lcov"],
  ["lcovonly", "lcov"],
  ["json", "istanbul"],
  ["json-summary", "json-summary"],
  ["cobertura", "cobertura"],
]);

/** They say what outedge always does, or how the other tool does its work. */
const NEEDLESS =
  /^(?:\$schema|all|cache|checkCoverage|collectCoverage|config|coverageProvider|enabled|instrument|provider|reportOnFailure|sourceMap)$/;

/** What nyc and c8 check if they are given no number. */
const DEFAULT_LINES = 90;

/** `notes` says what could not be carried over. */
export function carryOver(foreign: ForeignSettings, root: string): { settings: Settings; notes: string[] } {
  const settings: Settings = {};
  const notes: string[] = [];
  const bars: Values = {};
  const slashed = (path: string): string => relative(root, path).replaceAll(sep, "/");
  const folder = slashed(resolve(root, foreign.folder ?? "."));
  const fromRoot = (path: string): string =>
    isAbsolute(path) ? slashed(path) : posix.join(folder, path.replace(/^<rootDir>/, ".")).replace(/\/$/, "");
  const add = <Name extends "include" | "exclude" | "reporters">(name: Name, items: Settings[Name] & {}): void => {
    settings[name] = [...new Set([...(settings[name] ?? []), ...items])] as Settings[Name];
  };
  const inRoots = (glob: string): string[] =>
    glob.startsWith("**") && foreign.roots
      ? foreign.roots.map((each) => posix.join(fromRoot(each), glob))
      : [fromRoot(glob)];

  for (const [spelled, value] of Object.entries(foreign.values)) {
    const name = spelled.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    const list = [value ?? []].flat();
    switch (name) {
      case "include":
      case "collectCoverageFrom":
        for (const glob of list.map(String)) {
          if (glob.startsWith("!")) add("exclude", [fromRoot(glob.slice(1))]);
          else add("include", inRoots(glob));
        }
        break;
      case "exclude":
        for (const glob of list.map(String)) {
          if (glob.startsWith("!")) notes.push(`${glob} in exclude: nothing brings back what "exclude" takes`);
          // Vitest's own defaults have two for virtual modules.
          else if (!glob.includes("\0")) add("exclude", [fromRoot(glob)]);
        }
        break;
      case "coveragePathIgnorePatterns":
        for (const pattern of list.map(String)) {
          const globs = globsFor(pattern);
          if (globs) add("exclude", globs.map(fromRoot));
          else notes.push(`${pattern} in ${name}: write it as a glob in "exclude"`);
        }
        break;
      case "reporter":
      case "coverageReporters":
        for (const [reporter] of list.map((each) => [each].flat())) {
          const ours = REPORTERS.get(reporter);
          if (ours) add("reporters", [ours]);
          else notes.push(`the reporter ${reporter}`);
        }
        break;
      case "reportDir":
      case "reportsDir":
      case "reportsDirectory":
      case "coverageDirectory":
        settings.reportDir = fromRoot(String(value)) || ".";
        break;
      case "clean":
        if (value === false) settings.append = true;
        break;
      case "thresholds":
      case "coverageThreshold": {
        const { global, ...rest } = asValues(value);
        Object.assign(bars, global, rest);
        break;
      }
      default:
        if (THRESHOLD_NAMES.includes(name)) bars[name] = value;
        else if (!NEEDLESS.test(name)) notes.push(spelled);
    }
  }
  const isChecked = foreign.values["check-coverage"] ?? foreign.values.checkCoverage;
  if (isChecked && Object.keys(bars).every((name) => name === "perFile")) bars.lines = DEFAULT_LINES;
  const thresholds = carryThresholds(bars, fromRoot, notes);
  if (Object.keys(thresholds).length > 0) settings.thresholds = thresholds;
  return { settings, notes };
}

/** Jest looks for a regular expression anywhere in a path. Only one that is plain text has globs that mean the same. */
function globsFor(pattern: string): string[] | undefined {
  const match = /^(<rootDir>\/|\.[*+])?((?:[\w/@-]|\\?\.(?![*+])|\\\/)+)(?:\.[*+])?(\$?)$/.exec(pattern);
  if (match === null) return undefined;
  const text = match[2].replaceAll("\\", "");
  const start = match[1] === "<rootDir>/" ? "" : text.startsWith("/") ? "**" : "**/*";
  if (text.endsWith("/")) return [`${start}${text}**`];
  return match[3] && !/[*+]\$$/.test(pattern) ? [start + text] : [`${start}${text}*`, `${start}${text}*/**`];
}
