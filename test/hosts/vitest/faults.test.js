import { expect, test } from "vitest";
import { config, headlines, occurrences, SUITE, signCounts, testOfSign, vitestProject } from "./support.js";

const OUR_STACK = /(?:at|❯) .*dist\/[\w-]+\.[cm]js:\d+/;

test("a failing run still reports, and names each source that it could not measure", () => {
  const project = vitestProject({
    "src/sign.ts": SUITE["src/sign.ts"],
    "src/broken.ts": "export const a = 1;\nexport const b = ;\n",
    "src/typo.ts": "// @coverage of\nexport const c = 1;\n",
    "src/loaded-elsewhere.ts": "export const d = 1;\n",
    "src/App.vue": "<template></template>\n",
    "test/a.test.ts": testOfSign(-1),
    "test/b.test.ts": 'import "../src/broken.ts";\n',
    "test/c.test.ts": `import { test } from "vitest";
import "../src/loaded-elsewhere.ts";
test("passes", () => {});
`,
    "vitest.config.js": `import outedge from "outedge/vite";
const loader = { name: "loader", load: (id) => (id.endsWith("loaded-elsewhere.ts") ? "export {};" : undefined) };
export default { plugins: [loader, outedge()] };
`,
  });
  const { status, output } = project.vitest(["run"]);
  expect(status, output).toBe(1);
  expect(headlines(output)).toEqual(["4/6"]);
  expect(output).toMatch(/^outedge: src\/broken\.ts:2:18: /m);
  expect(output).toMatch(/^outedge: src\/typo\.ts:1:\d+: unknown attribute "of"; did you mean "off"\?/m);
  expect(occurrences(output, "App.vue")).toBe(1);
  expect(occurrences(output, "src/loaded-elsewhere.ts is not measured: another plugin changed it first")).toBe(1);
  expect(output).not.toMatch(OUR_STACK);
  expect(project.counts()["src/sign.ts"]).toEqual(signCounts(1, 1, 0));
});

test("an unknown setting stops the run, and suggests the nearest", () => {
  const { status, output } = vitestProject({ ...SUITE, "vitest.config.js": config("{ exclud: [] }") }).vitest(["run"]);
  expect(status).toBe(1);
  expect(output).toContain('unknown setting "exclud"; did you mean "exclude"?');
  expect(output).not.toMatch(OUR_STACK);
});

test("a report that cannot be written, and tests that bypass Vite, are named", () => {
  const project = vitestProject({
    "src/a.js": "export const a = 1;\n",
    "test/a.test.js": 'import { test } from "vitest";\nimport "../src/a.js";\ntest("a", () => {});\n',
    coverage: "a file",
    "vitest.config.js": config("", "{ experimental: { viteModuleRunner: false, nodeLoader: false } }"),
  });
  const { status, output } = project.vitest(["run"]);
  expect(status, output).toBe(2);
  expect(output).toContain("tests that run without Vite's module runner are not measured");
  expect(output).toMatch(/^outedge: .*coverage/m);
  expect(output).not.toMatch(OUR_STACK);
});
