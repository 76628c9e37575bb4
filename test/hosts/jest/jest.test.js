import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { cjsRootCounts, passed, ROOT, rootCounts, run, visits } from "../node/support.js";
import { testEachKindOfSource } from "./versions.js";

const packages = ["jest", "babel-jest", "ts-jest", "typescript"];
const USE = `const { root } = require("../src/root.js");`;

function jestProject(files, jest = {}, manifest = {}) {
  const config = { cacheDirectory: "<rootDir>/.cache", watchman: false, ...jest };
  return createProject(
    { "package.json": { scripts: { test: "jest" }, jest: config, ...manifest }, ...files },
    { packages },
  );
}

test("babel-jest behind npm test: workers, mock factories, inline snapshots and trace lines", () => {
  const project = jestProject({
    "src/root.js": ROOT.cjs,
    "src/mocks.js": `jest.mock("./root.js", () => ({ root: (n) => (n ? "mocked" : "") }));\n`,
    "src/snapshot.js": "exports.check = (n) => {\n  if (n) expect(n).toMatchInlineSnapshot();\n};\n",
    "src/unused.js": "unused();\n",
    "test/a.test.js": `${USE}
      test("a", () => { jest.useFakeTimers(); root(1); jest.resetModules(); require("../src/root.js").root(1); });
      test("snapshot", () => require("../src/snapshot.js").check(7));`,
    "test/b.test.js": `${USE} test("b", () => { try { root(-1); } catch (error) { expect(error.stack).toContain("root.js:2:20"); } });`,
    "test/c.test.js": `require("../src/mocks.js"); ${USE} test("c", () => expect(root(1)).toBe("mocked"));`,
    "test/d.test.js": `${USE} jest.mock("../src/root.js", () => ({ root: () => 0 })); test("d", () => expect(root(1)).toBe(0));`,
  });
  passed(
    run(project, ["npm", "test", "--", "--maxWorkers=2", "--ci=false"], { flags: ["--exclude", "src/snapshot.js"] }),
  );
  expect(visits(project)).toEqual({
    "src/root.js": cjsRootCounts(2, 1, 3),
    "src/mocks.js": [1, 1, 1, 1, 1, 1, 1, 0],
    "src/unused.js": [0, 0],
  });
  project.write({ "src/snapshot.js": project.read("src/snapshot.js").replace("`7`", "") });
  passed(run(project, ["jest", "a.test", "--ci=false"]));
  expect(project.read("src/snapshot.js")).toContain("if (n) expect(n).toMatchInlineSnapshot(`7`);");
});

test("ts-jest keeps narrowing, const enums and assertion functions, and still checks the tests' types", () => {
  const project = jestProject(
    {
      "tsconfig.json": {
        compilerOptions: { strict: true, target: "es2022", module: "commonjs", types: [], lib: ["es2022"] },
      },
      "src/root.ts": ROOT.ts,
      "src/size.ts": `export const enum Unit { One = 1 }
        function check(x: unknown): asserts x is string { if (typeof x !== "string") throw new Error(); }
        export function size(x: unknown, y?: string): number { check(x); return y !== undefined && x ? x.length + y.length : Unit.One; }`,
      "test/a.test.ts": `import { root } from "../src/root"; import { size, Unit } from "../src/size";
        declare const test: any, expect: any;
        test("a", () => { expect(size("a")).toBe(Unit.One); try { root(-1); } catch (error: any) { expect(error.stack).toContain("root.ts:2:20"); } });`,
      "test/b.test.ts": `import { root } from "../src/root"; root("text");`,
    },
    { preset: "ts-jest" },
  );
  const { status, stderr } = run(project, ["jest", "-i"]);
  expect(status).toBe(1);
  expect(stderr).toContain("TS2345");
  expect(stderr).toContain("1 failed, 1 passed");
  expect(visits(project)).toEqual({
    "src/root.ts": rootCounts(0, 1),
    "src/size.ts": [1, 1, 1, 0, 0, 0, 1, 1, 1, 1, 1, 0, 0, 1],
  });
});

test.each([
  ["no transform", { transform: {} }],
  ["babel-jest", {}],
])("ES modules, with %s", (_name, jest) => {
  const project = jestProject(
    {
      "src/root.js": ROOT.esm,
      "test/a.test.js": `import { root } from "../src/root.js"; test("a", () => { root(1); });`,
    },
    jest,
    { type: "module" },
  );
  passed(run(project, ["jest"], { env: { NODE_OPTIONS: "--experimental-vm-modules" } }));
  expect(visits(project)).toEqual({ "src/root.js": rootCounts(1) });
});

test("outedge/jest by hand counts each visit once, with or without a run", () => {
  const project = jestProject(
    {
      "src/root.js": ROOT.cjs,
      "src/other.js": "",
      "test/a.test.js": `${USE} test("a", () => { root(1); require("../src/other.js"); });`,
    },
    { transform: { "\\.js$": ["outedge/jest", { exclude: ["src/other.js"] }] } },
  );
  passed(project.exec("jest", [], { env: { OUTEDGE: "0" } }));
  expect(project.exists(".outedge")).toBe(false);
  passed(project.exec("jest", []));
  expect(visits(project)).toEqual({ "src/root.js": cjsRootCounts(1) });
  const { status, stderr } = run(project, ["jest", "--coverage"]);
  expect(status).toBe(0);
  expect(stderr).toContain("Jest's own coverage, with its reports and thresholds, is off while outedge measures");
  expect(visits(project)).toEqual({ "src/root.js": cjsRootCounts(1) });
});

test("by hand, Jest's own --coverage gives the figures that it gives alone", () => {
  const project = jestProject(
    { "src/root.js": ROOT.cjs, "test/a.test.js": `${USE} test("a", () => { root(1); });` },
    { transform: { "\\.js$": "outedge/jest" }, coverageReporters: ["text"] },
  );
  const { stdout, stderr } = project.exec("jest", ["--coverage"]);
  expect(stdout).toMatch(/root.js +\| +75 \| +50 \| +100 \| +100 \|/);
  expect(stderr).toContain("outedge: warning: nothing is measured while Jest's own coverage is on");
});

test("Jest's cache follows the switch, and a helper that stops returning", () => {
  const project = jestProject(
    {
      "src/fail.js": "export function fail() {}\n",
      "src/use.js": `import { fail } from "./fail.js";\nexport function use() { fail(); }\n`,
      "test/a.test.js": `import { use } from "../src/use.js";
        test("a", () => { console.log(String(use).length > 30 ? "counters" : "plain"); try { use(); } catch {} });`,
    },
    { transform: {} },
    { type: "module" },
  );
  const env = { NODE_OPTIONS: "--experimental-vm-modules" };
  expect(passed(run(project, ["jest"], { env })).stdout).toContain("  counters\n");
  expect(visits(project)["src/use.js"]).toEqual([1, 1, 1]);
  expect(passed(project.exec("jest", [], { env })).stdout).toContain("  plain\n");
  project.write({ "src/fail.js": "export function fail() { throw 1; }\n" });
  passed(run(project, ["jest"], { env }));
  expect(visits(project)["src/use.js"]).toEqual([1, 1]);
});

test("a transformer of the project's own gets its options, and one that is missing is named", () => {
  const project = jestProject(
    {
      "src/root.js": ROOT.cjs,
      "test/transformer.js": `exports.process = (code, file, { transformerConfig }) => ({ code: code.replace("WORD", transformerConfig.word) });`,
      "test/a.test.js": `${USE} test("a", () => expect(root(WORD)).toBe(3));`,
    },
    { transform: { "\\.js$": ["outedge/jest", { transformer: ["<rootDir>/test/transformer.js", { word: "9" }] }] } },
  );
  passed(project.exec("jest", []));
  expect(visits(project)).toEqual({ "src/root.js": cjsRootCounts(1) });
  const transform = JSON.stringify({ "\\.js$": ["outedge/jest", { transformer: "nowhere" }] });
  expect(project.exec("jest", ["--transform", transform]).stderr).toContain('cannot find the transformer "nowhere"');
});

testEachKindOfSource();

test("a run of some of the tests skips the thresholds in the settings, and one of none says so", () => {
  const project = jestProject(
    {
      "src/root.js": ROOT.cjs,
      "test/a.test.js": `${USE} test("a", () => { root(1); });`,
      "outedge.config.json": { thresholds: { min: 100 } },
    },
    { transform: {} },
  );
  const skipped = (what) => ({ status: 0, stderr: expect.stringContaining(`the gate is not applied to ${what}`) });
  expect(run(project, ["jest", "--findRelatedTests", "src/root.js"])).toMatchObject(skipped("a run of only"));
  expect(run(project, ["jest", "--shard=1/2"])).toMatchObject(skipped("a shard"));
  expect(run(project, ["jest", "nowhere"]).stderr).toContain(
    "nothing was measured: Jest started, but ran no test file",
  );
});

test("a transformer that is an ES module, and has only processAsync, is waited for", () => {
  const project = jestProject(
    {
      "src/root.js": ROOT.esm,
      "test/transformer.js": `await 0; export default { processAsync: async (code) => ({ code: code.replace("WORD", 9) }) };`,
      "test/a.test.js": `import { root } from "../src/root.js"; test("a", () => expect(root(WORD)).toBe(3));`,
    },
    { transform: { "\\.js$": "<rootDir>/test/transformer.js" } },
    { type: "module" },
  );
  passed(run(project, ["jest"], { env: { NODE_OPTIONS: "--experimental-vm-modules" } }));
  expect(visits(project)).toEqual({ "src/root.js": rootCounts(1) });
});
