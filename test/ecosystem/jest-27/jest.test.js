import { expect, test } from "vitest";
import { testEachKindOfSource } from "../../hosts/jest/versions.js";
import { cjsRootCounts, passed, ROOT, rootCounts, run, visits } from "../../hosts/node/support.js";
import { createProject } from "../../support/project.js";

const from = import.meta.dirname;

testEachKindOfSource(from);

test("babel-jest, ts-jest and a transformer that returns bare text work side by side, in workers", () => {
  const transform = { "\\.ts$": "ts-jest", "bare\\.js$": "<rootDir>/test/text.js", "\\.js$": "babel-jest" };
  const project = createProject(
    {
      "package.json": { jest: { cacheDirectory: "<rootDir>/.cache", watchman: false, transform } },
      "tsconfig.json": { compilerOptions: { strict: true, target: "es2020", esModuleInterop: true, types: [] } },
      "src/babel.js": ROOT.cjs,
      "src/bare.js": ROOT.cjs,
      "src/typed.ts": ROOT.ts,
      "test/text.js": "exports.process = (code) => code;",
      "test/a.test.js": `test.each(["babel.js", "bare.js", "typed.ts"])("%s", (name) => {
        try { require("../src/" + name).root(-1); } catch (error) { expect(error.stack).toContain(name + ":2:20"); }
      });`,
      "test/b.test.js": 'test("b", () => expect(require("../src/babel.js").root(9)).toBe(3));',
    },
    { packages: ["jest", "babel-jest", "ts-jest", "typescript"], from },
  );
  expect(passed(run(project, ["jest", "--maxWorkers=2"])).stderr).toContain("4 passed");
  expect(visits(project)).toEqual({
    "src/babel.js": cjsRootCounts(1, 1, 2),
    "src/bare.js": cjsRootCounts(0, 1),
    "src/typed.ts": rootCounts(0, 1),
  });
});
