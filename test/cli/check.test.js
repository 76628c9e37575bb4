import { rmSync } from "node:fs";
import { checkGate } from "outedge/report";
import { describe, expect, test } from "vitest";
import { measure, measured, measuredByRun, partlyRun, reportOf, SHOP, SHOP_CALLS, shared } from "../report/measure.js";
import { cli, createProject } from "../support/project.js";

const shop = shared(SHOP, SHOP_CALLS);

/** The lines between the headline and the verdict, for a gate that must fail. */
function failureOf(project, args, settings) {
  const { status, stdout } = project.outedge(["check", ...args], settings);
  expect(stdout).toMatch(/\nThe gate failed\.\n$/);
  expect(status).toBe(1);
  return stdout.split("\n").slice(1, -2);
}

function expectPass(project, args, settings) {
  const result = project.outedge(["check", ...args], settings);
  expect(result.stdout).toContain("\nThe gate passed.\n");
  expect(result.status).toBe(0);
  return result;
}

test("data from no run is compared with the project", () => {
  const project = shop.copy({ "src/unloaded.js": "f();\n" });
  project.outedge(["instrument", "src", "-o", "copies"]);
  expect(expectPass(project, []).stderr).toMatch(
    /^warning: the figure leaves out 1 source;.*\n {2}src\/unloaded.js: no data\n$/,
  );
  project.write({ "outedge.config.json": { include: ["src", "../shared"] } });
  expect(failureOf(project, [])).toEqual([expect.stringContaining('"../shared" in "include" lies outside')]);
});

test("later commands repeat, once, why a build's visits were not counted", () => {
  const project = createProject({ "src/a.js": 'import "../dist/a.js";\nDate.now();\n', "dist/a.js": "Date.now();\n" });
  const run = ["run", "--reporter", "summary", "--min", "100", "node", "src/a.js"];
  for (const args of [run, ["check"], ["summary"], ["export", "lcov"]]) {
    const { status, stderr } = project.outedge(args);
    expect([status, stderr.match(/visits to 1 built file are not counted/g)?.length]).toEqual([0, 1]);
  }
});

describe("each rule says by how much and where it failed", () => {
  test("--min", () => {
    expect(failureOf(shop, ["--min", "80%"])).toEqual([
      "failed min: points at 11/18 (61.11%), 4 points short of 80%",
      "  src/core/price.js:2: the condition was never true",
      "  src/core/price.js:6: the condition was never true",
      "  src/core/price.js:9: `free` was never called",
      "  src/load.js:2: `JSON.parse(text)` was called once and never returned",
    ]);
  });

  test("--kind", () => {
    expect(failureOf(shop, ["--kind", "function=75", "--kind", "statement=75"])).toEqual([
      "failed kinds: statements at 5/7 (71.42%), 1 point short of 75%",
      '  src/core/price.js:3: `throw new RangeError("negative");` never ran',
      "  src/core/price.js:10: `return 0;` never ran",
    ]);
  });

  test("--per-file", () => {
    expect(failureOf(shop, ["--per-file", "60"])).toEqual([
      "failed perFile: 1 file below 60%",
      "  src/core/price.js:2: points at 7/13 (53.84%), 1 point short of 60%",
    ]);
  });

  test("--glob, where a folder means its contents and no match is a failure", () => {
    const globs = ["src/d*=100", "!src/core/**=80", "./src/core/=60", "lib/**=0"].flatMap((bar) => ["--glob", bar]);
    expect(failureOf(shop, globs).filter((line) => line.startsWith("failed"))).toEqual([
      "failed globs: points in ./src/core/ at 7/13 (53.84%), 1 point short of 60%",
      "failed globs: lib/** matches no measured file; correct the glob",
    ]);
  });

  test("--max-misses, which names files when the misses are many", () => {
    const project = measured({ "a.js": partlyRun(2, 5), "b.js": partlyRun(4, 24), "c.js": partlyRun(2, 2) });
    expect(failureOf(project, ["--max-misses", "20"])).toEqual([
      "failed maxMisses: 23 points with no visit, 3 more than the 20 allowed",
      "  b.js:5: 20 misses",
      "  a.js:3: 3 misses",
    ]);
  });

  test("--expect", () => {
    const project = shop.copy({ "src/new.js": "f();", "src/core/price.test.js": "", "src/core-extra/a.js": "" });
    expectPass(project, ["--expect", "core", "--expect", "load.js"], { cwd: "src" });
    expect(failureOf(project, ["--expect", ".", "--expect", "lib"])).toEqual([
      expect.stringContaining("failed expect: no data for 2 sources under .;"),
      "  src/core-extra/a.js: no data",
      "  src/new.js: no data",
      expect.stringContaining("failed expect: there is no source under lib;"),
    ]);
  });

  test("a long list of places is cut", () => {
    const project = shop.copy(Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`src/${index}.js`, ""])));
    expect(failureOf(project, ["--expect", "src"]).at(-1)).toBe("  and 10 more");
  });
});

test("passes when each rule is just met", () => {
  const bars = "--min 61.11 --kind branch=60 --per-file 53.84 --glob src/*.js=80 --max-misses 7 --expect src";
  expect(expectPass(shop, bars.split(" ")).output).toBe("Coverage: 11/18 (61.11%)\nThe gate passed.\n");
});

test.each([
  [29, 100, 29, 29.000001],
  [2, 3, 66.66666, 66.67],
  [161, 1000, 16.1, 16.11],
  [4999, 5000, 99.98, 100],
])("%i of %i meets %f and not %f", (visited, total, met, missed) => {
  const report = reportOf(measured({ "a.js": partlyRun(visited, total) }));
  expect(report).toMatchObject({ visited, total });
  expect(checkGate(report, { min: met }).passed).toBe(true);
  expect(checkGate(report, { min: missed }).passed).toBe(false);
});

test("applies the thresholds setting, in which a flag replaces one rule", () => {
  const project = shop.copy({ "outedge.config.json": { thresholds: { min: 90, maxMisses: 0 } } });
  const rules = (args) => failureOf(project, args).flatMap((line) => /^failed (\w+)/.exec(line)?.[1] ?? []);
  expect(rules([])).toEqual(["min", "maxMisses"]);
  expect(rules(["--min", "50"])).toEqual(["maxMisses"]);
});

describe("whatever the rules", () => {
  test("no points fail", () => {
    const { status, stdout } = measured({ "a.js": "" }).outedge(["check", "--min", "0"]);
    expect(stdout).toMatch(/^failed data: no points were measured/);
    expect(status).toBe(1);
  });

  test("a changed or deleted source fails, but other line ends do not", () => {
    const crlf = `\ufeff${SHOP["src/done.js"].replaceAll("\n", "\r\n")}`;
    const project = shop.copy({ "src/load.js": "// new\n", "src/done.js": crlf });
    rmSync(project.path("src/core/price.js"));
    expect(failureOf(project, [])).toEqual([
      expect.stringContaining("failed data: 1 source changed since the run; run the tests again"),
      "  src/load.js: changed since the run",
      expect.stringContaining("failed data: 1 source not found"),
      "  src/core/price.js: not found",
    ]);
  });

  test("a file that is no longer excluded fails", () => {
    const project = measuredByRun({ "a.js": "1;", "b.js": "// @coverage exclude-file\n2;" });
    expectPass(project, ["--expect", "."]);
    project.write({ "b.js": "2;" });
    expect(failureOf(project, [])).toContain("  b.js: changed since the run");
  });

  test("a job with only the data can judge it, and is told what that assumes", () => {
    const project = createProject({ "shards/run.coverage": shop.data });
    expect(expectPass(project, ["shards", "--min", "60"]).stderr).toContain("none of the sources is here");
    expect(failureOf(project, ["shards", "--min", "70"])[0]).toContain("failed min");
  });
});

describe("the baseline", () => {
  const BASELINE = ["--baseline", "baseline.json"];
  const UPDATE = [...BASELINE, "--update-baseline"];
  const baselineOf = (files) => ({ "baseline.json": { version: 1, files } });

  test("is created, raised and then held", () => {
    const project = shop.copy();
    expect(expectPass(project, UPDATE).stdout).toContain("Baseline: baseline.json\n");
    measure(project, Object.keys(SHOP), 'load("1")', { env: { OUTEDGE_FILE: "more/" } });
    expectPass(project, [".outedge", "more", ...UPDATE]);
    const raised = project.read("baseline.json");
    expect(JSON.parse(raised).files["src/load.js"]).toEqual({ visited: 3, total: 3 });

    expect(failureOf(project, UPDATE)).toEqual([
      "failed baseline: points at 11/18 (61.11%), 1 point short of the baseline's 12/18 (66.66%)",
      "  src/load.js:2: 1 miss, up from 0",
    ]);
    expect(project.read("baseline.json")).toBe(raised);
  });

  test.each(["utf8", "utf16le"])("is read in %s, with a byte-order mark", (encoding) => {
    const text = `\ufeff${JSON.stringify({ version: 1, files: { "a.js": { visited: 1, total: 1 } } })}`;
    const report = reportOf(shop.copy({ "baseline.json": Buffer.from(text, encoding) }));
    expect(checkGate(report, { baseline: "baseline.json" }).failures[0].message).toContain("the baseline's 1/1");
  });

  test("stays as it was when the disk is full", () => {
    const project = shop.copy(baselineOf({ "a.js": { visited: 0, total: 99 } }));
    const before = project.read("baseline.json");
    const { stderr } = project.exec("sh", ["-c", 'ulimit -f 0; exec node "$@"', "sh", cli, "check", ...UPDATE]);
    expect(stderr).toContain("baseline.json: cannot be written");
    expect(project.read("baseline.json")).toBe(before);
  });

  test.each([
    ["tested code was deleted", { "src/old.js": { visited: 93, total: 100 } }, true],
    ["the share held as the code grew", { "src/old.js": { visited: 3, total: 5 } }, true],
    ["the share fell and misses grew", { "src/old.js": { visited: 2, total: 3 } }, false],
    ["misses came to an empty project", {}, false],
  ])("when %s", (_, files, passed) => {
    expect(checkGate(reportOf(shop.copy(baselineOf(files))), { baseline: "baseline.json" }).passed).toBe(passed);
  });

  test.each([
    [{}, "baseline.json: no such baseline; create it"],
    [{ "baseline.json": "<<<<<<< HEAD" }, "baseline.json: not a baseline"],
    [{ "baseline.json": { name: "another file" } }, "its version is not 1"],
    [baselineOf({ "a.js": { visited: "1", total: 1 } }), "the figure for a.js is wrong"],
  ])("%j is bad input", (files, words) => {
    const { status, stderr } = shop.copy(files).outedge(["check", ...BASELINE]);
    expect(stderr).toContain(words);
    expect(status).toBe(2);
  });
});

test.skipIf(process.platform === "win32")("under GitHub Actions, findings are annotations too", () => {
  const project = createProject({
    "web/package.json": {},
    "web/a,b:%.js": "// @coverage no-return\nparseInt(1);\nfunction f() {}\nif (!f) f('100%');\n",
  });
  measure(project, ["a,b:%.js"], "", { cwd: "web" });
  const env = { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: project.root };
  const lines = failureOf(project, ["--kind", "statement=100"], { cwd: "web", env });
  expect(lines.filter((line) => line.startsWith("::"))).toEqual([
    "::error title=outedge kinds::statements at 2/3 (66.66%25), 1 point short of 100%25",
    "::error file=web/a%2Cb%3A%25.js,line=4,title=outedge kinds::`f('100%25');` never ran",
    "::warning title=outedge::1 attribute can be removed",
    "::warning file=web/a%2Cb%3A%25.js,line=1,title=outedge::`@coverage no-return` is on a call that returned 1 time",
  ]);
});
