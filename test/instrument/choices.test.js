// The `points` setting, and exclusions that the counts show to be wrong. The counts are in exact-counts.test.js.
import { transformSync } from "esbuild";
import { instrument } from "outedge/instrument";
import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { measure } from "../support/sandbox.js";

const ALL = { optionalChains: true, conditions: true };

test.each([
  ["a && b; a ??= b;", { shortCircuits: false }, ["b", "b"]],
  ["a?.b.c?.[d]?.();", {}, []],
  ["a?.b.c?.[d]?.();", ALL, Array(6).fill("?.")],
  ["delete a?.b.c?.().d; (a.b?.().c)(); import.meta.hot?.accept();", ALL, ["?.", "?."]],
  ["function A() { return <p>{a?.b}</p>; }", ALL, []],
  ["while (a && b && !c);", { conditions: true, shortCircuits: false }, ["b", "!c", "!c", "!c"]],
  ["while (a || (b && c));", { conditions: true, shortCircuits: false }, ["b && c", "c", "c", "c"]],
  ["while (a); x = a === 1 && b; while (a || true);", { conditions: true, shortCircuits: false }, ["b", "true"]],
  ["while (a || process.exit());", { conditions: true, shortCircuits: false }, ["process.exit()"]],
  ["/* @coverage always */ if (a && b) {}", { conditions: true, shortCircuits: false }, ["b", "{}"]],
])("the arms of %j with %j", (source, points, arms) => {
  const branches = instrument(source, { filename: "a.js", points }).points.filter(({ kind }) => kind === "branch");
  expect(branches.map(({ column, endColumn }) => source.slice(column, endColumn))).toEqual(arms);
});

test("a counted chain keeps its `this`, its short circuit and its use as a reference", () => {
  const source = `const o = { n: 1, f(...all: unknown[]) { return all.length + this.n; } }, none: any = null;
    module.exports = [o?.f(), o.f?.<1>(), o?.f?.((1), 2,), (o?.f)(), none?.a.b?.().c, o!?.f!?.(...[1]), delete o?.n, o.n];`;
  const { value } = measure(source, "JSON.stringify(module.exports)", { filename: "a.ts", points: ALL });
  expect(value).toBe("[1,1,3,1,null,2,true,null]");
});

test("flags add to the setting, and each new miss has its words and its place in the exports", () => {
  const project = createProject({
    "outedge.config.json": { points: { optionalChains: true, shortCircuits: false } },
    "a.js": `export const city = (user) => user.homes[0]?.city?.name;
      export const both = (a, b) => (a && b ? 1 : 0);
      export const size = (list) => /* @coverage always */ list ? list.length : 0;`,
    "a.test.js": 'import * as a from "./a.js"; a.city({ homes: [{}] }); a.both(1, 1); a.both(0); a.size([]); a.size();',
  });
  const run = project.outedge(["run", "--conditions", "--", "node", "a.test.js"]);
  expect(run.output).toContain("`@coverage always` is wrong: the other arm was taken 1 time");
  expect(project.outedge(["summary", "--uncovered"]).stdout.match(/`.*/g)).toEqual([
    "`user.homes[0]?.` never cut the chain short",
    "`user.homes[0]?.city?.` always cut the chain short",
    "`b` was never false",
  ]);
  const [{ branchMap, b }] = Object.values(JSON.parse(project.outedge(["export", "istanbul"]).stdout));
  expect(Object.entries(branchMap).map(([id, { type }]) => `${type} ${b[id]}`)).toEqual([
    "optional-chain 1,0",
    "optional-chain 0,1",
    "binary-expr 1",
    "condition 1,0",
    "cond-expr 1,1",
    "cond-expr 1",
  ]);
  project.outedge(["run", "--no-optional-chains", "--", "node", "a.test.js"]);
  expect(project.outedge(["check", "--min", "100"]).status).toBe(0);
});

describe("code that runs is no exhaustiveness check", () => {
  const exclusionsOf = (source, use) => measure(source, use, { filename: "a.ts" }).exclusions;

  test.each([
    "const f = (_parent: never, args: { n: number }) => args.n;",
    "const f = (parent: never, args: 1) => { if (args) return g(parent); throw new Error(); };",
    "const f = (_parent: never) => Date.now();",
    "const f = (_: never, n: 1) => n; function g(x) { if (x) f(x as never, 1); }",
    "function f(g: (event: never) => void, x) { if (x) g(x as never); }",
    "function f(x) { switch (x) { default: { x satisfies never; for (const key in x) log(key); } } }",
  ])("%s", (source) => {
    expect(exclusionsOf(source)).toEqual([]);
  });

  test.each([
    "function f(x: never, why: string): never { return fail(why); }",
    "function f(why: string, _: never) { log(why); throw new Error(); }",
    "const f = (x: never, quiet?: boolean) => quiet || log(x);",
  ])("but %s is", (source) => {
    expect(exclusionsOf(source)).toMatchObject([{ attribute: "exhaustiveness check", returned: 0 }]);
  });

  test("one that does run is counted, and warned of, also from built code", () => {
    const source = `function absurd(x: never) {}
      function f(x) { switch (x) { case 1: default: absurd(x); } }
      function g(x) { if (x) return; x satisfies never; }`;
    expect(exclusionsOf(source, "f(1); f(2); g(0); g(1)").map(({ returned }) => returned)).toEqual([2, 2, 1]);
    const text = `${source}\nf(2);\n/* @coverage always */ if (!f) g(1);`;
    const built = transformSync(text, { loader: "ts", sourcemap: "inline", sourcefile: "../a.ts" }).code;
    const { output } = createProject({ "a.ts": text, "dist/a.js": built }).outedge(["run", "--", "node", "dist/a.js"]);
    expect(output).toContain("`@coverage always` is wrong");
    expect(output).toMatch(/2 exhaustiveness checks ran, though excluded as unreachable[\s\S]*a\.ts:2\b.*ran 1 time/);
  });
});
