import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { config, headlines, SIGN, signCounts, testOfSign, vitestProject } from "../../hosts/vitest/support.js";

const PROJECTS = '{ projects: ["packages/*"] }';
const BOTH_SIGNS = {
  "packages/app/src/sign.ts": signCounts(1, 1, 0),
  "packages/core/src/sign.ts": signCounts(2, 1, 1),
};
const UNLOADED = { "packages/app/src/unloaded.ts": ["1:19 statement 0"] };

/** The app's tests reach the library through the link that a package manager makes. */
function workspace(configs) {
  const project = vitestProject({
    "packages/app/package.json": { name: "app", type: "module" },
    "packages/app/src/sign.ts": SIGN,
    "packages/app/src/unloaded.ts": "export const one = 1;\n",
    "packages/app/test/own.test.ts": testOfSign(-1),
    "packages/app/test/core.test.ts": testOfSign(-1, "core"),
    "packages/core/package.json": { name: "core", type: "module", exports: "./src/sign.ts" },
    "packages/core/src/sign.ts": SIGN,
    "packages/core/test/own.test.ts": testOfSign(1),
    "vitest.config.js": `export default { test: ${PROJECTS} };`,
    ...configs,
  });
  symlinkSync(project.path("packages/core"), project.path("node_modules/core"), "junction");
  return project;
}

function expectRun({ status, output }, headline) {
  expect(status, output).toBe(0);
  expect(headlines(output)).toEqual(headline);
}

test("the plugin in the root config measures every project, where links are kept too", () => {
  const project = workspace({
    "vitest.config.js": config("", PROJECTS),
    "packages/app/vitest.config.js":
      "export default { resolve: { preserveSymlinks: true }, test: { server: { deps: { inline: [/core/] } } } };",
    "packages/core/vitest.config.js": config('{ enabled: false, exclude: ["src"] }'),
  });
  const result = project.vitest(["run", "--coverage", "--coverage.provider=istanbul"]);
  expectRun(result, ["9/11"]);
  expect(result.output).toContain("Vitest's own coverage");
  expect(project.counts()).toEqual({ ...BOTH_SIGNS, ...UNLOADED });
});

test("the plugin in one project alone measures that project's sources, from the workspace's root", () => {
  const project = workspace({ "packages/core/vitest.config.js": config('{ include: ["src"] }') });
  expectRun(project.vitest(["run"]), ["5/5"]);
  expect(project.counts()).toEqual({ "packages/core/src/sign.ts": signCounts(2, 1, 1) });
  expectRun(project.vitest(["run", "--no-coverage", "--project=core"]), []);
});

test("in both, each visit counts once, and a project's options apply to its own files", () => {
  const project = workspace({
    "vitest.config.js": config("", PROJECTS),
    "packages/app/vitest.config.js": config('{ exclude: ["src/unloaded.ts"] }'),
  });
  for (const run of [() => project.vitest(["run"]), () => project.measure(["--", "vitest", "run"])]) {
    expectRun(run(), ["9/10"]);
    expect(project.counts()).toEqual(BOTH_SIGNS);
  }
});
