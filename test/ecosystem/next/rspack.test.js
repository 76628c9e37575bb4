import { expect, test } from "vitest";
import { PROGRAM, PROGRAM_COUNTS } from "../../hosts/bundlers/support.js";
import { passed, run } from "../../hosts/node/support.js";
import { createProject } from "../../support/project.js";

const BUILD = `import { resolve } from "node:path";
import { rspack } from "@rspack/core";
const swc = { loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" }, target: "es2022" } } };
const compiler = rspack({
  entry: "./src/main.ts", mode: "production", target: "node", devtool: "source-map", optimization: { minimize: false },
  output: { path: resolve("dist") }, resolve: { extensions: [".ts"] }, cache: { type: "persistent" },
  module: { rules: [{ test: /\\.ts$/, use: [swc] }, { test: /\\.[jt]sx?$/, enforce: "pre", loader: "outedge/loader" }] },
});
compiler.run((error, stats) => {
  if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString());
  compiler.close(() => {});
});`;

test("Rspack counts the sources, and its cache on disk keeps plain and measured builds apart", () => {
  const files = { "package.json": {}, ...PROGRAM, "test/build.mjs": BUILD };
  const project = createProject(files, { packages: ["@rspack/core"], from: import.meta.dirname });
  const build = (env) => passed(project.node(["test/build.mjs"], { env })) && project.read("dist/main.js");
  const plain = build();
  expect(plain).not.toContain("__outedge__");

  expect(build({ OUTEDGE: "1" })).toContain("__outedge__");
  const { stdout } = passed(run(project, ["node", "--enable-source-maps", "dist/main.js"]));
  expect(stdout).toContain("parse.ts:2:");
  expect(project.counts()).toEqual(PROGRAM_COUNTS);
  expect(build()).toBe(plain);
});
