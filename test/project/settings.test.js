import { expect, test } from "vitest";
import { passed, run, STACK_FRAME, visits } from "../hosts/node/support.js";
import { createProject } from "../support/project.js";

const SOURCES = [
  "index.js",
  "lib/a.cjs",
  "src/a.tsx",
  "src/app.config.ts",
  "src/build/a.mts",
  "src/contest.ts",
  "tools/a.js",
];
const OTHERS = [
  ".hidden/a.js",
  "a.min.js",
  "build/a.js",
  "coverage/a.js",
  "dist/a.js",
  "dist/a.test.js",
  "e2e/a.ts",
  "gulpfile.js",
  "node_modules/a/index.js",
  "packages/lib/vitest.config.js",
  "src/__mocks__/a.ts",
  "src/a.d.ts",
  "src/a.spec.ts",
  "src/a.stories.tsx",
  "src/a.test.ts",
  "src/node_modules/a.js",
  "test/a.js",
  "vite.config.ts",
];

test("which files are sources, by default and by the globs", () => {
  const project = createProject(Object.fromEntries([...SOURCES, ...OTHERS].map((path) => [path, "Date.now();\n"])));
  const sourcesWith = (...flags) => {
    passed(run(project, ["node", "index.js"], { flags }));
    return Object.keys(visits(project));
  };
  expect(sourcesWith()).toEqual(SOURCES);
  expect(sourcesWith("--include", ".", "--exclude", "./src/", "--exclude", "**/*.cjs")).toEqual([
    "index.js",
    "tools/a.js",
  ]);
  const globs = ["*.js", "dist/**", project.path("src"), "!src/*.ts*"].flatMap((glob) => ["--include", glob]);
  expect(sourcesWith(...globs)).toEqual(["dist/a.js", "index.js", "src/build/a.mts"]);
});

test("examples, benchmarks and docs are left out at the top of a package, and only there", () => {
  const sources = ["app/docs/a.js", "index.js", "packages/demo/a.js", "src/examples/a.js", "testing/a.js"];
  const others = [
    "__perf_tests__/a.js",
    "benchmarks/a.js",
    "examples/hello/a.js",
    "packages/demo/samples/a.js",
    "test-types/a.ts",
    "vite.config.build.ts",
    "website/src/a.js",
  ];
  const project = createProject({
    ...Object.fromEntries([...sources, ...others].map((path) => [path, "Date.now();\n"])),
    "packages/demo/package.json": "{}",
  });
  passed(run(project, ["node", "index.js"]));
  expect(Object.keys(visits(project))).toEqual(sources);
  passed(run(project, ["node", "examples/hello/a.js"], { flags: ["--include", "examples"] }));
  expect(Object.keys(visits(project))).toEqual(["examples/hello/a.js"]);
});

test("flags win over the file, rule by rule, from any folder of the project", () => {
  const settings = {
    exclude: ["b.js"],
    neverReturns: ["stop"],
    reporters: ["lcov"],
    thresholds: { min: 100, maxMisses: 0 },
  };
  const project = createProject({
    "package.json": { outedge: settings },
    "a.js": "if (!process.pid) stop();\n",
    "b.js": "b();\n",
    "deep/er/note.txt": "",
  });
  const runWith = (...flags) => project.outedge(["run", ...flags, "--", "node", "../../a.js"], { cwd: "deep/er" });
  expect(runWith("--min", "0").status).toBe(1);
  expect(project.list("coverage")).toEqual(["lcov.info"]);
  expect(visits(project)).toEqual({ "a.js": [1, 1, 0, 0] });
  passed(runWith("--min", "0", "--max-misses", "9", "--exclude", "c.js"));
  expect(Object.keys(visits(project))).toEqual(["a.js", "b.js"]);
});

test("OUTEDGE overrides the setting that switches measuring off", () => {
  const project = createProject({ "outedge.config.json": '\ufeff{ "$schema": "x", "enabled": false }', "a.js": "0;" });
  const runWith = (OUTEDGE) => run(project, ["node", "a.js"], { env: { OUTEDGE } });
  expect(runWith("").stderr).toContain("coverage is switched off");
  expect(passed(runWith("1")).stdout).toContain("Coverage: 1/1");
  expect(runWith("yes")).toMatchObject({ status: 2, stderr: expect.stringContaining('OUTEDGE is "yes"; set it to 1') });
});

test("a bad setting is named, with the nearest good one, before the command runs", () => {
  const project = createProject();
  const expectRefusal = (message, flags) => {
    const { status, stdout, stderr } = run(project, ["node", "-p", "1"], { flags });
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(stderr).not.toMatch(STACK_FRAME);
  };
  expectRefusal('the command line: "saveInterval" must be a number of seconds', ["--save-interval", "0"]);
  expectRefusal("'soon' is invalid. Give a number of seconds.", ["--save-interval", "soon"]);
  expectRefusal('"thresholds.diff" must be a text that is not empty, not ""', ["--diff", ""]);
  for (const [settings, message] of [
    [{ exlude: [] }, 'outedge.config.json: unknown setting "exlude"; did you mean "exclude"?'],
    [{ thresholds: { kinds: { branches: 1 } } }, '"thresholds.kinds.branches"; did you mean "branch"?'],
    [{ reporters: ["lcof"] }, 'unknown value "lcof" for "reporters"; did you mean "lcov"?'],
    [{ theme: "drak" }, 'did you mean "dark"?'],
    [{ thresholds: { min: 101 } }, '"thresholds.min" must be a percentage from 0 to 100, not 101'],
    [{ thresholds: [] }, '"thresholds" must be an object'],
    [{ thresholds: { globs: [90] } }, '"thresholds.globs" must be an object'],
    [{ include: "src" }, '"include" must be a list of texts'],
    [[], "the settings must be an object"],
    ["7", "the settings must be an object, not 7"],
    ["{", "outedge.config.json: cannot be read as JSON"],
  ]) {
    project.write({ "outedge.config.json": settings });
    expectRefusal(message);
  }
  project.write({ "package.json": { outedge: {} } });
  expectRefusal("both hold settings; keep one of them");
});
