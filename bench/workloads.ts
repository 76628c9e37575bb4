// What is compared. In each, the first tool is the one that the others are measured against.
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { type Invocation, measure } from "./measure.ts";
import { underNode, zodUnderJest, zodUnderVitest } from "./suites.ts";
import { zodAffected, zodPerTest } from "./tests.ts";
import { installed, inWork, OUTEDGE } from "./workspace.ts";

export interface Workload {
  title: string;
  /** For short work, more than the usual five. */
  rounds?: number;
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

export const workloads: Record<string, Workload> = {
  instrument: {
    title: "Instrumenting rxjs, zod and effect, with source maps",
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
  typescript: {
    title: "Instrumenting the 9 MB typescript.js, with its source map",
    setUp() {
      const rewrite = (tool: string): Invocation =>
        task("rewrite", tool, installed("typescript/lib/typescript.js"), `typescript-${tool}.js`);
      return { "@babel/parser": rewrite("parser"), outedge: rewrite("outedge") };
    },
  },
  acorn: {
    title: "acorn parsing its own text 100 times",
    rounds: 7,
    setUp(scale) {
      const original = installed("acorn/dist/acorn.mjs");
      cpSync(original, inWork("acorn-plain.mjs"));
      for (const tool of ["istanbul", "outedge"]) measure(task("rewrite", tool, original, `acorn-${tool}.mjs`));
      const run = (tool: string): Invocation =>
        task("runAcorn", tool, `./acorn-${tool}.mjs`, original, String(100 * scale));
      const v8 = { ...run("plain"), env: { NODE_V8_COVERAGE: inWork("v8") } };
      return { plain: run("plain"), istanbul: run("istanbul"), v8, outedge: run("outedge") };
    },
  },
  merge: {
    title: "Merging 1,000 data files of zod's size",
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
    rounds: 15,
    setUp() {
      const cwd = inWork("tiny");
      mkdirSync(cwd);
      writeFileSync(`${cwd}/package.json`, '{ "type": "module" }');
      writeFileSync(`${cwd}/tiny.js`, "const double = (n) => n * 2;\nconsole.log(double(21));\n");
      const outedge = { cwd, args: [OUTEDGE, "run", "--", "node", "tiny.js"] };
      measure(outedge);
      return { c8: { cwd, args: [installed("c8/bin/c8.js"), "node", "tiny.js"] }, outedge };
    },
  },
  zod: { title: "zod's suite under Vitest, with reports and no cache", setUp: zodUnderVitest },
  "per-test": { title: "zod's suite under Vitest, recording each test, with reports and no cache", setUp: zodPerTest },
  affected: {
    title: "zod's suite after an edit to one function, another in each round",
    rounds: 9,
    setUp: zodAffected,
  },
  jest: { title: "zod's v3 suite under Jest and Babel, with reports and no cache", setUp: zodUnderJest },
  cors: {
    title: "@fastify/cors's suite under `node --test`, with reports and no cache",
    rounds: 9,
    setUp: () => underNode("@fastify/cors", ["index.js", "vary.js", "test"]),
  },
  router: {
    title: "find-my-way's suite under `node --test`, with reports and no cache",
    setUp: () => underNode("find-my-way", ["index.js", "lib", "test"]),
  },
};
