// Real data for the tests of the reports: scripts are instrumented and run, and their counts saved.
import { readFiles, summarize } from "outedge/report";
import { afterAll } from "vitest";
import { createProject } from "../support/project.js";

// The sources are scripts in one global scope, so their names can be anything that a file's can.
const DRIVER = `
  import { readFileSync } from "node:fs";
  import { runInThisContext } from "node:vm";
  import { instrument } from "outedge/instrument";
  import { save } from "outedge/runtime";
  const { paths, calls } = JSON.parse(readFileSync(0, "utf8"));
  for (const filename of paths) {
    runInThisContext(instrument(readFileSync(filename, "utf8"), { filename, sourceType: "script" }).code);
  }
  globalThis.attempt = (work) => { try { work(); } catch {} };
  await runInThisContext(calls);
  save();`;

/** Loads the sources at `paths`, runs `calls`, and adds a data file. In `calls`, `attempt(f)` ignores what f throws. */
export function measure(project, paths, calls = "", settings = {}) {
  const input = JSON.stringify({ paths, calls });
  const { status, output } = project.node(["--input-type=module", "-e", DRIVER], { input, ...settings });
  if (status !== 0) throw new Error(output);
}

export function measured(sources, calls, options) {
  const project = createProject(sources, options);
  measure(project, Object.keys(sources), calls);
  return project;
}

/** Through `outedge run`, which also records the sources that carry no counters, such as an excluded file. */
export function measuredByRun(sources) {
  const project = createProject(sources);
  const { status, output } = project.outedge(["run", "--reporter", "summary", "--", "node", Object.keys(sources)[0]]);
  if (status !== 0) throw new Error(output);
  return project;
}

/** Measures once for a whole test file. `copy(more)` gives a test a project of its own to change. */
export function shared(sources, calls) {
  const project = measured(sources, calls, { keep: true });
  afterAll(project.remove);
  const data = project.read(`.outedge/${project.list(".outedge")[0]}`);
  const copy = (more) => createProject({ ...sources, ".outedge/run.coverage": data, ...more });
  return { ...project, data, copy };
}

export function reportOf(project) {
  return summarize(readFiles([project.path(".outedge")]), { root: project.root });
}

/** A source of `total` statements, of which loading it visits the first `visited`. */
export function partlyRun(visited, total) {
  const steps = (count) => "globalThis.step = 1;\n".repeat(count);
  return `done: {\n${steps(visited - 2)}break done;\n${steps(total - visited)}}\n`;
}

/** load.js is 2/3, price.js 7/13 and done.js 2/2: 11/18 in all. */
export const SHOP = {
  "src/load.js": "function load(text) {\n  return JSON.parse(text);\n}\n",
  "src/core/price.js": `function price(count, unit = 5) {
  if (count < 0) {
    throw new RangeError("negative");
  }
  const sum = count * unit;
  return sum > 100 ? sum - 10 : sum;
}

function free() {
  return 0;
}
`,
  "src/done.js": "function done() {\n  return true;\n}\n",
};
export const SHOP_CALLS = 'attempt(() => load("{")); price(1); price(2); done();';
