import { rmSync } from "node:fs";
import { formatSummary } from "outedge/report";
import { describe, expect, test } from "vitest";
import { measured, measuredByRun, reportOf, SHOP, SHOP_CALLS, shared } from "../report/measure.js";
import { cli, createProject } from "../support/project.js";

const shop = shared(SHOP, SHOP_CALLS);
const ESCAPE = "\u001b[";

const TOTALS = `Coverage: 11/18 (61.11%)
  functions   3/4  75.00%
  statements  5/7  71.42%
  branches    3/5  60.00%
  out-edges   0/2   0.00%
`;

test("gives the headline and each kind", () => {
  expect(shop.outedge(["summary"])).toMatchObject({ status: 0, stdout: TOTALS, stderr: "" });
});

test("sources and their folders narrow the summary, the pages and an export", () => {
  const project = shop.copy({ "test/a.js": "" });
  const { stdout } = project.outedge(["summary", "--per-file", "load.js", "../.outedge", "core"], { cwd: "src" });
  expect(stdout).toMatch(/^.* core\/price.js .*\n.* load.js .*\n\nCoverage: 9\/16 /);
  expect(project.outedge(["html", "src/done.js"]).stdout).toContain("Coverage: 2/2 ");
  rmSync(project.path("src/core"), { recursive: true });
  expect(project.outedge(["export", "lcov", "src/core/"]).stdout.match(/^SF.*/gm)).toEqual(["SF:src/core/price.js"]);
  for (const [args, words] of [
    [["summary", "test/a.js"], "test/a.js: neither coverage data nor a measured source"],
    [["summary", ".outedge", "test"], "no coverage data in test"],
    [["summary", "scr"], "scr: no such file or folder"],
    [["check", "src/load.js"], "); name .coverage files, or folders of them\n"],
  ]) {
    expect(project.outedge(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  }
});

test("--per-file lists each file, and --skip-covered those with a miss", () => {
  expect(shop.outedge(["summary", "--per-file"]).stdout).toBe(` 53.84%  7/13  src/core/price.js  2-3, 6, 9-10
100.00%  2/2   src/done.js
 66.66%  2/3   src/load.js        2

${TOTALS}`);
  expect(shop.outedge(["summary", "--skip-covered"]).stdout).toMatch(/^.*price\.js.*\n.*load\.js.*\n\nCoverage/);
});

test("--uncovered marks the lines with a miss, with one line around, and says what each miss is", () => {
  expect(shop.outedge(["summary", "--uncovered"]).stdout).toBe(`src/core/price.js:2: the condition was never true
src/core/price.js:6: the condition was never true
src/core/price.js:9: \`free\` was never called
   1 | function price(count, unit = 5) {
>  2 |   if (count < 0) {
>  3 |     throw new RangeError("negative");
   4 |   }
   5 |   const sum = count * unit;
>  6 |   return sum > 100 ? sum - 10 : sum;
   7 | }
   8 |
>  9 | function free() {
> 10 |   return 0;
  11 | }

src/load.js:2: \`JSON.parse(text)\` was called once and never returned
  1 | function load(text) {
> 2 |   return JSON.parse(text);
  3 | }

${TOTALS}`);
});

test("--context sets how many lines are around", () => {
  const numbers = (context) =>
    shop
      .outedge(["summary", "--context", context])
      .stdout.match(/\d+(?= \|)/g)
      .join(" ");
  expect(numbers("0")).toBe("2 3 6 9 10 2");
  expect(numbers("99")).toBe("1 2 3 4 5 6 7 8 9 10 11 1 2 3");
});

test("a changed or missing source is named and never shown, and --source-path finds it elsewhere", () => {
  const project = shop.copy({ "src/load.js": "// one\n// two\n", "old/src/load.js": SHOP["src/load.js"] });
  rmSync(project.path("src/core/price.js"));
  const { status, stdout, stderr } = project.outedge(["summary", "--uncovered"]);
  expect(status).toBe(0);
  expect(stdout).toContain("src/load.js:2: this call was called once");
  expect(stdout).not.toContain("|");
  expect(stderr).toContain("  src/load.js: changed since the run\n");
  expect(stderr).toContain("  src/core/price.js: not found\n");

  const found = project.outedge(["summary", "--uncovered", "--source-path", "../old"], { cwd: "src" });
  expect(found.stdout).toContain("> 2 |   return JSON.parse(text);");
  expect(found.stderr).not.toContain("load.js");
});

test("says how much was excluded, and which attributes do nothing", () => {
  const project = measuredByRun({
    "a.js": `// @coverage off
function unused() { return 1; }
// @coverage no-return
parseInt("1");
// @coverage off
var bare;
`,
    "b.js": "// @coverage exclude-file\nparseInt('2');\n",
  });
  const { status, stdout, stderr } = project.outedge(["summary"]);
  expect(status).toBe(0);
  expect(stdout).toContain("\nExcluded: 3 points and 1 whole file\n");
  expect(stderr).toBe(`warning: 2 attributes can be removed
  a.js:3: \`@coverage no-return\` is on a call that returned 1 time
  a.js:5: \`@coverage off\` excludes no point
`);
});

test("warns when there are no points", () => {
  expect(measured({ "a.js": "" }).outedge(["summary"]).stderr).toContain("warning: no points were measured");
});

describe("the terminal", () => {
  /** Runs the command with streams that say they are a terminal, since Node cannot open one. */
  function onTerminal(project, args, env) {
    const claim = "for(const s of [process.stdout,process.stderr])Object.assign(s,{isTTY:true,columns:40})";
    return project.node(["--import", `data:text/javascript,${claim}`, cli, ...args], {
      env: { TERM: "xterm", ...env },
    });
  }

  test("has colour unless NO_COLOR is set, and a pipe only with FORCE_COLOR", () => {
    expect(onTerminal(shop, ["summary"]).stdout).toContain(`${ESCAPE}33mCoverage: 11/18 (61.11%)`);
    expect(onTerminal(shop, ["summary"], { NO_COLOR: "1" }).stdout).toBe(TOTALS);
    expect(onTerminal(shop, ["summary"], { FORCE_COLOR: "0" }).stdout).toBe(TOTALS);
    expect(shop.outedge(["summary"], { env: { CI: "true" } }).stdout).toBe(TOTALS);
    expect(shop.outedge(["summary"], { env: { FORCE_COLOR: "1" } }).stdout).toContain(ESCAPE);
  });

  test("cuts source lines and line ranges to its width, but never a path", () => {
    const { stdout } = onTerminal(shop, ["summary", "--per-file", "--uncovered"], { NO_COLOR: "1" });
    expect(stdout).toContain('>  3 |     throw new RangeError("negati…\n');
    expect(stdout).toContain(" 53.84%  7/13  src/core/price.js  2-3, …\n");
    expect(formatSummary(reportOf(shop), { perFile: true, width: 10 })).toMatch(/ \S*src\/core\/price\.js\n/);
  });

  test("shows progress on long work, and wipes it", () => {
    const files = Array.from({ length: 300 }, (_, index) => [`.outedge/${index}.coverage`, shop.data]);
    const project = createProject(Object.fromEntries(files));
    const { stderr } = onTerminal(project, ["summary"]);
    expect(stderr).toContain("Reading data 150/300");
    expect(stderr.endsWith(`\r${ESCAPE}K`)).toBe(true);
    expect(project.outedge(["summary"]).stderr).toBe("");
  });

  test("aligns wide characters", () => {
    const source = "function f() {}";
    const { stdout } = measured({ "表示.js": source, "abcd.js": source }).outedge(["summary", "--per-file"]);
    expect(stdout).toContain("  0.00%  0/1  abcd.js  1\n  0.00%  0/1  表示.js  1\n");
  });

  test.skipIf(process.platform === "win32")("is never driven by a source or its name", () => {
    const source = `function f() {}\nif (!f)\tf("${ESCAPE}2J\u202e");\n`;
    const project = measured({ "::error::\n\u0007.js": source });
    const { stdout } = project.outedge(["summary", "--uncovered", "--per-file"]);
    expect(stdout).toContain('> 2 | if (!f)  f("\\u001b[2J\\u202e");');
    expect(stdout).toContain("./::error::\\u000a\\u0007.js:1: ");
    expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{C}/u);
  });
});

test("a call whose argument never returned is not explained a second time", () => {
  const project = measured(
    { "a.js": "function f(text) {\n  return String(JSON.parse(text).a());\n}\n" },
    'attempt(() => f("{"))',
  );
  expect(project.outedge(["summary", "--uncovered"]).stdout.match(/^a\.js.*/gm)).toEqual([
    "a.js:2: `JSON.parse(text)` was called once and never returned",
  ]);
});
