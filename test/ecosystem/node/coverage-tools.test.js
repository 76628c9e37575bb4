import { expect, test } from "vitest";
import { cjsRootCounts, ROOT, visits } from "../../hosts/node/support.js";
import { projectOn } from "./support.js";

const FILES = {
  "package.json": {},
  "root.js": ROOT.cjs,
  "test/setup.js": "globalThis.four = 4;",
  "test/main.js": `require("../root.js").root(globalThis.four ?? 1); console.log(globalThis.four, process.env.NODE_V8_COVERAGE);
    process.exitCode = process.argv[2];`,
  "test/tap.js": `require("tap").equal(require("../root.js").root(4), 2);`,
};

// Each threshold is out of the tests' reach, so a tool that still measured would fail the command.
test.each([
  ["c8", "c8 --100 node test/main.js && c8 check-coverage --100 && c8 report", "undefined undefined\n"],
  ["nyc", "nyc --all --check-coverage -i ./test/setup.js node test/main.js && nyc check-coverage", "4 undefined\n"],
  ["tap", "tap test/tap.js", "ok 1"],
])("%s inside a run is switched off, and named once", (tool, command, output) => {
  const project = projectOn(undefined, FILES, ["tap"]);
  const { status, stdout, stderr } = project.measured(command);
  expect(stdout).toContain(output);
  expect(stdout).not.toContain("% Stmts");
  expect(stderr).toBe(
    `outedge: warning: ${tool}'s own coverage, with its reports and thresholds, is off while outedge measures; set OUTEDGE=0 to use it instead\n`,
  );
  expect(status).toBe(0);
  expect(visits(project)).toEqual({ "root.js": cjsRootCounts(1) });
});

test("the status of the tool's command stands, and OUTEDGE=0 gives the tool back", () => {
  const project = projectOn(undefined, FILES);
  expect(project.measured("c8 nyc node test/main.js 3").status).toBe(3);
  expect(project.measured("c8 --100 node test/main.js", { OUTEDGE: "0" }).stderr).toContain("does not meet");
});
