// Vitest 5.
import { join } from "node:path";
import { expect, test } from "vitest";
import { config, headlines, SUITE, vitestProject } from "../../hosts/vitest/support.js";
import { testEachWayToStart, testNodeApi, testRestart } from "../../hosts/vitest/versions.js";

const from = import.meta.dirname;
const host = { from, node: join(from, "node_modules/.bin/node") };

testEachWayToStart(host);
testNodeApi(host);
testRestart(host);

test("the plugin takes over from a provider that a flag names, in a root config with projects", () => {
  const project = vitestProject({ ...SUITE, "vitest.config.js": config("", "{ projects: [{ test: {} }] }") }, [], host);
  const { status, output } = project.vitest(["run", "--coverage", "--coverage.provider=istanbul"]);
  expect(status, output).toBe(0);
  expect(headlines(output)).toEqual(["5/6"]);
});

test("benchmarks run without counters", () => {
  const project = vitestProject(
    {
      "src/sign.ts": SUITE["src/sign.ts"],
      "test/sign.bench.ts": `import { expect, test } from "vitest";
import { sign } from "../src/sign.ts";
test("has no counters", () => expect(String(sign)).not.toContain("__cov"));
`,
      "vitest.config.js": config("{ thresholds: { min: 100 } }"),
    },
    [],
    host,
  );
  const alone = project.vitest(["bench", "--run"]);
  expect(alone.status, alone.output).toBe(0);
  expect(alone.output).not.toMatch(/Coverage|outedge:/);
  expect(project.exists(".outedge")).toBe(false);
  const { output } = project.measure(["--", "vitest", "bench", "--run"]);
  expect(output).toContain("1 passed");
  expect(output).toContain("benchmarks and listings are never measured");
});

test("the html reporter takes our pages along where they are written in time, and does without them elsewhere", () => {
  const project = vitestProject(SUITE, ["@vitest/ui"], host);
  const enclosed = project.measure(["--include", "src", "--", "vitest", "run", "--reporter=html"]);
  expect(enclosed.status, enclosed.output).toBe(0);
  project.write({ "vitest.config.js": config('{ include: ["src"], reportDir: "pages" }') });
  const alone = project.vitest(["run", "--reporter=html"]);
  expect(alone.status, alone.output).toBe(0);
  expect(project.read(".vitest/coverage/index.html")).toBe(project.read("pages/index.html"));
});
