// Runs a source through a real compiler, as written and instrumented.
import { createRequire } from "node:module";
import { join } from "node:path";
import babel from "@babel/core";
import { instrument } from "outedge/instrument";
import { createSandbox } from "../../support/sandbox.js";

const require = createRequire(import.meta.url);

export const measured = (source, filename) => instrument(source, { filename }).code;

export function withBabel(code, filename, options) {
  const cwd = import.meta.dirname;
  return babel.transformSync(code, { cwd, filename: join(cwd, filename), configFile: false, ...options }).code;
}

/** Runs a module. `modules` stand in for packages. `misses()` gives the text of each point with no visit. */
export function load(code, source, modules = {}) {
  const exports = {};
  const sandbox = createSandbox({ exports, require: (name) => modules[name] ?? require(name) });
  sandbox.run(withBabel(code, "module.js", { plugins: ["@babel/plugin-transform-modules-commonjs"] }));
  const lines = source.split("\n");
  const misses = () =>
    sandbox
      .sources()[0]
      .points.filter(({ count }) => count === 0)
      .map(({ form, line, column, endColumn }) => `${form} ${lines[line - 1].slice(column, endColumn)}`);
  return { exports, misses };
}
