// What version 0.1.0 made of fee.js: its run's data, a baseline, an instrumented copy and a measured esbuild bundle.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkout, createProject } from "../support/project.js";

const fixture = (name) => readFileSync(join(checkout, "test/fixtures/release-0.1.0", name), "utf8");

test("a release's copy and bundle count alone and in a run, and add up with its data and today's", () => {
  const project = createProject({
    "package.json": {},
    "src/fee.js": fixture("fee.js.txt"),
    "copies/src/fee.js": fixture("copy.js.txt"),
    "dist/bundle.js": fixture("bundle.js.txt"),
    "baseline.json": fixture("baseline.json.txt"),
    "old.coverage": fixture("run.coverage"),
    "test/all.js": 'require("../dist/bundle.js");\nrequire("../copies/src/fee.js");\nrequire("../src/fee.js");\n',
  });
  const once = project.counts("old.coverage")["src/fee.js"];
  const times = (factor) => once.map((point) => point.replace(/\d+$/, (count) => count * factor));

  project.node(["dist/bundle.js"], { env: { OUTEDGE_FILE: "alone/" } });
  const run = project.outedge(["run", "--reporter", "summary", "--baseline", "baseline.json", "node", "test/all.js"]);
  expect(run).toMatchObject({ status: 0, stderr: "", stdout: expect.stringContaining("Coverage: 9/11 ") });
  expect(project.counts("old.coverage", "alone", ".outedge")).toEqual({ "src/fee.js": times(5) });
});
