import fc from "fast-check";
import { merge, readFile, readFiles } from "outedge/report";
import { serialize } from "outedge/runtime";
import { expect, test } from "vitest";
import { SHOP, SHOP_CALLS, shared } from "./measure.js";

const shop = shared(
  { ...SHOP, "src/fail.js": "function fail() {\n  // @coverage no-return\n  die();\n}\n" },
  SHOP_CALLS,
);
const { sources } = readFiles([shop.path(".outedge")]);
const MAX = Number.MAX_SAFE_INTEGER;
const SEEDED = { seed: 20_240_229, numRuns: 200 };

const count = fc.oneof(fc.nat(3), fc.maxSafeNat(), fc.constant(MAX));
const recounted = (item, fields) =>
  fc
    .record(Object.fromEntries(fields.filter((field) => field in item).map((field) => [field, count])))
    .map((counts) => ({ ...item, ...counts }));
const sourceRun = (source) =>
  fc
    .tuple(
      fc.tuple(...source.points.map((point) => recounted(point, ["count", "reached"]))),
      fc.tuple(...source.exclusions.map((exclusion) => recounted(exclusion, ["returned"]))),
    )
    .map(([points, exclusions]) => ({ ...source, points, exclusions }));
/** Some of the measured sources, in any order, with any counts. */
const run = fc
  .shuffledSubarray(sources)
  .chain((some) => fc.tuple(...some.map(sourceRun)))
  .map((some) => ({ sources: some }));

test("merging is commutative and associative, and leaves its inputs alone", () => {
  fc.assert(
    fc.property(run, run, run, (a, b, c) => {
      const before = structuredClone([a, b, c]);
      expect(merge(a, b)).toEqual(merge(b, a));
      expect(merge(merge(a, b), c)).toEqual(merge(a, merge(b, c)));
      expect(merge([a, b, c].values())).toEqual(merge(c, [b, a]));
      expect([a, b, c]).toEqual(before);
    }),
    SEEDED,
  );
});

test("each count is the sum, or the largest safe number", () => {
  const countsOf = ({ points, exclusions }) => [
    ...points.flatMap((point) => [point.count, point.reached ?? 0]),
    ...exclusions.map(({ returned }) => returned),
  ];
  const pair = fc.constantFrom(...sources).chain((source) => fc.tuple(sourceRun(source), sourceRun(source)));
  fc.assert(
    fc.property(pair, ([a, b]) => {
      const sums = countsOf(a).map((each, index) => BigInt(each) + BigInt(countsOf(b)[index]));
      const [merged] = merge({ sources: [a, b] }).sources;
      expect(countsOf(merged)).toEqual(sums.map((sum) => (sum > MAX ? MAX : Number(sum))));
    }),
    SEEDED,
  );
});

test("reading files together is the same as merging each one's data", () => {
  fc.assert(
    fc.property(fc.array(run, { maxLength: 5 }), (runs) => {
      shop.write(Object.fromEntries(runs.map((each, index) => [`runs/${index}.coverage`, serialize(each)])));
      const files = runs.map((_, index) => shop.path(`runs/${index}.coverage`));
      expect(readFiles(files)).toEqual(merge(files.map(readFile)));
    }),
    SEEDED,
  );
});

test("one text with different points is an error", () => {
  const { origin: _, ...source } = sources[0];
  const other = { ...source, points: source.points.slice(1) };
  expect(() => merge({ sources: [source] }, { sources: [other] })).toThrow(
    "one run and another run hold different points",
  );
});
