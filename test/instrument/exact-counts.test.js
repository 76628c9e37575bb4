// Laws 1 and 3, on random programs: whatever counters are shared or derived, nothing can tell.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { createInstrumenter as createIstanbul } from "istanbul-lib-instrument";
import { instrument } from "outedge/instrument";
import { expect, test } from "vitest";
import { compile, createSandbox } from "../support/sandbox.js";
import { programs } from "./programs.js";

/** What the programs call. Each effect is traced, and returns or throws as the script says. */
function world(script, onEffect, hit) {
  const trace = [];
  const tricky = { valueOf: () => effect("valueOf") && 1 };
  const effect = (name, ...args) => {
    trace.push(`${name}(${args.map((each) => (typeof each === "object" ? "object" : String(each)))})`);
    onEffect(trace.length);
    const choice = script[trace.length % script.length];
    if (choice === 0) throw new Error(name);
    return [0, 1, null, undefined, true, false, tricky][choice % 7];
  };
  const members = {
    get p() {
      return effect("get");
    },
    set p(value) {
      effect("set", value);
    },
    get maybe() {
      return effect("maybe") ? o : undefined;
    },
    get perhaps() {
      return effect("perhaps") ? members.self : null;
    },
    self() {
      effect("self", this === o);
      return o;
    },
    m(value) {
      return effect("m", this === o, value);
    },
  };
  // In a twin, `o.maybe_1_2` is `o.maybe`, with a visit to point 1 if it is there and to point 2 if not.
  const o = new Proxy(members, {
    get(_, key) {
      const [name, there, missing] = typeof key === "string" ? key.split("_") : [key];
      const value = members[name];
      if (there) hit(value ? there : missing);
      return value;
    },
  });
  const twice = (act) => [undefined, 1].map((value) => act(value)).at(-1);
  function V(value) {
    effect("new", value);
  }
  return {
    trace,
    globals: { o, V, twice, v: (...args) => effect("v", ...args), more: () => trace.length < 150 && effect("more") },
  };
}

/** Runs `main` several times at once. The counts are read half-way through an effect, and at the end. */
async function play(text, script, moment, extraGlobals, readCounts) {
  let midway;
  const { trace, globals } = world(
    script,
    (step) => {
      if (step === moment) midway = readCounts(sandbox);
    },
    extraGlobals.hit,
  );
  const sandbox = createSandbox({ ...globals, ...extraGlobals });
  const main = sandbox.run(`${text}\n;this.main ?? Main`);
  const show = (value) => (typeof value === "object" ? (value?.name ?? "object") : String(value));
  const outcome = (value) =>
    (async () => main(value))().then(
      (result) => trace.push(`returned ${show(result)}`),
      (error) => trace.push(`threw ${show(error)}`),
    );
  await Promise.all([0, 1, null, 1].map(outcome));
  return { trace, midway, counts: readCounts(sandbox) };
}

test.each([
  { filename: "a.js", name: "main", allArms: false, seed: 1, runs: 200 },
  { filename: "a.ts", name: "main", allArms: false, seed: 2, runs: 100 },
  { filename: "a.js", name: "main", allArms: true, seed: 3, runs: 100 },
  { filename: "a.ts", name: "main", allArms: true, seed: 4, runs: 50 },
  { filename: "a.js", name: "Main", allArms: false, seed: 5, runs: 100 },
  { filename: "a.ts", name: "Main", allArms: false, seed: 6, runs: 50 },
])("random programs keep their effects, and have the counts of a naive twin: %j", async (options) => {
  const { filename, allArms, seed, runs } = options;
  const scripts = fc.array(fc.noBias(fc.nat(14)), { minLength: 23, maxLength: 41 });
  const property = fc.asyncProperty(
    programs(options),
    scripts,
    fc.integer({ min: 1, max: 12 }),
    async (program, script, moment) => {
      const lineStarts = [0, ...Array.from(program.text.matchAll(/\n/g), ({ index }) => index + 1)];
      const offset = (line, column) => lineStarts[line - 1] + column;
      const ours = (sandbox) =>
        sandbox
          .sources()[0]
          .points.map(
            (point) =>
              `${point.form} ${offset(point.line, point.column)}-${offset(point.endLine, point.endColumn)}: ${point.count}`,
          )
          .sort();
      const hits = [];
      const hit = (id) => {
        hits[id] = (hits[id] ?? 0) + 1;
      };
      const naive = {
        hit,
        after(value, id) {
          hit(id);
          return value;
        },
        truth(value, yes, no) {
          hit(value ? yes : no);
          return value;
        },
        skips(operator, id, value) {
          if ({ "&&": !value, "||": value, "??": value !== null && value !== undefined }[operator]) hit(id);
          return value;
        },
      };
      const theirs = () =>
        program.points.map(({ form, start, end, id }) => `${form} ${start}-${end}: ${hits[id] ?? 0}`).sort();

      const plain = await play(program.text, script, moment, {}, () => []);
      const twin = await play(program.twin, script, moment, naive, theirs);
      const { code } = instrument(program.text, { filename, points: { optionalChains: allArms, conditions: allArms } });
      const measured = await play(filename === "a.js" ? code : compile(code, filename), script, moment, {}, ours);
      expect(measured.trace, program.text).toEqual(plain.trace);
      expect(measured, program.text).toEqual(twin);
    },
  );
  await fc.assert(property, { seed, numRuns: Number(process.env.RUNS ?? runs), endOnFailure: true });
});

test("on acorn parsing its own text, every statement has the count that Istanbul gives it", () => {
  const file = new URL("acorn.mjs", pathToFileURL(createRequire(import.meta.url).resolve("acorn")));
  const text = readFileSync(file, "utf8");
  const run = (code) => {
    const sandbox = createSandbox({ module: { exports: {} }, text });
    sandbox.run(
      `${compile(code, "acorn.mjs")}\nmodule.exports.parse(text, { ecmaVersion: "latest", sourceType: "module" })`,
    );
    return sandbox;
  };
  const istanbul = run(createIstanbul({ esModules: true }).instrumentSync(text, "acorn.mjs")).run(
    '__coverage__["acorn.mjs"]',
  );
  const expected = Object.entries(istanbul.statementMap).map(
    ([id, { start, end }]) => `${start.line}:${start.column}-${end.line}:${end.column} ${istanbul.s[id]}`,
  );
  const [{ points }] = run(instrument(text, { filename: "acorn.mjs" }).code).sources();
  const found = points
    .filter(({ kind }) => kind === "statement")
    .map(({ line, column, endLine, endColumn, count }) => `${line}:${column}-${endLine}:${endColumn} ${count}`);
  expect(found.length).toBeGreaterThan(3000);
  expect(found.sort()).toEqual(expected.sort());
});
