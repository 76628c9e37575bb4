import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { measured, partlyRun, SHOP, SHOP_CALLS, shared } from "../report/measure.js";
import { checkout, cli, createProject } from "../support/project.js";

const shop = shared(SHOP, SHOP_CALLS);

function expectRefusal({ status, stdout, stderr }, words) {
  expect(stderr).toMatch(words);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
}

test("--version and --help succeed", () => {
  const { version } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  expect(shop.outedge(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
  const { status, stdout } = shop.outedge(["--help"]);
  expect(status).toBe(0);
  for (const name of ["summary", "html", "check", "export", "merge"]) expect(stdout).toContain(`\n  ${name} `);
});

test.each([
  [[], "Usage: outedge"],
  [["sumary"], "Did you mean summary?"],
  [["summary", "--context", "-1"], "Give a whole number"],
  [["check", "--min", "101"], "Give a percentage from 0 to 100"],
  [["check", "--min", ""], "Give a percentage from 0 to 100"],
  [["check", "--kind", "80"], 'Give a name, "=" and a percentage'],
  [["check", "--kind", "branches=80"], 'did you mean "branch"?'],
  [["check", "--update-baseline"], "name one in --baseline"],
  [["export", "xml"], "lcov, cobertura"],
  [["html", "-o", ""], "Give a path"],
  [["merge"], "--output"],
])("bad usage %j has status 2", (args, words) => {
  expectRefusal(shop.outedge(args), words);
});

describe("finding data", () => {
  test("from a sub-folder, data is the project's and paths start where the user is", () => {
    const { stdout } = shop.outedge(["summary", "--per-file"], { cwd: "src/core" });
    expect(stdout).toContain("  price.js ");
    expect(stdout).toContain("  ../load.js ");
  });

  test("OUTEDGE_FILE moves the default", () => {
    const project = createProject({ "elsewhere/run.coverage": shop.data });
    expect(project.outedge(["summary"], { env: { OUTEDGE_FILE: "elsewhere/run" } }).stdout).toContain("11/18");
  });

  test("folders are searched at any depth, and a file named twice counts once", () => {
    const project = createProject({ "a/b/run.coverage": shop.data, "a/notes.txt": "no data" });
    expect(project.counts("a", "./a/b/run.coverage")).toEqual(shop.counts());
  });

  test("no data is bad input, except to the gate, which fails", () => {
    const project = createProject({ "empty/notes.txt": "" });
    expectRefusal(project.outedge(["summary"]), "no coverage data in .outedge; run the tests");
    for (const data of [[], ["empty"]]) {
      const { status, stdout } = project.outedge(["check", ...data]);
      expect(stdout).toMatch(/^failed data: no coverage data in /);
      expect(status).toBe(1);
    }
  });

  test("a lost shard is named, though the others have data", () => {
    const project = shop.copy({ "empty/notes.txt": "" });
    expectRefusal(project.outedge(["check", ".outedge", "empty"]), "no coverage data in empty");
    expectRefusal(project.outedge(["check", ".outedge", "gone"]), "gone: no such file or folder");
  });

  test.each([
    ["cut", shop.data.slice(0, -20), "bad.coverage: damaged data file (it is cut short)"],
    ["foreign", "SQLite format 3\0", "bad.coverage: not an outedge data file"],
    ["newer", shop.data.replace(/ \d+\n/, " 99\n"), "upgrade outedge"],
  ])("a %s file is named", (_, text, words) => {
    expectRefusal(shop.copy({ ".outedge/bad.coverage": text }).outedge(["check"]), words);
  });

  test("a file's name cannot drive the terminal from an error", () => {
    expectRefusal(shop.outedge(["summary", "\u001b[2J"]), "\\u001b[2J: no such file");
  });
});

describe("output", () => {
  test.each([
    ["export", "lcov", "-o", "package.json/lcov.info"],
    ["merge", "-o", "package.json/all.coverage"],
    ["html", "-o", "package.json/pages"],
  ])("%s names what it cannot write", (...args) => {
    const { status, stderr } = shop.outedge(args);
    expect(stderr).toMatch(/^outedge: .*package\.json.*\n$/);
    expect(status).toBe(2);
  });

  test.runIf(existsSync("/dev/full"))("a full disk behind standard output is named", () => {
    const full = openSync("/dev/full", "w");
    const { status, stderr } = shop.outedge(["export", "json"], { stdio: ["ignore", full, "pipe"] });
    closeSync(full);
    expect(stderr).toMatch(/^outedge: the output cannot be written \(ENOSPC.*\n$/);
    expect(status).toBe(2);
  });

  test.each([
    [["summary", "--uncovered"], 0],
    [["check", "--min", "100"], 1],
  ])("a closed pipe ends %j quietly, with its own status", async (args, status) => {
    const { child, ended } = measured({ "long.js": partlyRun(2, 500) }).start([cli, ...args]);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status, output: "" });
  });

  test("a closed pipe for errors leaves their status", async () => {
    const { child, ended } = shop.start([cli, "summary", "gone"]);
    child.stderr.destroy();
    expect((await ended).status).toBe(2);
  });

  test("html writes where it is told, and names stale sources", () => {
    const project = shop.copy({ "src/load.js": "// rewritten\n" });
    const { status, stdout, stderr } = project.outedge(["html", "-o", "pages", "--title", "Our shop"], { cwd: "src" });
    expect({ status, stdout }).toEqual({
      status: 0,
      stdout: `Coverage: 11/18 (61.11%)\nReport: ${join("pages", "index.html")}\n`,
    });
    expect(stderr).toContain("load.js: changed since the run");
    expect(project.read("src/pages/index.html")).toContain("Our shop");
  });

  test("export writes a file, but never over data", () => {
    const project = shop.copy();
    expect(project.outedge(["export", "lcov", "-o", "new/lcov.info"])).toMatchObject({ status: 0, output: "" });
    expect(project.read("new/lcov.info")).toBe(project.outedge(["export", "lcov"]).stdout);
    expectRefusal(project.outedge(["export", "json", "-o", ".outedge/run.coverage"]), "are for data");
  });

  test("an export names stale sources", () => {
    const project = createProject({ ".outedge/run.coverage": shop.data, "src/load.js": "" });
    const { status, stdout, stderr } = project.outedge(["export", "markdown"]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^## Coverage: 11\/18/);
    expect(stdout).toContain("**Changed since the run:** `src/load.js`\n");
    expect(stderr).toContain("src/load.js: changed since the run");
    expect(stderr).toContain("src/done.js: not found");
  });
});
