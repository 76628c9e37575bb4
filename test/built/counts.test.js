// Laws 1, 3 and 4 for built code: it runs as it would have, and gives the counts of its sources or none.
import { buildSync } from "esbuild";
import { rollup } from "rollup";
import { afterAll, beforeAll, expect, test } from "vitest";
import { tsc } from "./compilers.js";
import { createPrograms } from "./programs.js";

let programs;
beforeAll(() => {
  programs = createPrograms(1, 8, { points: { conditions: true } });
});
afterAll(() => programs.remove());

test("tsc's CommonJS for ES2019 has every count of its sources", () => {
  programs.compileEach("tsc", "commonjs", tsc({ target: "es2019", module: "commonjs" }));
  expect(programs.compare("tsc/index.js").warnings).toBe("");
});

test("esbuild's bundle, with an inline map, lacks only the counts of what it folds away", () => {
  const options = { bundle: true, platform: "node", target: "es2016", keepNames: true, sourcemap: "inline" };
  const paths = { absWorkingDir: programs.root, entryPoints: ["src/index.ts"], outfile: "dist/esbuild.cjs" };
  buildSync({ ...options, ...paths, logLevel: "error" });
  const { share, warnings } = programs.compare("esbuild.cjs");
  expect(warnings).not.toMatch(/sample|errors/);
  expect(share).toBeLessThan(0.01);
});

test("Rollup's bundle of tsc's output, without the sources' text, lacks only what it shakes out", async () => {
  programs.compileEach("modules", "module", tsc());
  const bundle = await rollup({ input: programs.path("dist/modules/index.js"), logLevel: "silent" });
  await bundle.write({ file: programs.path("dist/rollup.js"), sourcemap: true });
  const { share, warnings } = programs.compare("rollup.js");
  expect(warnings).not.toMatch(/sample|errors/);
  expect(share).toBeLessThan(0.03);
});
