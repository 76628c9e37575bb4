// What is compared. In each, the first tool is the one that the others are measured against.
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { type Invocation, measure } from "./measure.ts";
import { installed, inWork } from "./workspace.ts";

export interface Workload {
  title: string;
  clock: "cpu" | "wall";
  rounds: number;
  /** `scale` multiplies the amount of work. */
  setUp(scale: number): Record<string, Invocation>;
}

const task = (...args: string[]): Invocation => ({ args: [inWork("tasks.js"), ...args] });

function copyCorpus(scale: number): void {
  if (existsSync(inWork("corpus"))) return;
  const isSource = (path: string): boolean => !/[\\/](?:tests|benchmarks)$|\.(?:json|js|md)$/.test(path);
  for (let copy = 0; copy < scale; copy++) {
    for (const name of ["rxjs", "zod", "effect"]) {
      cpSync(installed(`${name}/src`), inWork(`corpus/${copy}/${name}`), { recursive: true, filter: isSource });
    }
  }
}

/** These need zod's own repository, or packages that it does not publish. */
const NOT_RUNNABLE =
  /[\\/](?:benchmarks|classic.tests.(?:file|redos|to-json-schema)\.test\.ts|(?:compile-global|polyfill-collision|treeshake)\.test\.ts)$/;

const ZOD_CONFIG = `const tool = process.env.TOOL;
const sources = { include: ["src/**/*.ts"], exclude: ["**/tests/**"] };
const provided = { enabled: true, provider: tool, reporter: ["text-summary", "html", "json"], ...sources };
export default {
  plugins: tool === "outedge" ? [(await import("outedge/vite")).default(sources)] : [],
  resolve: { alias: [{ find: /^zod(\\/.*)?$/, replacement: import.meta.dirname + "/src$1/index.ts" }] },
  test: { testTimeout: 60_000, coverage: tool === "v8" || tool === "istanbul" ? provided : {} },
};`;

export const workloads: Record<string, Workload> = {
  instrument: {
    title: "Instrumenting rxjs, zod and effect, with source maps",
    clock: "cpu",
    rounds: 5,
    setUp(scale) {
      copyCorpus(scale);
      measure(task("instrument", "cached"));
      return {
        "@babel/parser": task("instrument", "parser"),
        istanbul: task("instrument", "istanbul"),
        oxc: task("instrument", "oxc"),
        outedge: task("instrument", "outedge"),
        "outedge, cached": task("instrument", "cached"),
      };
    },
  },
  acorn: {
    title: "acorn parsing its own text 100 times",
    clock: "cpu",
    rounds: 7,
    setUp(scale) {
      const original = installed("acorn/dist/acorn.mjs");
      cpSync(original, inWork("acorn-plain.mjs"));
      for (const tool of ["istanbul", "outedge"]) measure(task("rewriteAcorn", tool, original, `acorn-${tool}.mjs`));
      const run = (tool: string): Invocation =>
        task("runAcorn", tool, `./acorn-${tool}.mjs`, original, String(100 * scale));
      const v8 = { ...run("plain"), env: { NODE_V8_COVERAGE: inWork("v8") } };
      return { plain: run("plain"), istanbul: run("istanbul"), v8, outedge: run("outedge") };
    },
  },
  merge: {
    title: "Merging 1,000 data files of zod's size",
    clock: "cpu",
    rounds: 3,
    setUp(scale) {
      copyCorpus(1);
      for (const tool of ["istanbul", "outedge"])
        measure(task("makeData", tool, "corpus/0/zod", `many-${tool}`, String(1000 * scale)));
      return {
        outedge: task("merge", "outedge", "many-outedge"),
        istanbul: task("merge", "istanbul", "many-istanbul"),
      };
    },
  },
  html: {
    title: "The HTML report of rxjs, zod and effect",
    clock: "wall",
    rounds: 5,
    setUp(scale) {
      copyCorpus(scale);
      const report = (tool: string): Invocation => {
        measure(task("makeData", tool, "corpus", `all-${tool}`, "1"));
        return { ...task("html", tool, `all-${tool}`, `html-${tool}`), without: [inWork(`html-${tool}`)] };
      };
      return { istanbul: report("istanbul"), outedge: report("outedge") };
    },
  },
  tiny: {
    title: "Measuring `node tiny.js`, with each tool's usual reports and a warm cache",
    clock: "wall",
    rounds: 15,
    setUp() {
      const cwd = inWork("tiny");
      mkdirSync(cwd);
      writeFileSync(`${cwd}/package.json`, '{ "type": "module" }');
      writeFileSync(`${cwd}/tiny.js`, "const double = (n) => n * 2;\nconsole.log(double(21));\n");
      const outedge = { cwd, args: [inWork("node_modules/outedge/dist/cli.cjs"), "run", "--", "node", "tiny.js"] };
      measure(outedge);
      return { c8: { cwd, args: [installed("c8/bin/c8.js"), "node", "tiny.js"] }, outedge };
    },
  },
  zod: {
    title: "zod's suite under Vitest, with reports and no cache",
    clock: "wall",
    rounds: 3,
    setUp() {
      const cwd = inWork("zod");
      cpSync(installed("zod/src"), `${cwd}/src`, { recursive: true, filter: (path) => !NOT_RUNNABLE.test(path) });
      writeFileSync(`${cwd}/package.json`, '{ "type": "module" }');
      writeFileSync(`${cwd}/vitest.config.js`, ZOD_CONFIG);
      const without = ["node_modules", "coverage"].map((name) => `${cwd}/${name}`);
      const run = (TOOL: string): Invocation => ({
        cwd,
        args: [installed("vitest/vitest.mjs"), "run"],
        env: { TOOL },
        without,
      });
      return { none: run("none"), v8: run("v8"), outedge: run("outedge"), istanbul: run("istanbul") };
    },
  },
};
