// Data knows the run that it comes from.
import fs from "node:fs";
import { join } from "node:path";
import { checkGate, readFiles, summarize } from "outedge/report";
import { expect, test } from "vitest";
import { passed, run, visits } from "../hosts/node/support.js";
import { cli, createProject } from "../support/project.js";

const TWO = {
  "src/a.js": "export const f = () => 1;\nexport const g = () => 2;\n",
  "src/unloaded.js": "export const h = () => 3;\n",
  "test/f.js": 'import { f } from "../src/a.js"; f();',
  "test/g.js": 'import { g } from "../src/a.js"; g();',
  // Saves, and then keeps its run going until its input ends.
  "test/wait.js": `import { execSync } from "node:child_process";
    execSync("node test/f.js"); console.log("saved"); process.stdin.resume();`,
};

function startWaiting(project) {
  return project.start([cli, "run", "--reporter", "summary", "--", "node", "test/wait.js"]);
}

test("the data of a killed run fails a gate, merged too, until a run that appends has completed it", async () => {
  const project = createProject(TWO);
  const { child, until } = startWaiting(project);
  await until("saved");
  child.kill("SIGKILL");
  await new Promise((done) => child.on("exit", done));
  child.stdin.destroy();
  project.outedge(["merge", "-o", "all.coverage"]);
  expect(project.outedge(["check", "all.coverage", "--min", "1"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("failed data: 1 run did not finish"),
  });
  passed(run(project, ["node", "test/g.js"], { flags: ["--append"] }));
  const report = summarize(readFiles([project.path(".outedge")]), { root: project.root });
  expect([report.visited, report.total, checkGate(report, { min: 1 }).passed]).toEqual([6, 9, true]);
});

test("a source that cannot be parsed runs unmeasured, and fails the run and any later gate", () => {
  const project = createProject({ ...TWO, "src/a.js": `// @coverage of\n${TWO["src/a.js"]}console.log("ran");` });
  project.write({ "test/f.js": 'import "../src/a.js"; import "../src/unloaded.js";' });
  const { status, stdout, stderr } = run(project, ["node", "test/f.js"]);
  expect([status, stdout.split("\n")[0]]).toEqual([2, "ran"]);
  expect(stderr).toMatch(/^outedge: src\/a.js:1:1: unknown attribute "of".*\n$/);
  expect(project.outedge(["check"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("failed data: the run did not measure all that it should: src/a.js:1:1: unknown"),
  });
});

test("two runs at once neither mix nor delete each other's data", async () => {
  const project = createProject(TWO);
  const { child, until, ended } = startWaiting(project);
  await until("saved");
  expect(run(project, ["node", "test/g.js"]).stdout).toContain("Coverage: 4/9");
  child.stdin.end();
  const { output } = await ended;
  expect(output).toMatch(/Coverage: 4\/9.*src\/a.js +2\n/s);
  expect(output).toContain("another run has used the data folder meanwhile");
  expect(visits(project)["src/a.js"]).toEqual([2, 1, 1, 2, 1, 1]);
});

test("a run inside a run's command is a part of it, and a gate inside it judges the data so far", () => {
  const project = createProject(TWO);
  const inner = `node '${cli}' run --reporter json -- node test/f.js && node test/g.js && node '${cli}' check --min 50`;
  expect(passed(run(project, ["sh", "-c", inner])).stdout).toMatch(/The gate passed.*Coverage: 6\/9/s);
});

test("a later gate expects the sources that the run chose, in any checkout, and new ones among them", () => {
  const project = createProject(TWO);
  const flags = ["--include", project.path("src"), "--exclude", "src/unloaded.js"];
  passed(run(project, ["node", "test/f.js"], { flags }));
  const other = createProject({ ...TWO, "tool.js": "1;" });
  const check = () => other.outedge(["check", project.path(".outedge"), "--expect", "."]);
  passed(check());
  other.write({ "src/new.js": "1;" });
  expect(check().stdout).toMatch(/no data for 1 source .*\n {2}src\/new.js: no data/);
});

test("earlier data that cannot be deleted is left out, and fails the run", () => {
  // Permissions do not stop root, so the refusal comes from a module that is loaded first.
  const refusing = `const fs = require("node:fs"), { unlinkSync } = fs;
    fs.unlinkSync = (file) => { if (/coverage$/.test(file)) throw new Error("EROFS"); unlinkSync(file); };`;
  const project = createProject({ ...TWO, "test/refuse.cjs": refusing });
  passed(run(project, ["node", "test/g.js"]));
  const args = ["--require", "./test/refuse.cjs", cli, "run", "--min", "1", "--", "node", "test/f.js"];
  const { status, stdout, stderr } = project.node(args);
  expect(status).toBe(2);
  expect(stdout).toMatch(/Coverage: 4\/9.*The gate failed/s);
  expect(stderr).toMatch(/^outedge: .outedge.\w+.coverage: the last run's data cannot be deleted \(EROFS\)/);
});

test("a killed child is a warning that names its command", () => {
  const project = createProject({
    ...TWO,
    "test/dies.js": 'import "../src/a.js"; process.kill(process.pid, "SIGKILL");',
  });
  const { status, stderr } = run(project, ["sh", "-c", "node test/dies.js --port 1; node test/f.js"], {
    flags: ["--min", "1"],
  });
  expect(status).toBe(0);
  expect(stderr).toContain("1 process, killed or still running: `node test/dies.js --port 1`;");
});

test("a rename that fails for a moment, as on Windows, is tried again", () => {
  const held = `const fs = require("node:fs"), { renameSync } = fs; let left = 2;
    fs.renameSync = (...paths) => {
      if (left-- > 0) throw Object.assign(new Error("held"), { code: "EPERM" });
      renameSync(...paths);
    };`;
  const project = createProject({ ...TWO, "test/held.cjs": held });
  passed(project.node(["--require", "./test/held.cjs", "--import", "outedge/register", "test/f.js"]));
  expect(visits(project)).toEqual({ "src/a.js": [1, 1, 1, 1, 0, 0] });
});

test.each([
  [201, [], "as the limit is 200 MB"],
  [20, ["--max-old-space-size=64"], "set NODE_OPTIONS=--max-old-space-size=400"],
])("a data file of %i MB is refused by name, unread", (megabytes, flags, advice) => {
  const project = createProject({ "big.coverage": "OUTEDGE-COVERAGE 2\n" });
  fs.truncateSync(join(project.root, "big.coverage"), megabytes * 2 ** 20);
  const { status, stderr } = project.node([...flags, cli, "summary", "big.coverage"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(`^outedge: big.coverage: too large to read .*${advice}`)]);
});
