// A generated project that is edited at random. After each edit, an affected run must agree with a full one.
import fs from "node:fs";
import { expect } from "vitest";
import { dialectOf, projectFor } from "./runners.js";

const MODULES = 3;
const FUNCTIONS = 4;

/** A number below `limit` at each call. */
function seeded(seed) {
  let state = seed * 7919 + 1;
  return (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
}

/** `call` is an expression that calls a function of an earlier module, and `k` is the constant that edits change. */
const SHAPES = [
  (k, call) => `return x > ${k} ? ${call} : x + base;`,
  (k, call) => `if (x % 2) {§return x * ${k};§}§return ${call};`,
  (k, call) => `const twice = (y) => {§return y + ${k};§};§return x > 2 ? twice(twice(x)) : ${call};`,
  (k, call) => `try {§return ${call} || ${k};§} catch {§return -${k};§}`,
  (k) => `class Box {§size = ${k};§get area() {§return this.size * x;§}§}§return x > 1 ? new Box().area : 0;`,
  (k, call) => `let sum = 0;§for (const each of [x, ${k}]) sum += each > 3 ? ${call} : each;§return sum;`,
  // A call of this one cannot return, so its callers' points change too.
  (k) => `throw new Error("${k}");`,
];

function generate(random) {
  const newFunction = () => ({
    shape: random(SHAPES.length - 1),
    k: random(6),
    fallback: 1,
    callee: random(FUNCTIONS),
  });
  const newTest = () => ({
    module: random(MODULES),
    name: random(FUNCTIONS),
    x: random(6),
    readsData: random(3) === 0,
  });
  const modules = Array.from({ length: MODULES }, () => ({
    base: 1,
    layout: 0,
    functions: Array.from({ length: FUNCTIONS }, newFunction),
  }));
  const model = { modules, tests: new Map([0, 1, 2, 3].map((id) => [id, newTest()])), data: 0 };
  const pick = (list) => list[random(list.length)];
  const anyFunction = () => pick(pick(modules).functions);
  let next = model.tests.size;
  const edits = {
    constant: () => anyFunction().k++,
    body: () => Object.assign(anyFunction(), { shape: random(SHAPES.length) }),
    callee: () => Object.assign(anyFunction(), { callee: random(FUNCTIONS) }),
    attribute: () => Object.assign(anyFunction(), { off: random(3) }),
    layout: () => pick(modules).layout++,
    "top level": () => pick(modules).base++,
    signature: () => anyFunction().fallback++,
    data: () => model.data++,
    test: () => Object.assign(pick([...model.tests.values()]), newTest()),
    "another test": () => model.tests.delete(pick([...model.tests.keys()])) && model.tests.set(next++, newTest()),
  };
  // Edits that leave tests to skip are the ones that can go wrong.
  const names = [...Object.keys(edits), "constant", "body", "body", "attribute", "layout", "layout"];
  const edit = () => {
    const name = pick(names);
    edits[name]();
    return name;
  };
  return { model, edit };
}

function render({ modules, tests, data }, runner) {
  const { source, test } = dialectOf(runner);
  const names = Array.from({ length: FUNCTIONS }, (_, at) => `f${at}`);
  const files = { "test/data.txt": String(data) };
  modules.forEach(({ base, layout, functions }, at) => {
    const lines = functions.map(({ shape, k, fallback, callee, off }, index) => {
      const body = SHAPES[shape](k, at === 0 ? "x" : `g${callee}(x)`);
      const [outside, inside] = [1, 2].map((place) => (off === place ? "/* istanbul ignore next */ " : ""));
      return `${outside}function f${index}(x = ${fallback}) {§${inside}${body}§}`;
    });
    const earlier = runner.isModule
      ? `import { ${names.map((name, index) => `${name} as g${index}`)} } from "./m${at - 1}.js";`
      : `const { ${names.map((name, index) => `${name}: g${index}`)} } = require("./m${at - 1}.js");`;
    const text = [`${"// A comment.\n".repeat(layout)}${at > 0 ? earlier : ""}`, `const base = ${base};`, ...lines];
    files[`src/m${at}.js`] = source(text.join("\n").replaceAll("§", [" ", "\n  ", "\n\n\t"][layout % 3]), names);
  });
  for (const [id, { module, name, x, readsData }] of tests) {
    const input = readsData ? 'Number(fs.readFileSync("test/data.txt", "utf8"))' : x || "undefined";
    const body = `it("gives a result", () => {
      let result;
      try { result = lib.f${name}(${input}); } catch (error) { result = error.message; }
      fs.appendFileSync("results.log", "${id}=" + result + "\\n");
      assert.notEqual(result, 4);
    });`;
    files[`test/t${id}.test.js`] = test(`t${id}`, { lib: `../src/m${module}.js` }, body);
  }
  return files;
}

/** Returns how many times a test file was skipped. */
export function checkRandomEdits(runner, seed, steps) {
  const { model, edit } = generate(seeded(seed));
  const project = projectFor(runner, render(model, runner));
  const run = (...flags) => {
    project.write({ "results.log": "" });
    const { status, report, output } = project.run(["--per-test", ...flags]);
    const lines = project.read("results.log").split("\n").slice(0, -1);
    return { status, report, output, results: Object.fromEntries(lines.map((line) => line.split("="))) };
  };
  const known = run("--affected").results;
  let skipped = 0;
  for (let step = 1; step <= steps; step++) {
    const where = `seed ${seed}, step ${step}: ${edit()} and ${edit()}`;
    fs.rmSync(project.path("test"), { recursive: true });
    project.write(render(model, runner));
    const [part, full] = [run("--affected"), run()];
    Object.assign(known, part.results);
    expect(Object.keys(full.results), full.output).toHaveLength(model.tests.size);
    expect(known, where).toMatchObject(full.results);
    expect(part.status, where).toBe(full.status);
    expect(part.report, where).toEqual(full.report);
    skipped += model.tests.size - Object.keys(part.results).length;
  }
  return skipped;
}
