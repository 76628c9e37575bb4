// Vitest in the hands of other programs, and with their reporters.
import { expect, test } from "vitest";
import { config, SUITE, signCounts, vitestProject } from "./support.js";
import { testNodeApi, testRestart } from "./versions.js";

testNodeApi();
testRestart();

test("an editor that switches coverage on in a running Vitest gets an Istanbul map, while a blob keeps our counts", () => {
  const project = vitestProject({
    ...SUITE,
    "vitest.config.js": config('{ reporters: ["summary"] }'),
    "test/editor.js": `import { writeFileSync } from "node:fs";
import { createVitest } from "vitest/node";
const editor = { onCoverage: (map) => writeFileSync("map.json", JSON.stringify(map.toJSON())) };
const vitest = await createVitest("test", { watch: false, reporters: [editor, "blob"] });
await vitest.vite.environments.ssr.transformRequest("/src/sign.ts");
await vitest.enableCoverage();
await vitest.start(["a.test"]);
console.log("pages:", vitest.config.coverage.htmlDir);
await vitest.close();
`,
  });
  const { status, output } = project.node(["test/editor.js"]);
  expect(status, output).toBe(0);
  expect(JSON.parse(project.read("map.json"))).toMatchObject({
    [project.path("src/sign.ts")]: { s: { 0: 1, 1: 1 }, f: { 0: 1 }, b: { 0: [1, 0] } },
  });
  // Vitest's html reporter would fail to copy a folder that is not there.
  expect(output).toContain("pages: undefined");
  project.vitest(["run", "--merge-reports"]);
  expect(project.counts()["src/sign.ts"]).toEqual(signCounts(1, 1, 0));
});

test("a Vitest that runs no tests is named as the cause, and so is one whose parts have moved", () => {
  const project = vitestProject({
    ...SUITE,
    "test/moved.config.js": `const move = { name: "move", configureVitest: ({ vitest }) => { vitest._fsCache = { ensureCacheIntegrity() {} }; } };
export default { plugins: [move], test: { include: ["test/a.test.ts"], experimental: { fsModuleCache: true } } };`,
  });
  const idle = project.measure(["--", "vitest", "list", "--filesOnly"]);
  expect(idle).toMatchObject({ status: 1, stderr: expect.stringContaining("Vitest started, but ran no test file") });
  const moved = project.measure(["--", "vitest", "run", "--config", "test/moved.config.js"]);
  expect(moved.stderr).toMatch(/^outedge: Vitest [\d.]+ has moved a part that outedge hooks into/);
  expect(idle.output + moved.output).not.toContain("dist/**");
});
