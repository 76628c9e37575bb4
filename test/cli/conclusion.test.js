// What a measured run ends with.
import { join } from "node:path";
import { expect, test } from "vitest";
import { partlyRun } from "../report/measure.js";
import { createProject } from "../support/project.js";

const MAIN = "function load(text) {\n  return JSON.parse(text);\n}\ntry {\n  throw 0;\n} catch {}\n";

function run(files, flags = []) {
  const project = createProject({ "main.js": MAIN, ...files });
  return { project, ...project.outedge(["run", ...flags, "--", "node", "main.js"]) };
}

test("the headline, the least covered files and where the report is", () => {
  const unloaded = Array.from({ length: 6 }, (_, index) => [`src/${index}.js`, partlyRun(2, index + 2)]);
  const { status, stdout, stderr } = run(Object.fromEntries(unloaded));
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toBe(`
Coverage: 3/33 (9.09%)
  functions    0/1    0.00%
  statements   2/30   6.66%
  branches     1/1  100.00%
  out-edges    0/1    0.00%
27 of the 30 misses are in folders that no test loaded or ran: src/. Test them, or list them in "exclude".

Least covered:
  0.00%  0/7  src/5.js  1-7
  0.00%  0/6  src/4.js  1-6
  0.00%  0/5  src/3.js  1-5
  0.00%  0/4  src/2.js  1-4
  0.00%  0/3  src/1.js  1-3
and 2 more files; see \`outedge summary --skip-covered\`

Report: ${join("coverage", "index.html")}
`);
});

test("each export goes to the name that other tools look for", () => {
  const reporters = ["json", "lcov", "cobertura", "istanbul", "json-summary", "coveralls", "markdown"];
  const { project, stdout } = run({ "outedge.config.json": { reporters, reportDir: "reports" } });
  expect(stdout).not.toContain("Coverage:");
  expect(project.list("reports")).toEqual([
    "cobertura-coverage.xml",
    "coverage-final.json",
    "coverage-summary.json",
    "coverage.md",
    "coveralls.json",
    "lcov.info",
    "outedge.json",
  ]);
  expect(project.read("reports/lcov.info")).toBe(project.outedge(["export", "lcov"]).stdout);
});

test("a failed gate comes last, after the reports are written", () => {
  const { project, status, stdout } = run({}, ["--min", "51", "--expect", "."]);
  expect(stdout).toMatch(/Report: .*\nfailed min: points at 3\/6 .*\n.*\nThe gate failed\.\n$/);
  expect(project.exists("coverage/index.html")).toBe(true);
  expect(status).toBe(1);
});

test("with no gate, a source that changed during the run is a warning", () => {
  const main = 'import { appendFileSync } from "node:fs";\nappendFileSync("main.js", "// more");\n';
  const { status, stdout, stderr } = run({ "main.js": main }, ["--reporter", "summary"]);
  expect(stdout).toContain("Coverage: 2/2 (100.00%)");
  expect(stdout).not.toContain("Least covered");
  expect(stderr).toContain("main.js: changed since the run");
  expect(status).toBe(0);
});
