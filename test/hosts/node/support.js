// What the tests of the Node hosts share.
import { expect } from "vitest";

const BODY = `{
  if (n < 0) throw new Error("negative");
  return Math.sqrt(n);
}`;

/** One function in three dialects, so that every host can be asked for the same counts. */
export const ROOT = {
  esm: `export function root(n) ${BODY}\n`,
  cjs: `function root(n) ${BODY}\nexports.root = root;\n`,
  ts: `export function root(n: number): number ${BODY}\n`,
};

/** The counts of `root`'s points, in source order, after so many calls that returned and that threw. */
export function rootCounts(returned, threw = 0) {
  const calls = returned + threw;
  return [calls, calls, returned, threw, threw, threw, returned, returned];
}

/** The same for the CommonJS dialect, which has a statement of its own at the top level. */
export function cjsRootCounts(returned, threw = 0, loads = 1) {
  return [...rootCounts(returned, threw), loads];
}

/** The saved counts without their places: `{ "src/a.ts": [2, 2, 0] }`. */
export function visits(project, ...data) {
  const numbers = (points) => points.map((point) => Number(point.split(" ")[2]));
  return Object.fromEntries(Object.entries(project.counts(...data)).map(([path, points]) => [path, numbers(points)]));
}

/** `outedge run`, with no report but the summary. */
export function run(project, command, { flags = [], ...options } = {}) {
  return project.outedge(["run", "--reporter", "summary", ...flags, "--", ...command], options);
}

/** Returns the result of a command that ended well, with no word of complaint from outedge. */
export function passed(result) {
  expect(result.status, result.output).toBe(0);
  expect(result.stderr).not.toContain("outedge:");
  return result;
}

export const STACK_FRAME = /^\s+at /m;
