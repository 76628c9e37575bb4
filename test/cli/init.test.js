import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

function init(files, options) {
  const project = createProject({ "src/a.js": "", ...files }, options);
  const before = project.list(".");
  const { status, stdout, output } = project.outedge(["init"]);
  expect(status, output).toBe(0);
  expect(project.list(".")).toEqual([...before, "outedge.config.json"].sort());
  const { $schema, ...settings } = JSON.parse(project.read("outedge.config.json"));
  expect(project.exists($schema)).toBe(true);
  return { project, settings, stdout, notes: stdout.match(/(?<=^ {2}).*/gm) };
}

test("from nyc's file and flags", () => {
  const { settings, stdout, notes } = init({
    "package.json": {
      scripts: {
        test: "tsc && nyc -r lcovonly --reporter=text --no-clean --lines 70 -x 'src/old/**' -x !a mocha -r x",
      },
      jest: { collectCoverageFrom: ["lib/**"] },
    },
    ".nycrc.yml":
      "include: src\nall: true\nclean: false\nbranches: '60'\nper-file: true\nreport-dir: ./out\nskip-full: true\n",
  });
  expect(settings).toEqual({
    include: ["src"],
    exclude: ["src/old/**"],
    reporters: ["lcov", "summary"],
    reportDir: "out",
    append: true,
    thresholds: { kinds: { statement: 70, branch: 60 }, perFile: 70 },
  });
  expect(stdout).toContain("from .nycrc.yml and nyc's flags in package.json.\nIt counts 1 source;");
  expect(notes).toEqual([
    "skip-full",
    "no-clean",
    expect.stringMatching(/^!a in exclude/),
    'all of "jest" in package.json',
  ]);
});

test.each([
  [{ scripts: { test: "c8 --100 node --test" } }, { min: 100 }],
  [{ c8: { "check-coverage": true } }, { kinds: { statement: 90 } }],
])("from c8's %j", (manifest, thresholds) => {
  expect(init({ "package.json": manifest }).settings).toEqual({ thresholds });
});

test("from a Jest config that is a program, with paths from its rootDir", () => {
  const { settings, notes } = init({
    "package.json": {},
    "base.js": 'module.exports = { coverageReporters: ["clover", ["json", { file: "a" }]] };',
    "jest.config.ts": String.raw`import base from "./base.js";
      export default async (): Promise<object> => ({
        ...base,
        rootDir: "src",
        roots: ["<rootDir>/core"],
        collectCoverageFrom: ["**/*.(t|j)s", "a.js", "!<rootDir>/main.ts"],
        coveragePathIgnorePatterns: ["/made/", "<rootDir>/old", "\\.gen\\.ts$", "(a|b)\\d"],
        coverageDirectory: "../reports",
        coverageThreshold: { global: { statements: -10, branches: -2, functions: 80 }, "./core/": { lines: 95 }, x: { lines: -1 } },
      });`,
  });
  expect(settings).toEqual({
    include: ["src/core/**/*.(t|j)s", "src/a.js"],
    exclude: ["src/main.ts", "src/**/made/**", "src/old*", "src/old*/**", "src/**/*.gen.ts"],
    reporters: ["istanbul"],
    reportDir: "reports",
    thresholds: { maxMisses: 10, kinds: { function: 80 }, globs: { "src/core": 95 } },
  });
  expect(notes.map((note) => note.split(":")[0])).toEqual([
    "the reporter clover",
    String.raw`(a|b)\d in coveragePathIgnorePatterns`,
    "the threshold for branches",
    "the thresholds for x",
  ]);
});

test("from Vitest's config", () => {
  const config = `import { defineConfig } from "vitest/config";
    export default defineConfig({ root: __dirname, test: { coverage: {
      provider: "v8", include: ["src/**"], watermarks: {},
      thresholds: { lines: 80, statements: 85, autoUpdate: true, "src/a.js": { 100: true } },
    } } });`;
  const { settings, notes } = init({ "vite.config.ts": config }, { packages: ["vitest"] });
  expect(settings).toEqual({
    include: ["src/**"],
    thresholds: { kinds: { statement: 85 }, globs: { "src/a.js": 100 } },
  });
  expect(notes).toEqual(["watermarks", expect.stringMatching(/^autoUpdate/)]);
});

test("says so if there is nothing to carry over, replaces nothing, and names a config that it cannot load", () => {
  const { project, settings, stdout } = init({});
  expect([settings, stdout]).toEqual([{}, expect.stringContaining("no coverage settings")]);
  expect(project.outedge(["init"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("holds settings already"),
  });
  const broken = createProject({ "jest.config.js": 'import "absent";' });
  expect(broken.outedge(["init"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^outedge: jest.config.js: cannot be loaded \(.*absent/),
  });
  expect(broken.list(".")).toEqual(["jest.config.js", "node_modules", "package.json"]);
});
