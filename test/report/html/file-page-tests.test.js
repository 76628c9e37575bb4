// The tests of each point, from two shards: in the data, on the command line and on the page.
import { crc32 } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { sharedBrowser, texts } from "./pages.js";
import { library, succeed } from "./support.js";

const HEAD = 'import { describe, it } from "node:test"; import { fee, parse } from "../src/fee.js";\n';
const open = sharedBrowser();
let project;

beforeAll(() => {
  const files = {
    "src/fee.js": `const rate = 5;
export function fee(amount) {
  if (amount > 100) return 0;
  return [
    rate,
  ];
}
export function parse(text) {
  return JSON.parse(text);
}
`,
    "test/a.test.js": `${HEAD}describe("fee", () => { it("small", () => fee(1)); it("large", () => fee(500)); });`,
    "test/b.test.js": `${HEAD}it("<b>é</b>", (t) => t.test("bad", () => { fee(2); try { parse("{"); } catch {} }));`,
  };
  project = createProject(files, { keep: true });
  for (const shard of ["a", "b"]) {
    const command = [process.execPath, "--test", `test/${shard}.test.js`];
    succeed(project.outedge(["run", "--per-test", "--", ...command], { env: { OUTEDGE_FILE: `${shard}/` } }));
  }
  succeed(project.outedge(["merge", "-o", ".outedge/all.coverage", "a", "b"]));
  succeed(project.outedge(["html"]));
});
afterAll(() => project.remove());

test("`outedge tests` lists the tests of a line, of the statement round it, or of the source", () => {
  const tests = (place, options) => project.outedge(["tests", place], options).output;
  const small = "test/a.test.js > fee > small\n";
  const bad = "test/b.test.js > <b>é</b> > bad\n";
  expect(tests("fee.js:5", { cwd: "src" })).toBe(small + bad);
  expect(tests("src/fee.js")).toBe(`test/a.test.js\ntest/a.test.js > fee > large\n${small}test/b.test.js\n${bad}`);
  expect(tests("src/fee.js:99")).toContain("src/fee.js has no line 99");
  expect(tests("src/nothing.js")).toContain("no such source in the data");
});

test("shards merge to the same tests in any order, and with data that has none", () => {
  const [a, b] = ["a", "b"].map((shard) => library.readFiles([project.path(shard)]));
  const bare = { sources: a.sources.map(({ tests, ...source }) => source) };
  const { tests } = library.merge(a, b).sources[0];
  expect(tests.map(({ file }) => file)).toEqual(["test/a.test.js", "test/b.test.js"]);
  expect(library.merge(bare, b, a, b).sources[0].tests).toEqual(tests);
});

test("tests that name more points than there are make a file damaged", () => {
  const body = project
    .read(".outedge/all.coverage")
    .replace(/"shared":""/, '"shared":"A_____B"')
    .slice(0, -13);
  project.write({ "forged.coverage": `${body}END ${crc32(body).toString(16).padStart(8, "0")}\n` });
  expect(() => library.readFile(project.path("forged.coverage"))).toThrow("the tests do not fit the points");
});

test("the page lists a line's tests, sets apart what ran while loading, and names the test in which a call threw", async () => {
  const page = await open(project, { file: "src/fee.js" });
  expect(await page.locator(".line.loading").evaluateAll((lines) => lines.map(({ id }) => id))).toEqual(["L1"]);
  expect(await texts(page, "#L9 .note .where")).toEqual(["in test/b.test.js > <b>é</b> > bad"]);
  await page.click("#L4 .count");
  expect(await texts(page, "#L4 .tests :is(b, dt, dd)")).toEqual([
    "2 tests in 2 files",
    "test/a.test.js",
    "fee > small",
    "test/b.test.js",
    "<b>é</b> > bad",
  ]);
  await page.click("#L4 .count");
  await page.click("#L1 .anchor");
  await page.keyboard.press("w");
  expect(await texts(page, ".tests dd")).toEqual(["while loading", "while loading"]);
});
