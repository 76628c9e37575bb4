import { createHash } from "node:crypto";
import { promisify } from "node:util";
import cobertura from "@cvrg-report/cobertura-json";
import libCoverage from "istanbul-lib-coverage";
import libReport from "istanbul-lib-report";
import istanbulReports from "istanbul-reports";
import { JSDOM } from "jsdom";
import parseLcov from "lcov-parse";
import { marked } from "marked";
import { formatExport } from "outedge/report";
import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { measured, measuredByRun, reportOf, SHOP, SHOP_CALLS, shared } from "./measure.js";

const shop = shared({ ...SHOP, "src/empty.js": "" }, SHOP_CALLS);
const exported = (format, project = shop) => formatExport(reportOf(project), format);
const readLcov = promisify(parseLcov.source);
const readXml = (text) => new JSDOM(text, { contentType: "text/xml" }).window.document;
const readMarkdown = (text) => JSDOM.fragment(marked(text));
const textsOf = (node, selector) => [...node.querySelectorAll(selector)].map(({ textContent }) => textContent);

/** The count of each line of price.js that has a point. */
const PRICE_LINES = { 1: 2, 2: 2, 3: 0, 5: 2, 6: 2, 9: 0, 10: 0 };
const linesOf = ({ lines }) => Object.fromEntries(lines.details.map(({ line, hit }) => [line, hit]));

test("json has every point", () => {
  const { version, total, files } = JSON.parse(exported("json"));
  expect({ version, total }).toEqual({ version: 1, total: { visited: 11, total: 18 } });
  expect(files.at(-1)).toMatchObject({
    path: "src/load.js",
    visited: 2,
    total: 3,
    points: [
      { kind: "function", name: "load", count: 1 },
      { kind: "statement", count: 1 },
      { kind: "out-edge", line: 2, column: 9, endLine: 2, endColumn: 25, count: 0, reached: 1 },
    ],
  });
});

test("json and markdown say what was excluded", () => {
  const project = measuredByRun({
    "a.js": "// @coverage off -- slow\n1;\n2;",
    "b.js": "// @coverage exclude-file -- old\n",
  });
  expect(JSON.parse(exported("json", project))).toMatchObject({
    excluded: 1,
    files: [{ exclusions: [{ reason: "slow", points: 1 }] }],
    excludedFiles: [{ path: "b.js", reason: "old" }],
  });
  expect(exported("markdown", project)).toMatch(/\n\nExcluded: 1 point and 1 whole file\n$/);
});

test("an unknown format is an error", () => {
  expect(() => exported("toString")).toThrow('unknown export format "toString"; use one of json, lcov');
});

describe("lcov", () => {
  test("has lines and functions, and an out-edge as a branch", async () => {
    const [price, done, load] = await readLcov(exported("lcov"));
    expect([price.file, done.file, load.file]).toEqual(["src/core/price.js", "src/done.js", "src/load.js"]);
    expect(linesOf(price)).toEqual(PRICE_LINES);
    expect(price).toMatchObject({
      lines: { found: 7, hit: 4 },
      branches: { found: 6, hit: 3 },
      functions: {
        found: 2,
        hit: 1,
        details: [
          { name: "price", line: 1, hit: 2 },
          { name: "free", line: 9, hit: 0 },
        ],
      },
    });
    // lcov 2.2 refuses a line that ran and took no branch.
    expect(load.branches).toEqual({
      found: 2,
      hit: 1,
      details: [
        { line: 2, block: 0, branch: 0, taken: 0 },
        { line: 2, block: 1, branch: 0, taken: 1 },
      ],
    });
  });

  test("names are unique and have no commas, and a taken branch is on a line that ran", async () => {
    const source = `var a = { "x,y"() {}, f() {} }, b = { f() {} }, c = [() => {}, () => {}];
var d = !a
  ? parseInt("1")
  : parseInt("2");`;
    const [file] = await readLcov(exported("lcov", measured({ "a.js": source })));
    expect(new Set(file.functions.details.map(({ name }) => name)).size).toBe(5);
    expect(file.functions.details[0].name).toBe("x_y");
    const taken = file.branches.details.filter((branch) => branch.taken > 0);
    expect(taken.map(({ line }) => linesOf(file)[line])).toEqual([1, 1]);
  });
});

describe("cobertura", () => {
  test("has lines, methods, and out-edges among the conditions", async () => {
    const classes = await cobertura.parseContent(exported("cobertura"));
    const price = classes.find(({ file }) => file.endsWith("src/core/price.js"));
    expect(linesOf(price)).toEqual(PRICE_LINES);
    expect(price.functions).toMatchObject({ found: 2, hit: 1 });
    const line = readXml(exported("cobertura")).querySelector('[filename="src/load.js"] > lines > [number="2"]');
    expect(line.outerHTML).toBe('<line number="2" hits="1" branch="true" condition-coverage="0% (0/1)"/>');
  });

  test("has its totals, and the time in milliseconds", () => {
    const before = Date.now();
    const { attributes } = readXml(exported("cobertura")).documentElement;
    const root = Object.fromEntries([...attributes].map(({ name, value }) => [name, Number(value)]));
    expect(root).toMatchObject({ "lines-covered": 8, "lines-valid": 11, "line-rate": 0.7272 });
    expect(root).toMatchObject({ "branches-covered": 3, "branches-valid": 7, "branch-rate": 0.4285 });
    expect(root.timestamp).toBeGreaterThanOrEqual(before);
  });
});

describe("istanbul", () => {
  const mapOf = (project) => libCoverage.createCoverageMap(JSON.parse(exported("istanbul", project)));

  test("has the figures that json-summary has", () => {
    const summaries = JSON.parse(exported("json-summary"));
    const map = mapOf(shop);
    const { statements, functions, branches } = map.getCoverageSummary();
    expect(libCoverage.createCoverageSummary(summaries.total)).toMatchObject({ statements, functions, branches });
    expect(Object.keys(summaries)).toEqual(["total", ...map.files()]);
    expect(summaries.total).toMatchObject({
      branches: { covered: 3, total: 7 },
      lines: { covered: 8, total: 11 },
      outEdges: { covered: 0, total: 2 },
      points: { covered: 11, total: 18, pct: 61.11 },
    });
  });

  test("is drawn by Istanbul's own report", () => {
    const output = createProject();
    istanbulReports.create("html").execute(libReport.createContext({ dir: output.root, coverageMap: mapOf(shop) }));
    const price = JSDOM.fragment(output.read("src/core/price.js.html"));
    expect(price.querySelector(".missing-if-branch").title).toBe("if path not taken");
    expect(textsOf(JSDOM.fragment(output.read("src/load.js.html")), ".cbranch-no")).toEqual([
      expect.stringMatching(/^\)/),
    ]);
  });

  test("keeps an arm apart from the call that it is, when Istanbul merges", () => {
    const project = measured({ "a.js": 'var a = Date ? parseInt("1") : 0;' });
    const map = mapOf(project);
    map.merge(mapOf(project));
    expect(Object.values(map.fileCoverageFor(project.path("a.js")).b).sort()).toEqual([[2], [2, 0]]);
  });
});

describe("coveralls", () => {
  test("has a digest, an entry for each line, and branches in fours", () => {
    expect(JSON.parse(exported("coveralls")).source_files.at(-1)).toEqual({
      name: "src/load.js",
      source_digest: createHash("md5").update(SHOP["src/load.js"]).digest("hex"),
      coverage: [1, 1, null],
      branches: [2, 0, 0, 0],
    });
  });

  test("needs the sources as they were measured", () => {
    expect(() => exported("coveralls", shop.copy({ "src/load.js": "" }))).toThrow("src/load.js: changed since the run");
    expect(() => exported("coveralls", createProject({ ".outedge/a.coverage": shop.data }))).toThrow("not found");
  });
});

describe("markdown", () => {
  test("has the headline, the least covered files and the calls that never returned", () => {
    const page = readMarkdown(exported("markdown"));
    expect(textsOf(page, "h2")).toEqual(["Coverage: 11/18 (61.11%)"]);
    expect([...page.querySelectorAll("tbody tr")].slice(3).map((row) => textsOf(row, "td"))).toEqual([
      ["out-edges", "0/2", "0.00%"],
      ["src/core/price.js", "7/13", "53.84%", "2-3, 6, 9-10"],
      ["src/load.js", "2/3", "66.66%", "2"],
    ]);
    expect(textsOf(page, "li")).toEqual(["src/load.js:2: JSON.parse(text) was called once and never returned"]);
  });

  test("stays short for a large project", () => {
    const source = 'try { JSON.parse("{"); } catch {}\n\n'.repeat(10);
    const text = exported(
      "markdown",
      measured(Object.fromEntries(Array.from({ length: 53 }, (_, n) => [`${n}.js`, source]))),
    );
    expect(text).toContain("| 1, 3, 5, 7, 9, 11, 13, 15, … |");
    expect(text).toContain("\nAnd 3 more files.\n");
    expect(text).toContain("\nAnd 510 more calls.\n");
  });
});

test.skipIf(process.platform === "win32")("names and source text stay text", async () => {
  const names = ["<b>&\"'.js", "__a__ *b* [c](d).js", "a|b`c\\|.js", "x\nend_of_record\u0001.js"];
  const shown = names.with(3, "x\\u000aend_of_record\\u0001.js");
  const call = "JSON.parse(`<i>|*a*`)";
  const source = `var o = { '<"&\\0'() {} };\ntry { ${call}; } catch {}`;
  const project = measured(Object.fromEntries(names.map((name) => [name, source])));

  const classes = [...readXml(exported("cobertura", project)).querySelectorAll("class")];
  expect(classes.map((each) => each.getAttribute("filename"))).toEqual(shown);
  expect(exported("lcov", project).match(/^(SF:.*|end_of_record)$/gm)).toEqual(
    shown.flatMap((name) => [`SF:${name}`, "end_of_record"]),
  );
  const page = readMarkdown(exported("markdown", project));
  expect(textsOf(page, "td code")).toEqual(shown);
  expect(textsOf(page, "li code")).toEqual(shown.flatMap((name) => [`${name}:2`, call]));
  expect(page.querySelector("a, b, i, em, strong")).toBeNull();
});
