// docs/format.md, put to the test: this reader uses nothing but that page.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { merge, readFile, summarize } from "outedge/report";
import { expect, test } from "vitest";
import { measured, SHOP, SHOP_CALLS } from "../report/measure.js";
import { checkout, createProject } from "../support/project.js";

const manual = readFileSync(join(checkout, "docs/format.md"), "utf8");
const FORMS = Object.fromEntries(
  [...manual.matchAll(/^\| (\d+) +\| `(.+?)` +\| (\S+)/gm)].map(([, number, form, kind]) => [number, { form, kind }]),
);
const FIXTURE = join(checkout, "test/fixtures/format-1.coverage");

function readByTheManual(file) {
  const text = readFileSync(file, "latin1");
  expect(text).toMatch(/^[\n -~]*$/);
  const [, body, lines, checksum] = /^(OUTEDGE-COVERAGE [12]\n(.*))END ([0-9a-f]{8})\n$/s.exec(text);
  // gzip ends with the CRC-32 of its input, and the length.
  expect(Number.parseInt(checksum, 16)).toBe(gzipSync(body).subarray(-8).readUInt32LE());
  const records = lines.split("\n").slice(0, -1).map(JSON.parse);
  return {
    sources: records.filter(({ path }) => path !== undefined).map(readSource),
    runs: records.flatMap(({ run }) => run ?? []),
  };
}

function readSource({ path, hash, points: numbers, names, exclusions, counts, tests }) {
  const points = [];
  let line = 1;
  while (numbers.length > 0) {
    const [form, step, column, span, endColumn, link] = numbers.splice(0, 6);
    line += step;
    const point = { ...FORMS[form], line, column, endLine: line + span, endColumn, count: counts.shift() };
    if (point.kind === "function" && link > 0) point.name = names[link - 1];
    if (point.kind === "branch") point.decision = link;
    points.push(point);
  }
  for (const point of points) if (point.kind === "out-edge") point.reached = counts.shift();
  for (const exclusion of exclusions) exclusion.returned = counts.shift();
  expect(counts).toEqual([]);
  return { path, hash, points, exclusions, tests };
}

function expectSameReading(file) {
  const { sources, runs } = readByTheManual(file);
  expect(readFile(file).runs ?? []).toEqual(runs);
  expect(readFile(file).sources).toEqual(sources.map((source) => ({ ...source, origin: file })));
  return sources;
}

test("a file written today reads as the manual says", () => {
  const project = measured({ ...SHOP, "é.js": "\ufefffunction größe() {}\r\n1;\r" }, SHOP_CALLS);
  const sources = expectSameReading(project.path(`.outedge/${project.list(".outedge")[0]}`));
  const hash = createHash("sha256").update("function größe() {}\n1;\n").digest("hex").slice(0, 32);
  expect(sources.find(({ path }) => path === "é.js").hash).toBe(hash);
});

test("the manual's example is a data file", () => {
  const project = createProject({ "example.coverage": /```text\n(.*?)```/s.exec(manual)[1] });
  expect(summarize({ sources: expectSameReading(project.path("example.coverage")) })).toMatchObject({
    visited: 2,
    total: 3,
  });
});

// A run of fixtures/every-form, which stands for the files that users have kept.
// Never write it again: a new format gets a new one.
test("a file in format 1 opens whole", () => {
  const sources = expectSameReading(FIXTURE);
  const forms = new Set(sources.flatMap(({ points }) => points.map(({ form }) => form)));
  expect(forms.size).toBe(13);
  const report = summarize(readFile(FIXTURE));
  expect(report).toMatchObject({
    visited: 23,
    total: 34,
    excluded: 4,
    files: [{ path: "src/main.js" }, { path: "src/sizes.js" }],
    excludedFiles: [{ path: "src/unmeasured.js", reason: "generated" }],
  });
});

// The same sources, with a component, the optional arms, the tests and the record of the run.
test("a file in format 2 opens whole, and merges with format 1", () => {
  const file = join(checkout, "test/fixtures/format-2.coverage");
  const sources = expectSameReading(file);
  expect(new Set(sources.flatMap(({ points }) => points.map(({ form }) => form))).size).toBe(22);
  expect(sources.find(({ path }) => path === "src/optional.js").tests).toMatchObject([
    {
      file: "a.test.js",
      tests: [
        ["both", "GCBCBB"],
        ["city", "BD"],
      ],
    },
  ]);
  const expected = { visited: 33, total: 53, excluded: 4, runs: [{ end: { faults: [] } }] };
  expect(summarize(readFile(file))).toMatchObject(expected);
  expect(summarize(merge(readFile(FIXTURE), readFile(file)))).toMatchObject(expected);
});
