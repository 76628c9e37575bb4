// `--affected` with what Vitest and Jest add to plain modules: snapshots, mocks, global set-ups and workers.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { checkPerTest, dependentProject } from "../../run/tests/cases.js";
import { checkRandomEdits } from "../../run/tests/random-edits.js";
import { dialectOf, projectFor, RUNNERS } from "../../run/tests/runners.js";

const { Vitest, Jest, Mocha } = RUNNERS;
const withFlags = (runner, ...flags) => ({ ...runner, command: [...runner.command, ...flags] });

describe.each([
  ["Vitest's threads", withFlags(Vitest, "--pool=threads"), "vi"],
  ["Jest's workers", { ...Jest, command: ["jest", "--maxWorkers=2", "--no-cache"] }, "jest"],
])("in %s", (_, runner, api) => {
  const { source, test: testFile, load } = dialectOf(runner);

  test("snapshots, mocks and the global set-up are followed", () => {
    const exported = runner.isModule ? "export default" : "module.exports =";
    const project = projectFor(runner, {
      [runner.isModule ? "vitest.config.js" : "package.json"]: runner.isModule
        ? 'export default { test: { globalSetup: "./test/setup.js" } };'
        : { jest: { globalSetup: "./test/setup.js" } },
      "test/setup.js": `${load("seed", "../src/seed.js")}\n${exported} () => void seed.seed();`,
      "src/seed.js": source("function seed() { return 1; }", "seed"),
      "src/name.js": source('function name() { return "real"; }', "name"),
      "src/__mocks__/name.js": source('function name() { return "mock"; }', "name"),
      "test/real.test.js": testFile(
        "real",
        { lib: "../src/name.js", seed: "../src/seed.js" },
        'it("a", () => expect(lib.name()).toMatchSnapshot());',
      ),
      "test/mocked.test.js": `${api}.mock("../src/name.js");
${testFile("mocked", { lib: "../src/name.js" }, `it("a", () => { expect(lib.name()).toBe("mock"); ${api}.resetModules(); });`)}`,
    });
    const first = project.run(["--affected"]);
    expect(first.status, first.output).toBe(0);
    expect(project.affected("--why")).toEqual([]);
    project.edit("src/__mocks__/name.js", '"mock"', '"mock" + ""');
    expect(project.affected()).toEqual(["test/mocked.test.js"]);
    project.edit("src/__mocks__/name.js", ' + ""', "");
    const second = project.run(["--affected"]);
    expect(second, second.output).toMatchObject({ status: 0, report: first.report });
    expect(second.stdout).toMatch(/skipped [12],/);

    const snapshot = "test/__snapshots__/real.test.js.snap";
    project.edit(snapshot, '"real"', '"other"');
    expect(project.affected("--why")).toEqual([`test/real.test.js: read ${snapshot}, which changed`]);
    project.edit("src/seed.js", "1", "2");
    expect(project.affected("--why")[0]).toBe(
      "test/mocked.test.js: code outside the tests loaded src/seed.js, which changed",
    );
  });

  test("after random edits, no changed result is skipped and the report is a full run's", () => {
    expect(checkRandomEdits(runner, 2, Number(process.env.STEPS ?? 2))).toBeGreaterThan(0);
  });
});

test.each([
  ["Vitest without isolation", { ...withFlags(Vitest, "--no-isolate"), sharesModules: true }],
  ["Mocha's workers", { ...withFlags(Mocha, "--parallel", "--jobs=2"), sharesModules: true }],
])("in %s, each point knows its tests", (_, runner) => void checkPerTest(runner));

test("in Vitest's contexts, test files are skipped only if each had its own", () => {
  const inContexts = (workers) => {
    const command = ["vitest", "run", "--globals", "--pool=vmThreads", `--maxWorkers=${workers}`];
    const project = dependentProject({ ...Vitest, command });
    const { report } = project.run(["--affected"]);
    project.edit("src/math.js", "a + b", "b + a");
    const second = project.run(["--affected"]);
    expect(second.report).toEqual(report);
    return second.ran;
  };
  expect([inContexts(1), inContexts(2)]).toEqual(["add half tool", "add"]);
});

test("Vitest's plugin takes both as options, and cannot see into a child process", () => {
  const { source, test: testFile } = dialectOf(Vitest);
  const project = projectFor(Vitest, {
    "vitest.config.js": `import outedge from "outedge/vite";
export default { plugins: [outedge({ affected: true, perTest: true })], test: { globals: true } };`,
    "src/math.js": source("function add(a, b) {\n  return a + b;\n}\nfunction half(a) { return a / 2; }", "add, half"),
    "test/text.md": "one",
    "test/add.test.js": testFile("add", { math: "../src/math.js" }, 'it("adds", () => math.add(1, 2));'),
    "test/raw.test.js": testFile("raw", { text: "./text.md?raw" }, 'it("a", () => {});'),
    "test/child.test.js": testFile("child", {}, 'it("a", () => cp.execFileSync(process.execPath, ["-v"]));'),
  });
  const vitest = (...flags) => project.exec("vitest", ["run", "--maxWorkers=1", ...flags]).output;
  vitest();
  const counts = project.counts();
  project.write({ "test/text.md": "two" });
  expect(project.affected("--why")).toEqual([
    "test/child.test.js: started `node`, whose reads cannot be seen, and test/text.md changed",
    "test/raw.test.js: read test/text.md, which changed",
  ]);
  expect(vitest()).toContain("Ran 2 of 3 test files");
  expect(project.counts()).toEqual(counts);
  expect(project.outedge(["tests", "src/math.js:2"]).stdout).toBe("test/add.test.js > adds\n");
  fs.rmSync(project.path("test/child.test.js"));
  expect(vitest("--no-isolate")).toContain("Ran every test file, because the test files share a process\n");
});
