import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { passed, run, visits } from "../../hosts/node/support.js";
import { checkout, createProject } from "../../support/project.js";

const FILES = {
  "package.json": { jest: { cacheDirectory: "<rootDir>/.cache", watchman: false, transform: {} } },
  "src/one.ts": "exports.one = (): number => Math.abs(1);\n",
  "test/a.test.ts": 'test("a", (): void => expect(require("../src/one.ts").one()).toBe(1));',
};

test("TypeScript that Jest has Node strip is measured, with no warning of Node's", () => {
  const project = createProject(FILES, { packages: ["jest"] });
  const folders = [import.meta.dirname, checkout].map((folder) => join(folder, "node_modules/.bin"));
  const { stderr } = passed(run(project, ["jest"], { env: { PATH: [...folders, process.env.PATH].join(delimiter) } }));
  expect(stderr).not.toContain("Warning");
  expect(visits(project)).toEqual({ "src/one.ts": [1, 1, 1, 1] });
});
