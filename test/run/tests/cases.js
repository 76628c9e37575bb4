// What every runner must get right. The first suite puts it to the current versions, and the second to older ones.
import fs from "node:fs";
import { expect } from "vitest";
import { dialectOf, projectFor, visitorsByLine } from "./runners.js";

const FEE = `const rate = 5;
function fee(amount) {
  if (amount > 100)
    return 0;
  return rate;
}
function open() {}
function reset() {}
function first() {}
function second() {}
function parse(text) { return JSON.parse(text); }`;

export function checkPerTest(runner) {
  const { source, test } = dialectOf(runner);
  const overlapping = runner.concurrently(
    "at once",
    `const pause = () => new Promise((done) => setTimeout(done, 20));
    both("one", async () => { lib.first(); await pause(); lib.first(); });
    both("two", async () => { await pause(); await pause(); lib.second(); });`,
  );
  const late = (path) => (runner.isModule ? `(await import("${path}"))` : `require("${path}")`);
  const project = projectFor(runner, {
    "src/fee.js": source(FEE, "fee, open, reset, first, second, parse"),
    "src/late.js": source(
      "function prepare() {}\nprepare();\nfunction use() {}\nfunction recover() {}",
      "use, recover",
    ),
    "src/refuses.js": 'throw new Error("no");',
    "src/tool.cjs": "if (process.argv[2] === 'a')\n  process.title;\nelse\n  process.pid;\n",
    "test/a.test.js": test(
      "a",
      { lib: "../src/fee.js" },
      `describe("fee", () => {
        before(() => lib.open());
        beforeEach(() => lib.reset());
        it("small", () => { lib.fee(1); cp.execFileSync(process.execPath, ["src/tool.cjs", "a"]); });
        it("large", async () => {
          await new Promise((done) => cp.exec("node src/tool.cjs b", done));
          lib.fee(500);
        });
        it.skip("skipped", () => lib.fee(1));
      });`,
    ),
    "test/b.test.js": test(
      "b",
      { lib: "../src/fee.js" },
      `it("bad <b>", () => assert.throws(() => lib.parse("{")));\n${overlapping}`,
    ),
    // Apart from the concurrent tests, which in older Jests overlap every test of their file.
    "test/c.test.js": test(
      "c",
      {},
      `it("late", async () => {
        const { use, recover } = ${late("../src/late.js")};
        use();
        await assert.rejects(async () => ${late("../src/refuses.js")});
        recover();
      });`,
    ),
  });
  const { status, output, report } = project.run(["--per-test"]);
  expect(status, output).toBe(0);
  const overlapped = overlapping ? ["b: (shared)"] : [];
  expect(visitorsByLine(report, "src/fee.js")).toMatchObject({
    // In a shared process a module loads once, for the first test file that asks.
    1: runner.sharesModules
      ? expect.arrayContaining([expect.stringMatching(/\(loading\)$/)])
      : ["a: (loading)", "b: (loading)"],
    3: ["a: fee > large", "a: fee > small"],
    4: ["a: fee > large"],
    5: ["a: fee > small"],
    7: ["a: (shared)"],
    8: ["a: fee > large", "a: fee > small"],
    9: runner.startsWhileLoading ? expect.not.arrayContaining(["b: at once > one"]) : overlapped,
    10: runner.startsWhileLoading ? expect.not.arrayContaining(["b: at once > two"]) : overlapped,
    11: [expect.stringMatching(/^b: /), expect.stringMatching(/^b: .*, threw$/)],
  });
  expect(visitorsByLine(report, "src/late.js")).toMatchObject({
    1: ["c: (loading)"],
    2: ["c: (loading)"],
    3: ["c: late"],
    4: ["c: late"],
  });
  expect(visitorsByLine(report, "src/tool.cjs")).toMatchObject({ 2: ["a: fee > small"], 4: ["a: fee > large"] });
  const countsOn = (line) => report.files[0].points.filter((point) => point.line === line).map(({ count }) => count);
  expect([countsOn(2), countsOn(5), countsOn(8)]).toEqual([[2], [1], [2]]);
  return project;
}

/** One test file for each way to depend on a file. */
export function dependentProject(runner) {
  const { source, test, load } = dialectOf(runner);
  const math = { math: "../src/math.js" };
  const json = runner.isModule ? 'import data from "./data.json";' : load("data", "./data.json");
  return projectFor(runner, {
    "README.md": "# Sums\n",
    "src/math.js": source(
      "function add(a, b) {\n  return a + b;\n}\nfunction half(a) {\n  return a / 2;\n}",
      "add, half",
    ),
    "src/tool.cjs": 'function greet() {\n  return "hello";\n}\nconsole.log(greet());\n',
    "test/data.json": "[1]",
    "test/words.txt": "one",
    "test/add.test.js": test("add", math, `${json}\nit("adds", () => assert.equal(math.add(data[0], 2), 3));`),
    "test/half.test.js": test(
      "half",
      math,
      `it("halves", () => assert.equal(math.half(fs.readFileSync("test/words.txt").length + 1), 2));`,
    ),
    "test/tool.test.js": test(
      "tool",
      {},
      `it("greets", () => assert.match(String(cp.execFileSync(process.execPath, ["src/tool.cjs"])), /hello/));`,
    ),
  });
}

export function checkAffected(runner) {
  const project = dependentProject(runner);
  const flags = ["--affected", "--per-test"];
  const run = (ran, status = 0) => {
    const result = project.run(flags);
    expect([result.ran, result.status], result.output).toEqual([ran, status]);
    return result;
  };
  expect(run("add half tool").stdout).toContain("Ran every test file, because there is no record of an earlier run\n");

  project.write({ "README.md": "# Arithmetic\n" });
  project.edit("src/math.js", "function add(a, b) {", "// Sums.\nfunction add(a,\n  b) { /* Both. */");
  project.edit("test/add.test.js", 'it("adds"', "// The plain case.\nit('adds'");
  expect(run("").stdout).toMatch(/^Ran 0 of 3 test files; skipped 3, which saved \d+\.\d s of test time$/m);

  project.edit("src/math.js", "return a + b;", "if (a === 0) return b;\n  return a + b;");
  project.edit("src/tool.cjs", '"hello"', '"goodbye"');
  expect(project.affected("--why")).toEqual([
    "test/add.test.js: entered add in src/math.js, which changed",
    "test/tool.test.js: entered greet in src/tool.cjs, which changed",
  ]);
  run("add tool", 1);

  project.write({ "test/data.json": "[1] ", "test/words.txt": "two" });
  expect(project.affected("--why")).toEqual([
    "test/add.test.js: loaded test/data.json, which changed",
    "test/half.test.js: read test/words.txt, which changed",
    "test/tool.test.js: failed last time",
  ]);
  project.write({
    "test/words.txt": "one",
    "test/new.test.js": project.read("test/add.test.js").replace('"add "', '"new "'),
  });
  fs.rmSync(project.path("test/tool.test.js"));
  expect(project.affected()).toEqual(["test/add.test.js", "test/new.test.js"]);
  const { report } = run("add new");
  expect(report).toEqual(project.run(["--per-test"]).report);
  return project;
}
