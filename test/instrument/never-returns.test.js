// Law 2: calls that cannot return, and exhaustiveness checks.
import { symlinkSync } from "node:fs";
import { createInstrumenter, instrument } from "outedge/instrument";
import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { keepsOutEdge } from "./out-edge.js";

describe("in one file", () => {
  test.each([
    "function f(): never { return g(); } /*!*/f();",
    "declare function f(): never; /*!*/f();",
    "function f(a: 1): never; function f(a: any) { throw a; } /*!*/f(1);",
    "(f: (why: string) => never) => /*!*/f();",
    "const f: () => never = make(); /*!*/f();",
    "const f = () => { log(); if (a) throw a; else throw b; }; /*!*/f();",
    "const f = function () { switch (a) { case 1: log(); case 2: throw a; default: throw b; } }; /*!*/f();",
    "function f() { try { throw a; } catch { throw b; } } /*!*/f();",
    "function f() { try { g(); } finally { throw b; } } /*!*/f();",
    "function f() { for (const a of b) { if (a) break; continue; } a: { throw a; } } /*!*/f();",
    "function f() { while (true) { if (g()) throw a; } } /*!*/f();",
    "function f() { log(); process.exit(1); return; } /*!*/f();",
    "/*!*/f(); function f() { return a ? g() : h(); } function g() { h(); } function h() { throw a; }",
    "/*!*/f(); function f() { g(); h(); } function g() { f(); } function h() { throw a; }",
    "function f() { throw a; } const g = f as any; /*!*/g!();",
    "const o = { f() { throw a; } }; /*!*/o.f();",
    'const f = () => { throw a; }, o = { p: { f } }, { p } = o; /*!*/p["f"]();',
    "namespace N { export function f(): never {} } /*!*/N.f();",
    "class A { f(): never {} g() { () => /*!*/this.f(); } }",
    "class A { #f() { throw a; } g() { /*!*/this.#f(); } }",
    "class A { f = (): never => g(); } class B extends A { g() { /*!*/this.f(); } }",
    "class A { static f() { throw a; } } /*!*/A.f();",
    "class A { f() { throw a; } } const a = new A(); /*!*/a.f();",
    "class A { constructor() { throw a; } } /*!*/new A();",
    "async function f() { throw a; } /*!*/await f();",
    "declare function f(): Promise<never>; async function g() { return f(); } /*!*/await g();",
    "async function f() { await Promise.reject(a); } /*!*/await f();",
    "function f(): never {} /*!*/f`a`;",
    "class A { f() { throw a; } } class B extends A { g() { /*!*/super.f(); } }",
    "class A { constructor(private f: () => never) {} g() { /*!*/this.f(); } }",
    "(f: () => never = g) => /*!*/f();",
    "const o = { f() { throw a; }, g() { /*!*/this.f(); } };",
    "const o = Object.freeze({ f() { throw a; } }); /*!*/o.f();",
    "namespace A.B { export function f(): never {} } import g = A.B.f; /*!*/g();",
    "exports.f = exports.g = () => { throw a; }; /*!*/exports.f();",
    "module.exports = exports = { f() { throw a; } }; /*!*/module.exports.f();",
    "function f() { while (1) {} } /*!*/f();",
    "function f() { const a = void (log(), process.exit()); } /*!*/f();",
    "function f(a: unknown, why: string): asserts a {} /*!*/f(false, b);",
    "const f: (a: unknown) => asserts a = g; /*!*/f(0);",
    'import f from "tiny-invariant"; /*!*/f(false);',
    "declare const Deno: any; /*!*/Deno.exit();",
    "/*!*/globalThis.process.exit();",
    'import { exit } from "node:process"; /*!*/exit();',
    'import check from "assert/strict"; /*!*/check.fail();',
    'import { strict } from "node:assert"; /*!*/strict(false);',
    'const { fail } = require("assert"); /*!*/fail();',
    'import { expect } from "vitest"; /*!*/expect.unreachable();',
  ])("no out-edge: %s", (source) => {
    expect(keepsOutEdge(source)).toBe(false);
  });

  test.each([
    "function f() { if (a) throw a; } /*!*/f();",
    "function f() { if (a) return; throw a; } /*!*/f();",
    "function f() { try { throw a; } catch {} } /*!*/f();",
    "function f() { try { throw a; } finally { return; } } /*!*/f();",
    "function f() { switch (a) { case 1: throw a; } } /*!*/f();",
    "function f() { switch (a) { case 1: break; default: throw a; } } /*!*/f();",
    "function f() { for (;;) { if (a) break; } } /*!*/f();",
    "function f() { a: { if (b) break a; throw a; } } /*!*/f();",
    "function f() { while (a) throw a; } /*!*/f();",
    "function f() { return () => { throw a; }; } /*!*/f();",
    "function f() { g(); } function g() { f(); } /*!*/f();",
    "function* f() { throw a; } /*!*/f();",
    "async function f() { throw a; } /*!*/f();",
    "let f = () => { throw a; }; f = g; /*!*/f();",
    "let f = () => { throw a; }; [f] = g; /*!*/f();",
    "function f(): never {} (f) => /*!*/f();",
    "function f(): never {} { const [f] = a; /*!*/f(); }",
    "function f(): never {} () => { /*!*/f(); if (a) { try {} catch { for (;;) var f; } } };",
    "function f(): never {} try {} catch (f) { /*!*/f(); }",
    "function f(): never {} /*!*/f?.();",
    "const a = b, b = a; /*!*/a();",
    "const o = { f() { throw a; } }; o.f = g; /*!*/o.f();",
    "const o = { f() { throw a; }, ...p }; /*!*/o.f();",
    "const o = { get f() { throw a; } }; /*!*/o.f();",
    "class A { f() { throw a; } g() { /*!*/this.f(); } } class B extends A { f() {} }",
    "class A { f(): never {} g() { return function () { /*!*/this.f(); }; } }",
    'export class A { f() { throw new Error("not implemented"); } g() { /*!*/this.f(); } }',
    "export const o = { f: () => { throw new NotImplementedError(); } }; /*!*/o.f();",
    "exports.f = () => { throw a; }; if (b) exports.f = g; /*!*/exports.f();",
    "module.exports = { f }; function f() { throw a; } () => { module.exports = g; }; /*!*/module.exports.f();",
    "function f(a: unknown): asserts a {} /*!*/f(b);",
    "function f(a: unknown): asserts a is false {} /*!*/f(false);",
    "function f(a: unknown, b: unknown): asserts b {} /*!*/f(false, b);",
    "let Deno; /*!*/Deno.exit();",
    "(process) => /*!*/process.exit();",
    'import process from "./none"; /*!*/process.exit();',
    "/*!*/Promise.reject(a);",
    "/*!*/assert(a);",
  ])("an out-edge: %s", (source) => {
    expect(keepsOutEdge(source)).toBe(true);
  });

  test.each([
    ["/*!*/invariant.fail();", false],
    ['import invariant from "invariant"; /*!*/invariant.fail();', false],
    ['import { die as stop } from "x"; /*!*/stop();', false],
    ["function f() { die(); } /*!*/f();", false],
    ["/*!*/this.error();", false],
    ["(die) => /*!*/die();", true],
    ["/*!*/invariant();", true],
  ])("the neverReturns setting: %s", (source, keeps) => {
    expect(keepsOutEdge(source, { neverReturns: ["invariant.fail", "die", "this.error"] })).toBe(keeps);
  });
});

describe("across imports", () => {
  const files = {
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./lib/*"] } } },
    "lib/errors.ts": `export function fail(): never {} export const warn = () => {}; export default function () { fail(); }
      export const { exit } = process; export class Base { stop(): never {} }`,
    "lib/index.ts": `export { fail as abort, default as die } from "./errors.js"; export * as errors from "./errors";
      export * from "some-package"; export * from "./cycle"; export * from "./errors"; export const exit = make();`,
    "lib/cycle.tsx":
      'export * from "./index"; import { fail } from "./index"; const again = () => fail(); export { again };',
    "lib/old.cjs": "exports.fail = () => { throw a; };",
    "lib/whole.js": "function fail() { throw a; } module.exports = { fail };",
    "lib/assigned.cts": "export = function () { throw a; };",
    "lib/broken.ts": "export function fail(): never {",
    "node_modules/some-package/index.js": "exports.other = () => { throw a; };",
  };
  const lookUp = (project, source) => keepsOutEdge(source, { root: project.root, filename: "src/a.ts" });

  test("follows each form of import and export", () => {
    const project = createProject(files);
    const withOutEdge = [
      'import { warn } from "../lib/errors"; /*!*/warn();',
      'import { exit } from "../lib"; /*!*/exit();',
      'import { none } from "../lib"; /*!*/none();',
      'import die from "../lib"; /*!*/die();',
      'import { fail } from "../lib/broken"; /*!*/fail();',
      'import { other } from "some-package"; /*!*/other();',
    ];
    const without = [
      'import { fail } from "../lib/errors.js"; /*!*/fail();',
      'import die from "@/errors"; /*!*/die();',
      'import * as all from "@/errors"; /*!*/all.exit();',
      'import { abort } from "../lib"; /*!*/abort();',
      'import { die } from "../lib/index.ts"; /*!*/die();',
      'import { errors } from "../lib"; /*!*/errors.fail();',
      'import { fail } from "../lib/cycle.js"; /*!*/fail();',
      'import { again } from "../lib"; /*!*/again();',
      'import { Base } from "../lib"; class A extends Base { f() { /*!*/this.stop(); } }',
      'const { fail } = await import("../lib"); /*!*/fail();',
      'const { fail } = require("../lib/old.cjs"); /*!*/fail();',
      'import whole from "../lib/whole.js"; /*!*/whole.fail();',
      'import fail = require("../lib/assigned.cjs"); /*!*/fail();',
    ];
    expect([...withOutEdge, ...without].filter((source) => lookUp(project, source))).toEqual(withOutEdge);
  });

  test("a linked package is read from its sources, and never from its build", () => {
    const never = "export function fail(): never {}";
    const project = createProject({
      "typed/package.json": { exports: { types: "./src/index.ts", default: "./dist/index.js" } },
      "typed/src/index.ts": never,
      "built/package.json": { main: "dist/index.js" },
      "built/dist/index.js": "export function fail() { throw a; }",
      "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
      "src/build/fail.ts": never,
    });
    for (const name of ["typed", "built"])
      symlinkSync(project.path(name), project.path(`node_modules/${name}`), "junction");
    const keeps = (from) => lookUp(project, `import { fail } from "${from}"; /*!*/fail();`);
    expect(["typed", "built", "@/build/fail"].map(keeps)).toEqual([false, true, false]);
  });

  test("sees an edit to the helper, and does without a tsconfig that it cannot read", () => {
    const project = createProject({ "tsconfig.json": { extends: "./missing.json" } });
    const results = ["never", "any  ", "never"].map((type) => {
      project.write({ "src/f.ts": `export function f(): ${type} {}` });
      return lookUp(project, 'import { f } from "./f"; /*!*/f();');
    });
    expect(results).toEqual([false, true, false]);
  });

  test("gives the same points in any order of files", () => {
    const cycle = {
      "a.ts": 'import { b } from "./b"; export function a() { b(); }',
      "b.ts": 'import { c, d } from "./c"; export function b() { d(); c(); }',
      "c.ts": 'import { a } from "./a"; export function c() { throw 1; } export function d() { a(); }',
    };
    const outEdgesIn = (order) => {
      const instrumentNext = createInstrumenter({ root: createProject(cycle).root });
      return order.flatMap((filename) =>
        instrumentNext(cycle[filename], { filename }).points.filter(({ kind }) => kind === "out-edge"),
      );
    };
    for (const order of ["abc", "cba", "bac"]) expect(outEdgesIn([...order].map((name) => `${name}.ts`))).toEqual([]);
  });
});

describe("exhaustiveness checks", () => {
  const helpers = "function absurd(x: never) {}\nclass Unreachable { constructor(why: string, x: never) {} }\n";
  const linesWithPoints = (body) => {
    const { points } = instrument(`${helpers}function f(x) {\n${body}\n}`, { filename: "a.ts" });
    return points.filter(({ line }) => line !== 3).map(({ line, form }) => `${line - 3} ${form}`);
  };

  test.each([
    ["switch (x) {\ndefault:\nreturn absurd(x);\n}", ["1 statement"]],
    ['switch (x) {\ndefault: {\nthrow new Unreachable("", x);\n}\n}', ["1 statement"]],
    ["switch (x) {\ndefault:\nthrow new Error(String(x satisfies never));\n}", ["1 statement"]],
    ["if (x) {}\nelse {\nconst y: never = x;\nlog(y);\n}", ["1 statement", "1 true"]],
    ["return x ? 1\n: absurd(x);", ["1 statement", "1 true"]],
    ["switch (x) {}\nx satisfies never;\nthrow x;", ["1 statement"]],
    ["switch (x) {};\nabsurd(x);", ["1 statement"]],
    ["return x ||\nabsurd(x);", ["1 statement", "1 right-skipped"]],
    ["if (x) return;\nabsurd(x);", ["1 statement", "1 true", "1 statement"]],
  ])("no points in %j", (body, points) => {
    expect(linesWithPoints(body)).toEqual(points);
  });

  test.each([
    "if (x) { log();\nabsurd(x); }",
    "if (x) {\nx && absurd(x); }",
    "if (x) {\nreturn () => absurd(x); }",
    'if (x) {\nnew Unreachable(""); }',
    "if (x) {}\nabsurd(x as never);",
    "(g: (event: never) => void) => { if (x) {\ng(x as never); } };",
    "\n(a?: never, ...rest: never[]) => 1;",
  ])("points remain in %j", (body) => {
    expect(linesWithPoints(body)).toContain("2 statement");
  });
});
