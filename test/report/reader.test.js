import { symlinkSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { formatExport, formatSummary, readFile, readFiles, summarize } from "outedge/report";
import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { SHOP, SHOP_CALLS, shared } from "./measure.js";

const shop = shared({ ...SHOP, "src/off.js": "// @coverage off\nvar x = 1;\n" }, SHOP_CALLS);
const bytes = Buffer.from(shop.data);
const records = shop.data.split("\n").slice(1, -2).map(JSON.parse);
const load = records.find(({ path }) => path === "src/load.js");
const SEEDED = { seed: 20_240_229, numRuns: 1000 };

function read(contents) {
  shop.write({ "fuzzed.coverage": contents });
  return readFile(shop.path("fuzzed.coverage"));
}

/** A file with a right checksum, whatever it holds. gzip ends with the CRC-32 of its input, and the length. */
function sealed(lines) {
  const body = `OUTEDGE-COVERAGE 1\n${lines}`;
  const checksum = gzipSync(body).subarray(-8).readUInt32LE();
  return `${body}END ${checksum.toString(16).padStart(8, "0")}\n`;
}
const holding = (record) => sealed(`${JSON.stringify(record)}\n`);

describe("an error names the file", () => {
  const NAMED = /fuzzed\.coverage: /;

  test("wherever it is cut", () => {
    for (let end = 0; end < bytes.length; end++) expect(() => read(bytes.subarray(0, end))).toThrow(NAMED);
  });

  test("whichever byte is flipped", () => {
    const masks = fc.sample(fc.integer({ min: 1, max: 255 }), { ...SEEDED, numRuns: bytes.length });
    masks.forEach((mask, at) => {
      const flipped = Buffer.from(bytes);
      flipped[at] ^= mask;
      expect(() => read(flipped)).toThrow(NAMED);
    });
  });

  test("whatever is spliced in", () => {
    fc.assert(
      fc.property(fc.nat(bytes.length), fc.nat(20), fc.uint8Array({ maxLength: 20 }), (at, removed, added) => {
        const spliced = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
        fc.pre(!spliced.equals(bytes));
        expect(() => read(spliced)).toThrow(NAMED);
      }),
      SEEDED,
    );
  });

  test.each([
    ["a line that is not JSON", sealed("{\n"), "line 2: not JSON"],
    ["a line with no end", sealed("{}"), "has no line end"],
    ["no path", holding({ ...load, path: "" }), "no path"],
    ["no counts", holding({ ...load, counts: undefined }), "the counts do not fit"],
    ["a negative count", holding({ ...load, counts: load.counts.with(0, -1) }), "the counts do not fit"],
    ["an unknown form", holding({ ...load, points: load.points.with(0, 99) }), "unknown form"],
    ["half an exclusion", holding({ ...load, exclusions: [{ line: 1 }] }), "an exclusion lacks a field"],
  ])("for %s under a right checksum", (_, contents, words) => {
    expect(() => read(contents)).toThrow(new RegExp(`${NAMED.source}.*${words}`));
  });

  test.each([
    ["too few counts", holding({ ...load, counts: load.counts.slice(1) })],
    ["a negative count", holding({ ...load, counts: load.counts.with(0, -1) })],
    ["counts that are not JSON", sealed(`${JSON.stringify(load).replace(/]}$/, ",]}")}\n`)],
    ["no closing brace", sealed(`${JSON.stringify(load).replace(/}$/, " ")}\n`)],
  ])("for %s, after a sound file with the same points", (_, contents) => {
    shop.write({ "sound.coverage": holding(load), "fuzzed.coverage": contents });
    expect(() => readFiles([shop.path("sound.coverage"), shop.path("fuzzed.coverage")])).toThrow(NAMED);
  });

  test("when it is a folder", () => {
    expect(() => readFile(shop.path("src"))).toThrow(/src: cannot be read/);
  });
});

test("data with any values in it is refused by name, or every output can be made of it", () => {
  const number = fc.oneof(fc.nat(20), fc.maxSafeNat());
  const edit = fc.oneof(
    fc.tuple(fc.constantFrom(...Object.keys(load)), fc.jsonValue()).map(([key, value]) => ({ [key]: value })),
    fc.tuple(fc.nat(load.points.length - 1), number).map(([at, value]) => ({ points: load.points.with(at, value) })),
  );
  fc.assert(
    fc.property(edit, (fields) => {
      let coverage;
      try {
        coverage = read(holding({ ...load, ...fields }));
      } catch (error) {
        expect(error.message).toMatch(/fuzzed\.coverage: damaged/);
        return;
      }
      const report = summarize(coverage, { root: shop.root });
      formatSummary(report, { perFile: true, uncovered: true });
      for (const format of ["json", "lcov", "cobertura", "istanbul", "markdown"]) formatExport(report, format);
      if (report.files[0].source.status === "found") formatExport(report, "coveralls");
    }),
    SEEDED,
  );
});

test("files from another writer, with their fields in another order, add up", () => {
  const { counts, ...table } = load;
  shop.write({ "other/1.coverage": holding({ counts, ...table }), "other/2.coverage": holding({ ...load, by: "x" }) });
  shop.write({ "other/3.coverage": holding(load), "other/4.coverage": holding(load) });
  const { points } = readFiles([shop.path("other")]).sources[0];
  expect(points.map(({ count }) => count)).toEqual(counts.slice(0, points.length).map((count) => count * 4));
});

test("a file whose line ends a checkout turned into CRLF is whole", () => {
  expect(read(shop.data.replaceAll("\n", "\r\n"))).toEqual(read(shop.data));
});

test("no path in the data leads a report out of the source roots", () => {
  const project = createProject({ "load.js": SHOP["src/load.js"], "inside/load.js": SHOP["src/load.js"] });
  symlinkSync(project.root, project.path("inside/link"), "junction");
  const statusOf = (path) =>
    summarize(read(holding({ ...load, path })), { root: project.path("inside") }).files[0].source.status;
  expect(statusOf("load.js")).toBe("found");
  for (const path of ["../load.js", project.path("load.js"), "link/load.js", "."])
    expect(statusOf(path)).toBe("missing");
});

test("a file that is also reached through a link counts once", () => {
  const project = shop.copy();
  symlinkSync(project.path(".outedge"), project.path("link"), "junction");
  const { sources } = readFiles([project.path(".outedge"), project.path("link")]);
  expect(sources.find(({ path }) => path === "src/load.js").points[0].count).toBe(1);
});

test("links to folders are followed, but not round a loop", () => {
  const project = shop.copy({ "shards/1/run.coverage": shop.data });
  symlinkSync(project.path(".outedge"), project.path("shards/2"), "junction");
  symlinkSync(project.path("shards"), project.path("shards/1/up"), "junction");
  const { sources } = readFiles([project.path("shards")]);
  expect(sources.find(({ path }) => path === "src/load.js").points[0].count).toBe(2);
});
