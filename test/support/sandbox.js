// Runs a snippet in a bare `vm` context, with the runtime's browser build beside it to read the counts.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import vm from "node:vm";
import { transformSync } from "esbuild";
import { instrument } from "outedge/instrument";
import { packageDir } from "./project.js";

const browserRuntime = readFileSync(join(packageDir, "dist/runtime-browser.mjs"), "utf8");
const runtime = new vm.Script(
  `(() => { ${transformSync(browserRuntime, { format: "iife", globalName: "api" }).code} return api; })()`,
);

/** `run` evaluates a script there, and `sources` gives the counts so far. */
export function createSandbox(globals = {}) {
  const context = vm.createContext({ ...globals });
  const api = runtime.runInContext(context);
  return { run: (code) => vm.runInContext(code, context), sources: () => structuredClone(api.data().sources) };
}

/** As a host would: types stripped, JSX as calls to `h`, exports as properties of `module.exports`. */
export function compile(code, filename) {
  if (filename.endsWith(".js")) return code;
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: filename.includes("legacy") } };
  const loader = filename.split(".").at(-1).replace("mjs", "js");
  return transformSync(code, { loader, format: "cjs", target: "node20", jsxFactory: "h", tsconfigRaw }).code;
}

/**
 * Instruments and runs `source`, then `use`, which is not measured. `points` reads `"call f() 2"`: the form, the
 * text and the count. `misses` has those with no visit, without the count.
 */
export function measure(source, use = "", { filename = "a.js", globals, ...options } = {}) {
  const { code } = instrument(source, { filename, ...options });
  const attempt = (act) => {
    try {
      return act();
    } catch (error) {
      return `threw ${error?.name ?? error}`;
    }
  };
  const sandbox = createSandbox({ module: { exports: {} }, attempt, ...globals });
  const completion = sandbox.run(compile(code, filename));
  const value = use === "" ? completion : sandbox.run(use);
  const lines = source.split(/\r?\n/);
  const textOf = ({ line, column, endLine, endColumn }) =>
    line === endLine ? lines[line - 1].slice(column, endColumn) : `${lines[line - 1].slice(column)}…`;
  const counted = () => sandbox.sources()[0]?.points ?? [];
  return {
    code,
    value,
    sandbox,
    get points() {
      return counted().map((point) => `${point.form} ${textOf(point)} ${point.count}`);
    },
    get misses() {
      return counted().flatMap((point) => (point.count === 0 ? `${point.form} ${textOf(point)}` : []));
    },
    /** The text of each call or `await` that has an out-edge. */
    get outEdges() {
      return counted().flatMap((point) => (point.kind === "out-edge" ? textOf(point) : []));
    },
    get exclusions() {
      return sandbox.sources()[0].exclusions;
    },
  };
}
