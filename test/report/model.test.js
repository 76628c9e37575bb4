import { checkGate, colour, formatLineRanges, percentage } from "outedge/report";
import { expect, test } from "vitest";
import { reportOf, SHOP, SHOP_CALLS, shared } from "./measure.js";

const shop = shared(SHOP, SHOP_CALLS);

test.each([
  [0, 0, 100, "green"],
  [29, 100, 29, "red"],
  [59_999, 100_000, 59.99, "red"],
  [3, 5, 60, "yellow"],
  [79_999, 100_000, 79.99, "yellow"],
  [4, 5, 80, "green"],
  [99_999, 100_000, 99.99, "green"],
])("%i of %i is %f per cent, and %s", (visited, total, percent, shade) => {
  expect(percentage({ visited, total })).toBe(percent);
  expect(colour({ visited, total })).toBe(shade);
});

test("lines are given as ranges", () => {
  expect(formatLineRanges([1, 2, 3, 5, 7, 8])).toBe("1-3, 5, 7-8");
  expect(formatLineRanges([])).toBe("");
});

test("a report has figures, lines and a source for each file", () => {
  const report = reportOf(shop);
  expect(report).toMatchObject({ visited: 11, total: 18, kinds: { "out-edge": { visited: 0, total: 2 } } });
  expect(report.files.map(({ path }) => path)).toEqual(["src/core/price.js", "src/done.js", "src/load.js"]);
  const [price] = report.files;
  expect(price.uncoveredLines).toEqual([2, 3, 6, 9, 10]);
  expect(price.lines.slice(0, 3)).toEqual([
    { line: 1, state: "visited", count: 2 },
    { line: 2, state: "partial", count: 2 },
    { line: 3, state: "missed", count: 0 },
  ]);
  expect(price.source.status).toBe("found");
});

test("the gate gives its verdict as data", () => {
  const report = reportOf(shop);
  expect(checkGate(report)).toEqual({ passed: true, failures: [], warnings: [] });
  expect(checkGate(report, { expect: ["src"] }, { sources: () => ["src/load.js", "src/new.js"] })).toMatchObject({
    passed: false,
    failures: [{ rule: "expect", places: [{ path: "src/new.js", message: "no data" }] }],
  });
  expect(checkGate(report, { expect: ["src"] }).passed).toBe(false);
});
