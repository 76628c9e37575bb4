// Each says so in one sentence before it starts, does its work unmeasured, and ends with status 2.
import { expect, test } from "vitest";
import { config, SUITE, vitestProject } from "../../hosts/vitest/support.js";
import { createProject } from "../../support/project.js";

const from = import.meta.dirname;

function expectRefusal({ status, stderr, output }, sentence, work) {
  expect(stderr.split("\n")[0]).toBe(`outedge: ${sentence}`);
  expect(output).toContain(work);
  expect(output).not.toMatch(/dist\/\*\*|TypeError/);
  expect(status).toBe(2);
}

test("Jest 26", () => {
  const project = createProject(
    {
      "package.json": { jest: { cacheDirectory: "<rootDir>/.cache", watchman: false, testEnvironment: "node" } },
      "src/one.js": "exports.one = 1;\n",
      "test/a.test.js": 'test("a", () => expect(require("../src/one.js").one).toBe(1));',
    },
    { packages: ["jest"], from },
  );
  const sentence = "Jest 26.6.3 is too old to be measured; upgrade to Jest 27 or later";
  expectRefusal(project.outedge(["run", "--", "jest"]), sentence, "1 passed");
  const byHand = project.exec("jest", ["--transform", JSON.stringify({ "\\.js$": "outedge/jest" })]);
  expect(byHand.stderr).toContain("Jest before 27 is too old to be measured");
});

test("Vitest 1", () => {
  const project = vitestProject(SUITE, [], { from });
  const sentence = "Vitest before 2 is too old to be measured; upgrade to Vitest 2 or later";
  expectRefusal(project.measure(["--", "vitest", "run"]), sentence, "2 passed");
  project.write({ "vitest.config.js": config() });
  expectRefusal(project.vitest(["run"]), sentence, "2 passed");
});

test("Vite 4, but only when it is to measure", () => {
  const build = `import outedge from "outedge/vite";
import { build } from "vite-4";
await build({ plugins: [outedge()], build: { lib: { entry: "src/sign.ts", formats: ["es"], fileName: "a" } } });
`;
  const project = createProject({ ...SUITE, "build.js": build }, { packages: ["vite-4"], from });
  expect(project.node(["build.js"])).toMatchObject({ status: 0, stderr: "" });
  const sentence = "Vite before 5 is too old to be measured; upgrade to Vite 5 or later";
  expectRefusal(project.node(["build.js"], { env: { OUTEDGE: "1" } }), sentence, "built in");
});
