// Measured programs and their reports.
import { createRequire } from "node:module";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { createProject, packageDir } from "../../support/project.js";

/** "outedge/report", as CommonJS loads it. The command covers the ES module. */
export const library = createRequire(join(packageDir, "package.json"))("outedge/report");

/** Runs `main.js` under outedge and writes the report to coverage/. */
export function measure(files, options) {
  const project = createProject(files, options);
  succeed(project.outedge(["run", "--", process.execPath, "main.js"]));
  return project;
}

/** One measured project for all the tests of a file. */
export function sharedProject(files) {
  const project = {};
  beforeAll(() => void Object.assign(project, measure(files, { keep: true })));
  afterAll(() => project.remove?.());
  return project;
}

export function succeed(result) {
  expect(result.status, result.output).toBe(0);
  return result;
}

/** For each source, its page's path from the report's folder. */
export function pagesOf(project, folder = "coverage") {
  const [, json] = /id="data">(.*?)<\/script>/s.exec(project.read(`${folder}/index.html`));
  return Object.fromEntries(JSON.parse(json).map(({ path, href }) => [path, href]));
}
