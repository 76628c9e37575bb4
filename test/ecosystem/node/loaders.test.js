import { expect, test } from "vitest";
import { cjsRootCounts, passed, ROOT, rootCounts, visits } from "../../hosts/node/support.js";
import { createProject } from "../../support/project.js";
import { projectOn } from "./support.js";

const USE = `import { root } from "../root"; root(1); console.log(String(root).includes("__cov") ? "counters" : "plain");`;
const BABEL = `require("@babel/register")({ extensions: [".ts"], presets: ["@babel/preset-typescript"],
  plugins: ["@babel/plugin-transform-modules-commonjs"] });`;
const PACKAGES = ["@babel", "@swc", "@swc-node", "ava", "esbuild-register", "jiti", "ts-node", "tsx", "typescript"];

test.each([
  "node -r ./test/babel.cjs test/main.ts",
  "node -r @swc/register test/main.ts",
  "node -r @swc-node/register test/main.ts",
  "node -r esbuild-register test/main.ts",
  "node -r ts-node/register/transpile-only test/main.ts",
  "node --import tsx test/main.ts",
  "node --import jiti/register test/main.mts",
  "jiti test/main.ts",
  "ava test/ava.ts",
])("a loader's cache keeps plain and measured runs apart: %s", (command) => {
  const project = projectOn(
    undefined,
    {
      "package.json": { ava: { extensions: { ts: "commonjs" }, require: ["./test/babel.cjs"] } },
      "tsconfig.json": { compilerOptions: { module: "commonjs", target: "es2022", esModuleInterop: true } },
      ".swcrc": { module: { type: "commonjs" }, jsc: { parser: { syntax: "typescript" }, target: "es2022" } },
      "root.ts": ROOT.ts,
      "test/babel.cjs": BABEL,
      "test/main.ts": USE,
      "test/main.mts": USE.replace("../root", "../root.ts"),
      "test/ava.ts": `import test from "ava"; ${USE} test("runs", (t) => t.pass());`,
    },
    PACKAGES,
  );
  expect(passed(project.plain(command)).output).toContain("plain\n");
  expect(passed(project.measured(command)).output).toContain("counters\n");
  expect(passed(project.plain(command)).output).toContain("plain\n");
  expect(visits(project)).toEqual({ "root.ts": rootCounts(1) });
});

test("mock-fs, from before the first source is loaded until after the end", () => {
  // mock-fs itself does not load on Node 26.
  const project = projectOn(
    24,
    {
      "src/root.cjs": `require("./other.cjs").fail;\n${ROOT.cjs}`,
      "src/other.cjs": ROOT.cjs,
      "src/root.mjs": ROOT.esm,
      "test/main.cjs": `const mock = require("mock-fs");
        mock({ src: mock.load("src") });
        require("../src/root.cjs");
        require("../src/other.cjs").root(1);
        import("../src/root.mjs").then(({ root }) => console.log(root(4), require("node:fs").readdirSync(".")));`,
    },
    ["mock-fs"],
  );
  expect(passed(project.measured("node test/main.cjs")).stdout).toContain("2 [ 'src' ]\n");
  expect(visits(project)).toMatchObject({ "src/other.cjs": cjsRootCounts(1), "src/root.mjs": rootCounts(1) });
});

test("the esm package, which reads past our hooks, is named as the reason that nothing was measured", () => {
  const files = { "package.json": {}, "a.js": "export const a = 1;", "test/main.js": 'import "../a.js";' };
  const project = createProject(files, { packages: ["esm"], from: import.meta.dirname });
  const { status, stderr } = project.outedge(["run", "--", "node", "-r", "esm", "test/main.js"]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/the `esm` package loads is not measured.*\noutedge: nothing was measured: the warning above/);
});
