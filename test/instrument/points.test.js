// The table of points: a snippet, how it is run, and what is counted.
import { instrument } from "outedge/instrument";
import { describe, expect, test } from "vitest";
import { measure } from "../support/sandbox.js";

const ts = { filename: "a.ts" };

test("a call that only ever threw is a miss", () => {
  const { points } = measure("function load(text) {\n  return JSON.parse(text);\n}", 'attempt(() => load("{"))');
  expect(points).toEqual([
    "function function load(text) {… 1",
    "statement return JSON.parse(text); 1",
    "call JSON.parse(text) 0",
  ]);
});

test("instrument lists the points, with lines from 1 and columns from 0", () => {
  expect(instrument("function f(a) {\n  return a ?? g();\n}", { filename: "a.js" }).points).toEqual([
    { kind: "function", form: "function", name: "f", line: 1, column: 0, endLine: 3, endColumn: 1 },
    { kind: "statement", form: "statement", line: 2, column: 2, endLine: 2, endColumn: 18 },
    { kind: "branch", form: "right-skipped", decision: 1, line: 2, column: 11, endLine: 2, endColumn: 13 },
    { kind: "branch", form: "right-ran", decision: 1, line: 2, column: 14, endLine: 2, endColumn: 17 },
    { kind: "out-edge", form: "call", line: 2, column: 14, endLine: 2, endColumn: 17 },
  ]);
});

describe("branches", () => {
  test.each([
    ["function f(n) { if (n) n++; }", "f(1)", ["missing-else if"]],
    ["function f(n) { if (n) ; else n++; }", "f(1)", ["false n++;", "statement n++;"]],
    ["function f(n) { return n ? 1 : 2; }", "f(0)", ["true 1"]],
    ["function f(n) { return (n) /* ) */ || 1; }", "f(0)", ["right-skipped ||"]],
    ["function f(o) { o.n &&= 2; }", "f({})", ["right-ran 2"]],
    ["function f(a = 1, { b = 2 } = {}, [c = 3] = [0]) {}", "f(0)", ["default-value 1", "default-value 3"]],
    ["function f(o) { ({ a: o.a = 1, ...o.rest } = o); }", "f({ a: 0 })", ["default-value 1"]],
    ["function f() { try {} catch {} finally {} }", "f()", ["catch catch {}"]],
    [
      "function f(n) { switch (n) { case 1: case 2: n++; default: } }",
      "f(1)",
      ["case case 2: n++;", "default default:"],
    ],
    ["function f(n) { switch (n) { case 1: break; } }", "f(1)", []],
  ])("%s after %s", (source, use, misses) => {
    expect(measure(source, use).misses).toEqual(misses);
  });

  test("a setter that throws, or calls back, is neither a skip nor a second run", () => {
    const { points } = measure(
      "var set = (o) => (o.n ??= 1); class A { x = (A.o.n ??= 2); }",
      `attempt(() => set({ set n(_) { throw 0; } }));
       set({ set n(_) { set({ n: 0 }); } });
       A.o = {}; new A(); new A();`,
    );
    expect(points.filter((point) => point.startsWith("right"))).toEqual([
      "right-skipped ??= 1",
      "right-ran 1 2",
      "right-skipped ??= 1",
      "right-ran 2 1",
    ]);
  });
});

describe("out-edges", () => {
  test.each([
    ["f(); new F; f`a`;", ["f()", "new F", "f`a`"]],
    [
      "async function g() { await f(); await (f()); await x; for await (x of f()); }",
      ["await f()", "await (f())", "await x", "f()"],
    ],
    ["function* g() { yield; yield* f(); f(yield); }", ["f()", "f(yield)"]],
    [
      "() => { a?.b().c(); a?.b().c; f()?.[g()]; (a?.b()).c(); }",
      ["a?.b().c()", "f()", "g()", "(a?.b()).c()", "a?.b()"],
    ],
    ["class B extends F { constructor() { super(); super.f(); } }", ["super.f()"]],
    ['() => { import("a"); require("a"); require.resolve("a"); }', ['require.resolve("a")']],
    ['(require) => require("a")', ['require("a")']],
  ])("%s", (source, outEdges) => {
    expect(measure(source, "", { globals: { f: Object, F: Object } }).outEdges).toEqual(outEdges);
  });

  test("a call in a condition, and one after a throwing part of its statement, count exactly", () => {
    const { points } = measure(
      "function f(g, o) { if (!g()) return; o.x = g(); const { y } = g(); }",
      "for (const g of [() => 0, () => 1, null]) attempt(() => f(g, null)); let n = 2; attempt(() => f(() => n-- || null, {}))",
    );
    expect(points.filter((point) => point.startsWith("call"))).toEqual(["call g() 3", "call g() 2", "call g() 1"]);
  });

  test("each knows how often it was reached", () => {
    const { sandbox } = measure(
      "function f(o) { for (let i = 0; i < 1; i++, o.a()); o.none?.(o.b()); return o.c(o.d()); }",
      "attempt(() => f({ a() {} })); attempt(() => f({ a() {} }))",
    );
    const outEdges = sandbox.sources()[0].points.filter(({ kind }) => kind === "out-edge");
    expect(outEdges.map(({ reached, count }) => `${count}/${reached}`)).toEqual(["2/2", "2/2", "0/0", "0/0", "0/2"]);
  });
});

test("classes: methods, accessors, fields, static blocks and computed keys", () => {
  const source = `class A extends Object(Object) {
    a = 1; static b = 2; #c = 3; d
    static { this.e = 4 }
    [String("f")]() {}
    get g() { return this.#h() }
    #h() {}
    set i(_) {}
  }`;
  expect(measure(source, "new A().g; new A()").points).toEqual([
    "call Object(Object) 1",
    "statement 1 2",
    "statement 2 1",
    "statement 3 2",
    "statement this.e = 4 1",
    'function [String("f")]() {} 0',
    'call String("f") 1',
    "function get g() { return this.#h() } 1",
    "statement return this.#h() 1",
    "call this.#h() 1",
    "function #h() {} 1",
    "function set i(_) {} 0",
  ]);
});

test("a generator is entered when it is first resumed", () => {
  const { points } = measure("function* g() { yield 1; yield 2; }", "g(); g().next()");
  expect(points).toEqual([
    "function function* g() { yield 1; yield 2; } 1",
    "statement yield 1; 1",
    "statement yield 2; 0",
  ]);
});

test("labels, `with`, `debugger` and every loop are statements", () => {
  const source =
    "a: b: for (var k = 0 in { x: 1 }) continue a; with ({ w: 0 }) { var w = Number(1); debugger } for (k = 0; ; ) break;";
  expect(measure(source).points.map((point) => point.replace(/^(\S+ \S+).* (\d+)$/, "$1 $2"))).toEqual(
    ["a:", "b:", "for", "0", "continue", "with", "Number(1)"]
      .map((text) => `statement ${text} 1`)
      .concat("call Number(1) 1", "statement debugger 1", "statement for 1", "statement break; 1"),
  );
});

test("functions are named as a reader would name them", () => {
  const source =
    "const a = () => {}, o = { b() {}, c: function () {} }; o.d = () => {}; [() => {}]; export default function () {}";
  const functions = instrument(source, { filename: "a.js" }).points.filter(({ kind }) => kind === "function");
  expect(functions.map(({ name }) => name)).toEqual(["a", "b", "c", "d", undefined, "default"]);
});

test("JSX", () => {
  const source =
    "var view = (on, rest) => <a b={on ? 1 : 2} c {...Object(rest)}>text {on && <>{String(on)}</>} {/* note */}</a>;";
  const { misses, value } = measure(source, "view(0, { d: 3 })", {
    filename: "a.tsx",
    globals: { h: (_, props) => JSON.stringify(props) },
  });
  expect(value).toBe('{"b":2,"c":true,"d":3}');
  expect(misses).toEqual(["true 1", "right-ran <>{String(on)}</>", "call String(on)"]);
});

describe("TypeScript", () => {
  test("types, declarations, overloads, imports and enums have no points", () => {
    const source = `import type { A } from "a"; import fs = require("fs"); export * from "b";
      interface B {} type C = B; declare const d: number; declare class E { f(): void } declare module "g";
      declare global { var h: 1 } enum I { J = Math.abs(1) } export const enum K { L }
      abstract class M { abstract n(): void; declare o: 1; [key: string]: unknown }
      namespace P.Q { export type R = 1 }`;
    expect(instrument(source, ts).points).toEqual([]);
    expect(instrument("export function f(): void;", { filename: "a.d.css.ts" }).code).toBe(
      "export function f(): void;",
    );
  });

  test("casts do not hide a call, and namespaces, parameter properties and `using` run as before", () => {
    const source = `namespace N { export const a = <number>Number("1")!; }
      class B { constructor(private readonly c = Number("2") satisfies number) {} accessor d = 3 }
      const log: string[] = [];
      function e() { { using f = { [Symbol.for("Symbol.dispose")]() { throw 0; } }; } log.push("after"); }
      const g = (Number<never> as any)("4");
      export = [N.a, new B(), g, e];`;
    const { value, misses } = measure(source, "attempt(module.exports.pop()); JSON.stringify(module.exports)", ts);
    expect(value).toBe('[1,{"c":2},4]');
    expect(misses).toEqual(['statement log.push("after");', 'call log.push("after")']);
  });

  test.each([
    ["legacy.ts", "export class A { @mark(() => 1)\n f(@mark() a: number) {} }"],
    ["standard.ts", "export @mark() class A { @mark(() => 1)\n f(a: number) {} }"],
  ])("decorators have no points, in %s", (filename, source) => {
    const { points } = measure(source, "new module.exports.A().f()", { filename, globals: { mark: () => () => {} } });
    expect(points).toEqual([expect.stringMatching(/^function f\(.*\) {} 1$/)]);
  });

  test("what only a type checker rejects is instrumented", () => {
    expect(instrument("class A { override f() {} }", ts).points).toHaveLength(1);
  });
});

test("a file marked @flow may have Flow's types", () => {
  expect(instrument("// @flow\nconst a: ?number = (f(): any);", { filename: "a.js" }).points).toHaveLength(2);
});

test("a counter that passes 2³² does not wrap round", () => {
  // Set close to the limit, where four billion real visits would take half a minute.
  const { sandbox } = measure("function f(n) { if (n === 1) return; n++; }");
  const counts = () => sandbox.sources()[0].points.map(({ count }) => count);
  sandbox.run("f(0); var [{ counters }] = Object.values(__outedge__.files), once = [...counters]; counters.fill(0)");
  for (let round = 0; round < 10; round++) sandbox.run("once.forEach((n, at) => (counters[at] += n * 5e8)); f(0)");
  expect(counts()).toEqual([5_000_000_010, 5_000_000_010, 5_000_000_010, 0, 0, 5_000_000_010]);
});
