// Other compilers and older targets: a build runs as it would have, and gives the counts of its sources or none.
import babel from "@babel/core";
import swc from "@swc/core";
import { build } from "tsdown";
import { afterAll, beforeAll, expect, test } from "vitest";
import { tsc } from "../../built/compilers.js";
import { createPrograms } from "../../built/programs.js";

let programs;
beforeAll(() => {
  programs = createPrograms(Number(process.env.SEED ?? 2), 16);
});
afterAll(() => programs.remove());

const withSwc = (target, type) => (text, filename) => {
  const jsc = { target, parser: { syntax: "typescript" } };
  const { code, map } = swc.transformSync(text, { filename, sourceMaps: true, jsc, module: { type } });
  return { code, map: JSON.parse(map) };
};

const withBabel = (targets) => (text, filename) => {
  const presets = [["@babel/preset-env", { modules: "cjs" }], "@babel/preset-typescript"];
  return babel.transformSync(text, { filename, cwd: import.meta.dirname, sourceMaps: true, targets, presets });
};

test("tsc's ES modules have every count of their sources", () => {
  programs.compileEach("tsc", "module", tsc());
  expect(programs.compare("tsc/index.js").warnings).toBe("");
});

test.each([
  ["swc-es2022", "module", withSwc("es2022", "es6")],
  ["babel-node20", "commonjs", withBabel("node 20")],
])("%s, as %s, lacks only an arm of `a && (b && c)`, whose parentheses it drops", (folder, type, compile) => {
  programs.compileEach(folder, type, compile);
  const { share, warnings } = programs.compare(`${folder}/index.js`);
  expect(warnings).not.toMatch(/sample|errors/);
  expect(share).toBeLessThan(0.001);
});

test.each([
  ["tsc-es2015", tsc({ target: "es2015", module: "commonjs" })],
  ["swc-es2016", withSwc("es2016", "commonjs")],
  ["babel-node6", withBabel("node 6")],
])("%s, which has no async functions and few operators, lacks hardly a count", (folder, compile) => {
  programs.compileEach(folder, "commonjs", compile);
  expect(programs.compare(`${folder}/index.js`).share).toBeLessThan(0.005);
});

test.each([
  ["tsc-es5", tsc({ target: "es5", module: "commonjs" })],
  ["swc-es5", withSwc("es5", "commonjs")],
  ["babel-es5", withBabel("ie 11")],
])("%s names what has become a state machine, and counts nearly all else", (folder, compile) => {
  programs.compileEach(folder, "commonjs", compile);
  const { lost, warnings } = programs.compare(`${folder}/index.js`);
  const elsewhere = lost.filter((path) => !programs.sources[path].includes("async"));
  expect(warnings).toContain("some points could not be matched in the built code");
  expect(lost.length).toBeGreaterThan(50);
  expect(elsewhere.length).toBeLessThan(lost.length / 10);
});

test("tsdown's bundle lacks only the counts of what it shakes out", async () => {
  const options = { entry: "src/index.ts", outDir: "dist/tsdown", sourcemap: true, dts: false };
  await build({ ...options, cwd: programs.root, config: false, logLevel: "silent" });
  const { share, warnings } = programs.compare("tsdown/index.mjs");
  expect(warnings).not.toMatch(/sample|errors/);
  expect(share).toBeLessThan(0.08);
});
