// Laws 1, 3 and 4 for built code: it runs as it would have, and gives the counts of its sources or none.
import { buildSync } from "esbuild";
import { rollup } from "rollup";
import { afterAll, beforeAll, expect, test } from "vitest";
import { tsc } from "./compilers.js";
import { createPrograms } from "./programs.js";

let programs;
beforeAll(() => {
  programs = createPrograms(1, 8);
});
afterAll(() => programs.remove());

test.each([
  ["es2022", "module"],
  ["es2015", "commonjs"],
])("tsc's output for %s, as %s, has every count of its sources", (target, type) => {
  programs.compileEach(target, type, tsc({ target, module: type === "module" ? "es2022" : type }));
  expect(programs.compare(`${target}/index.js`).warnings).toBe("");
});

test("esbuild's bundle, with an inline map, lacks only the counts of what it folds away", () => {
  const options = { bundle: true, platform: "node", target: "es2019", keepNames: true, sourcemap: "inline" };
  const paths = { absWorkingDir: programs.root, entryPoints: ["src/index.ts"], outfile: "dist/esbuild.cjs" };
  buildSync({ ...options, ...paths, logLevel: "error" });
  const { share, warnings } = programs.compare("esbuild.cjs");
  expect(warnings).not.toMatch(/sample|errors/);
  expect(share).toBeLessThan(0.01);
});

test("Rollup's bundle, without the sources' text, lacks only the counts of what it shakes out", async () => {
  const compiler = {
    resolveId: (id, from) => from && programs.path(`src/${id.replace(/js$/, "ts")}`),
    transform: tsc(),
  };
  const bundle = await rollup({ input: programs.path("src/index.ts"), plugins: [compiler], logLevel: "silent" });
  await bundle.write({ file: programs.path("dist/rollup.js"), sourcemap: true, sourcemapExcludeSources: true });
  const { share, warnings } = programs.compare("rollup.js");
  expect(warnings).not.toMatch(/sample|errors/);
  expect(share).toBeLessThan(0.03);
});
