// A workspace package that is imported through its `dist`, under each host.
import { symlinkSync } from "node:fs";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";

const COUNTS = {
  "packages/fee/src/check.ts": [
    "1:7 function 3",
    "2:2 statement 3",
    "2:2 branch 2",
    "2:13 branch 1",
    "2:13 statement 1",
    "2:19 out-edge 1",
  ],
  "packages/fee/src/index.ts": [
    "2:7 function 3",
    "3:2 statement 3",
    "3:2 out-edge 2",
    "4:2 statement 2",
    "4:18 branch 1",
    "4:22 branch 1",
  ],
};

const USE = `fee(1); fee(20);
try { fee(-1); } catch (error) { console.log(error.stack); }`;

function workspace(files) {
  const project = createProject(
    {
      "package.json": { private: true, workspaces: ["packages/*"] },
      "packages/fee/package.json": { name: "fee", exports: { import: "./dist/index.mjs", require: "./dist/index.js" } },
      "packages/fee/src/check.ts": `export function check(n: number): void {\n  if (n < 0) throw new Error("negative");\n}\n`,
      "packages/fee/src/index.ts": `import { check } from "./check.js";\nexport function fee(n: number): number {\n  check(n);\n  return n > 10 ? 0 : 1;\n}\n`,
      ...files,
    },
    { packages: ["jest", "vitest"] },
  );
  const options = { absWorkingDir: project.path("packages/fee"), entryPoints: ["src/index.ts"], bundle: true };
  buildSync({ ...options, platform: "node", outfile: "dist/index.js", sourcemap: "inline" });
  buildSync({ ...options, format: "esm", outfile: "dist/index.mjs", sourcemap: true });
  symlinkSync(project.path("packages/fee"), project.path("node_modules/fee"), "junction");
  return project;
}

const node = [process.execPath, "--enable-source-maps"];
const jest = { "test/a.test.js": `const { fee } = require("fee");\ntest("fee", () => { ${USE} });` };
const vitest = (deps) => ({
  "test/a.test.mjs": `import { fee } from "fee";\nimport { test } from "vitest";\ntest("fee", () => { ${USE} });`,
  "vitest.config.mjs": `export default { test: { server: { deps: ${deps} }, execArgv: ["--enable-source-maps"] } };`,
});

test.each([
  ["import", { "test/a.mjs": `import { fee } from "fee";\n${USE}` }, [...node, "test/a.mjs"]],
  ["require", { "test/a.cjs": `const { fee } = require("fee");\n${USE}` }, [...node, "test/a.cjs"]],
  [
    "an import of CommonJS",
    { "test/a.mjs": `import { fee } from "../packages/fee/dist/index.js";\n${USE}` },
    [...node, "test/a.mjs"],
  ],
  ["Jest with babel-jest", jest, ["jest"]],
  ["Jest with no transformer", { ...jest, "jest.config.json": { transform: {} } }, ["jest"]],
  ["Vitest, inlined", vitest("{ inline: [/dist/] }"), ["vitest", "run"]],
  // Vitest maps the stacks only of the files that it has inlined.
  ["Vitest, left to Node", vitest("{ external: [/fee.dist/] }"), ["vitest", "run"], "dist/index.mjs:3:"],
])("%s counts for the sources", (_, files, command, frame = "src/check.ts:2:20") => {
  const project = workspace(files);
  const { status, output } = project.outedge(["run", "--", ...command]);
  expect(status, output).toBe(0);
  expect(output).not.toContain("warning");
  expect(output).toContain(frame);
  expect(project.counts()).toEqual(COUNTS);
});
