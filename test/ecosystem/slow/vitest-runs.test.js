import { expect, test } from "vitest";
import {
  config,
  headlines,
  occurrences,
  SUITE,
  SUITE_COUNTS,
  signCounts,
  vitestProject,
} from "../../hosts/vitest/support.js";

const TAKEOVER = "Vitest's own coverage";

test("a run reports, replaces the last run's data unless told to append, and applies the gate", () => {
  const project = vitestProject({ ...SUITE, "vitest.config.js": config(), ".outedge/notes.coverage.txt": "mine" });
  const first = project.vitest(["run", "--reporter=json", "--outputFile=results.json"]);
  expect(first.status, first.output).toBe(0);
  expect(first.output).toContain("Coverage: 5/6 (83.33%)");
  expect(first.output).not.toContain("warning");
  expect(project.exists("coverage/index.html")).toBe(true);
  expect(project.counts()).toEqual(SUITE_COUNTS);
  expect(JSON.parse(project.read("results.json"))).not.toHaveProperty("coverageMap");

  project.write({ "vitest.config.js": config("{ thresholds: { min: 80 } }") });
  const second = project.vitest(["run", "a.test"]);
  expect(second.status, second.output).toBe(1);
  expect(second.output).toContain("1 passed");
  expect(project.counts()["src/sign.ts"]).toEqual(signCounts(1, 1, 0));

  project.write({ "vitest.config.js": config("{ thresholds: { min: 80 }, append: true }") });
  const third = project.vitest(["run", "b.test"]);
  expect(third.status, third.output).toBe(0);
  expect(project.counts()).toEqual(SUITE_COUNTS);
  expect(project.read(".outedge/notes.coverage.txt")).toBe("mine");
});

test("Vitest's own coverage gives way, and the run says so once", () => {
  const project = vitestProject({
    ...SUITE,
    "vitest.config.js": config("", '{ coverage: { enabled: true, provider: "istanbul", thresholds: { lines: 100 } } }'),
  });
  const inConfig = project.vitest(["run"]);
  project.write({ "vitest.config.js": config() });
  for (const { status, output } of [inConfig, project.vitest(["run", "--coverage", "--coverage.provider", "v8"])]) {
    expect(status, output).toBe(0);
    expect(occurrences(output, TAKEOVER)).toBe(1);
    expect(headlines(output)).toEqual(["5/6"]);
  }
});

test("switched off, or not running tests, it leaves the sources and the data alone", () => {
  const project = vitestProject({
    "src/sign.ts": SUITE["src/sign.ts"],
    "test/plain.test.ts": `import { expect, test } from "vitest";
import { sign } from "../src/sign.ts";
test("has no counters", () => expect(String(sign)).not.toContain("__cov"));
`,
    "test/plain.bench.ts": `import { bench } from "vitest";
import { sign } from "../src/sign.ts";
if (String(sign).includes("__cov")) throw new Error("measured");
bench("sign", () => void sign(1), { time: 0, iterations: 1, warmupTime: 0, warmupIterations: 0 });
`,
    "vitest.config.js": config(),
    "start.js": `import { startVitest } from "vitest/node";
await startVitest("test", [], { watch: false, coverage: { enabled: false } });
`,
  });
  for (const { status, output } of [
    project.vitest(["run", "--no-coverage"]),
    project.vitest(["run"], { env: { OUTEDGE: "0" } }),
    project.vitest(["bench", "--run"]),
    project.vitest(["list"]),
    project.node(["start.js"]),
  ]) {
    expect(status, output).toBe(0);
    expect(output).not.toMatch(/Coverage|outedge:/);
  }
  expect(project.exists(".outedge")).toBe(false);
});

test("Vitest's module cache never mixes measured and plain runs, nor those with other settings", () => {
  const project = vitestProject({
    "src/a.ts": "export const a = () => Math.abs(1);\n",
    "test/a.test.ts": `import { expect, test } from "vitest";
import { a } from "../src/a.ts";
a();
test("counters", () => expect(String(a).includes("__cov")).toBe(process.env.OUTEDGE === "1"));
`,
    "vitest.config.js": config("", '{ experimental: { fsModuleCache: true, fsModuleCachePath: ".cache" } }'),
  });
  for (const [OUTEDGE, neverReturns] of [
    ["0", []],
    ["1", ["Math.abs"]],
    ["1", []],
    ["0", []],
  ]) {
    project.write({ "outedge.config.json": { neverReturns } });
    const { status, output } = project.vitest(["run"], { env: { OUTEDGE } });
    expect(status, output).toBe(0);
  }
  expect(project.counts()).toEqual({
    "src/a.ts": ["1:17 statement 1", "1:17 function 1", "1:23 statement 1", "1:23 out-edge 1"],
  });
});

test("shards from different checkouts merge to the unsharded run", () => {
  const files = { ...SUITE, "vitest.config.js": config("{ thresholds: { min: 80 } }") };
  const windows = { ...files, "src/sign.ts": `\uFEFF${SUITE["src/sign.ts"].replaceAll("\n", "\r\n")}` };
  const shards = [vitestProject(files), vitestProject(windows)];
  shards.forEach((shard, index) => {
    const { status, output } = shard.vitest(["run", `--shard=${index + 1}/2`, "--reporter=blob"]);
    expect(status, output).toBe(0);
    expect(output).toContain("the gate is not applied to a shard");
  });
  const whole = vitestProject(files);
  expect(whole.counts(...shards.map((shard) => shard.path(".outedge")))).toEqual(SUITE_COUNTS);

  shards.forEach((shard, index) => {
    const blob = `.vitest-reports/blob-${index + 1}-2.json`;
    whole.write({ [blob]: shard.read(blob) });
  });
  // Vitest itself does not recognise its test files in blobs from another folder.
  const merge = () => whole.vitest(["run", "--merge-reports", "--passWithNoTests"]);
  const merged = merge();
  expect(merged.status, merged.output).toBe(0);
  expect(headlines(merged.output)).toEqual(["5/6"]);
  expect(whole.counts()).toEqual(SUITE_COUNTS);

  whole.vitest(["run", "--shard=2/2", "--reporter=blob", "--coverage.enabled", "false"]);
  const partial = merge();
  expect(partial.status).toBe(2);
  expect(partial.output).toContain("1 of 2 shards ran without outedge");
});

test("outedge run measures Vitest behind npm test, with no config, in place of its own coverage", () => {
  const project = vitestProject({
    ...SUITE,
    "package.json": { type: "module", scripts: { test: "vitest run --coverage true --coverage.provider=v8 --" } },
  });
  const { status, output } = project.measure(["--min", "90", "--", "npm", "test"]);
  expect(status, output).toBe(1);
  expect(output).toContain("2 passed");
  expect(headlines(output)).toEqual(["5/6"]);
  expect(occurrences(output, TAKEOVER)).toBe(1);
  expect(project.counts()).toEqual(SUITE_COUNTS);
});

test("with the plugin too, each visit counts once, in one report, by the plugin's options", () => {
  const project = vitestProject({
    ...SUITE,
    "vitest.config.js": config('{ exclude: ["src/unloaded.ts"], reporters: ["summary", "lcov"] }'),
  });
  const { status, output } = project.measure(["--", "vitest", "run"]);
  expect(status, output).toBe(0);
  expect(headlines(output)).toEqual(["5/5"]);
  expect(output).not.toContain("warning");
  expect(project.list("coverage")).toEqual(["lcov.info"]);
  expect(project.counts()).toEqual({ "src/sign.ts": SUITE_COUNTS["src/sign.ts"] });
});

test("with no cache, a large source is instrumented while the tests run, though nothing asks for it", () => {
  const project = vitestProject({
    "src/first.js": "export const one = 1;\n",
    "src/large.js": `export const text = "${"x".repeat(200_000)}";\n`,
    "test/a.test.js": `import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { expect, test } from "vitest";
import "../src/first.js";
test("waits", async () => {
  const cached = () => readdirSync("node_modules/.cache/outedge").filter((name) => !name.endsWith(".tmp"));
  if (availableParallelism() > 1) await expect.poll(cached, { timeout: 60_000 }).toHaveLength(2);
}, 90_000);
`,
    "vitest.config.js": config(),
  });
  const { status, output } = project.vitest(["run"]);
  expect(status, output).toBe(0);
  expect(project.counts()).toEqual({ "src/first.js": ["1:19 statement 1"], "src/large.js": ["1:20 statement 0"] });
});
