// Law 2 again: calls that only a type shows to be unable to return. Each has a near twin that can.
import { createInstrumenter, instrument } from "outedge/instrument";
import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { keepsOutEdge } from "./out-edge.js";

/** The sources of either list that are judged wrongly. */
function misjudged({ ending, returning }, options) {
  return [
    ...ending.filter((source) => keepsOutEdge(source, options)),
    ...returning.filter((source) => !keepsOutEdge(source, options)),
  ];
}

const withPrelude = (prelude, sources) => sources.map((source) => `${prelude}\n${source}`);

describe("in one file", () => {
  test("aliases, interfaces, unions and bounds", () => {
    const types = `type Fail = (why: string) => never; type Check = (ok: unknown) => asserts ok; type Nothing = never;
      interface Strict { fail(): never; warn(): void; stop: Fail; inner: Strict; (): never }
      interface Lax { fail(): void } interface Child extends Strict {} interface Box<T> { get(): T; other: Box }`;
    const ending = withPrelude(types, [
      "const f: Fail = make(); /*!*/f();",
      "let f: Fail; f = g; /*!*/f();",
      "const f: Check = g; /*!*/f(false);",
      "(f: Fail) => /*!*/f();",
      "(f?: Fail | null) => f && /*!*/f();",
      "({ fail }: { fail: Fail }) => /*!*/fail();",
      "({ inner: { stop: f } }: Strict) => /*!*/f();",
      "function f(): Nothing {} /*!*/f();",
      "(a: Strict) => /*!*/a();",
      "(a: Child) => /*!*/a.inner.inner.fail();",
      "(a: Child | Strict) => /*!*/a.stop();",
      "(a: Strict & Unknown) => /*!*/a.fail();",
      "(a: Readonly<Strict>) => /*!*/a.fail();",
      '(f: Strict["stop"]) => /*!*/f();',
      "function g(): never {} (f: typeof g) => /*!*/f();",
      "declare function make(): Strict; (a: ReturnType<typeof make>) => /*!*/a.fail();",
      "<T extends Strict>(a: T) => /*!*/a.fail();",
      "<F extends () => never>(f: F) => /*!*/f();",
      "class A<T extends Strict> { a: T; f(b: T) { /*!*/b.fail(); } }",
      "class A<T> { a: T; } class B extends A<Strict> { f() { /*!*/this.a.fail(); } }",
      "class A { constructor(private a: Strict) {} f() { /*!*/this.a.fail(); } }",
      "class A { get a(): Strict {} set a(b) {} f() { /*!*/this.a.fail(); } }",
      "function f(this: Strict) { () => /*!*/this.fail(); }",
      "(a: Box<Strict>) => a.get().fail()/*$*/;",
      "(a) => (a as Strict).fail()/*$*/;",
      "interface Strict { more(): never } (a: Strict) => /*!*/a.more();",
      "namespace N { export type A = Strict } (a: N.A) => /*!*/a.fail();",
      "(all: readonly Strict[]) => { for (const a of all) /*!*/a.fail(); };",
      "(all: Record<string, Fail>) => /*!*/all[key]();",
      "const all = new Map<string, Strict>(); all.get(key)!.fail()/*$*/;",
      "async (a: Promise<Strict>) => (await a).fail()/*$*/;",
    ]);
    const returning = withPrelude(types, [
      "const f: Check = g; /*!*/f(a);",
      "(a: Strict) => /*!*/a.warn();",
      "(a: Strict | Lax) => /*!*/a.fail();",
      "(a: Strict | Unknown) => /*!*/a.fail();",
      "(a: Lax & Strict) => /*!*/a.fail();",
      "(a: Strict) => /*!*/a?.fail();",
      "(f: () => never | undefined) => /*!*/f();",
      "(f: () => Fail) => /*!*/f();",
      "(a: never[]) => /*!*/a.pop();",
      "<Strict>(a: Strict) => /*!*/a.fail();",
      "class A<Strict> { f() { function g(a: Strict) { /*!*/a.fail(); } } }",
      "{ type Fail = () => void; (f: Fail) => /*!*/f(); }",
      "(a: Box<Strict> | Box<Lax>) => a.get().fail()/*$*/;",
      "(a: Box<Strict>) => a.other.get().fail()/*$*/;",
      "interface Strict { fail(a: 1): void } (a: Strict) => /*!*/a.fail(1);",
      "({ ...rest }: { rest: Fail }) => /*!*/rest();",
      "([f]: { f: Fail }) => /*!*/f();",
      "type A = B; type B = A; (a: A) => /*!*/a.fail();",
      "interface A<T> extends A<T[]> {} (a: A<Strict>) => /*!*/a.fail();",
      "function f(a: never) { return a; } /*!*/f(b);",
    ]);
    expect(misjudged({ ending, returning })).toEqual([]);
  });

  test("overloads, by the number of arguments and by literals", () => {
    const overloads = `function f(a: string, fatal: true): never; function f(a: string, fatal?: false): void; function f(a, b) {}
      class A { g(a: number | 1): never; g(a: string): void; g(a: () => void, ...more: string[]): never; g() {} }
      declare function h(): never; declare function h(a: string): never; const a = new A();`;
    const ending = ['/*!*/f("a", true);', "/*!*/a.g(1);", "/*!*/a.g(() => {});", "/*!*/a.g(b, c);", "/*!*/h(...b);"];
    const returning = [
      '/*!*/f("a");',
      '/*!*/f("a", false);',
      '/*!*/f("a", b);',
      '/*!*/a.g("a");',
      "/*!*/a.g(b);",
      "/*!*/f(...b);",
    ];
    expect(misjudged({ ending: withPrelude(overloads, ending), returning: withPrelude(overloads, returning) })).toEqual(
      [],
    );
  });

  test("what factories and `new` make, and what callbacks are given", () => {
    const prelude =
      "class A { fail() { throw a; } } type Use = (a: A) => void; declare function on(name: string, ...use: Use[]);";
    const ending = withPrelude(prelude, [
      "const make = (a) => (b): never => {}; const f = make(1); /*!*/f();",
      "function make() { function fail() { throw a; } return { fail }; } const { fail } = make(); /*!*/fail();",
      "function make() { if (a) return null; return b ? new A() : undefined; } make().fail()/*$*/;",
      "async function make() { return new A(); } const a = await make(); /*!*/a.fail();",
      "function f() { const a = new A(); if (b) /*!*/a.fail(); }",
      "class B { #a = new A(); f() { const a = this.#a; /*!*/a.fail(); } }",
      "class B { constructor() { this.a = new A(); } f() { /*!*/this.a.fail(); } }",
      "(a: A) => /*!*/a.fail();",
      'on("a", b, (a) => /*!*/a.fail());',
      "const use: Use = (a) => /*!*/a.fail();",
      "async function make(): Promise<Use> { return (a) => /*!*/a.fail(); }",
      "(all: A[]) => all.filter(b).forEach((a) => /*!*/a.fail());",
    ]);
    const returning = withPrelude(prelude, [
      "const make = (a) => (b): never => {}; /*!*/make(1);",
      "function make() { if (a) return b; return new A(); } make().fail()/*$*/;",
      "function make() { let a = new A(); a = b; return a; } make().fail()/*$*/;",
      "async function make() { return new A(); } make().fail()/*$*/;",
      "function* make() { return new A(); } make().fail()/*$*/;",
      "class B { constructor() { this.a = new A(); } f() { /*!*/this.a.fail(); } g() { this.a = b; } }",
      "function fail() { throw a; } class B { constructor() { this.onError = fail; } f() { /*!*/this.onError(); } }",
      "class B extends A { fail() {} } (a: A) => /*!*/a.fail();",
      'on("a", (a, b) => /*!*/b.fail());',
      'on("a", (a) => { a = b; /*!*/a.fail(); });',
      "other((a) => /*!*/a.fail());",
    ]);
    expect(misjudged({ ending, returning })).toEqual([]);
  });

  test("helpers that only return a rejection", () => {
    const ending = [
      "const f = (a) => Promise.reject(a); /*!*/await f();",
      "function f() { if (a) throw a; return g(); } async function g() { throw a; } /*!*/await f();",
      "const f = () => new Promise((_, reject) => setTimeout(reject)); /*!*/await f();",
      "/*!*/await new Promise(() => {});",
    ];
    const returning = [
      "const f = (a) => Promise.reject(a); /*!*/f();",
      "const f = (a) => Promise.reject(a); function g() { f(); } /*!*/await g();",
      "const f = (a) => Promise.reject(a).catch(b); /*!*/await f();",
      "const f = (a) => (a ? Promise.reject(a) : b); /*!*/await f();",
      "const f = () => new Promise((done) => setTimeout(done)); /*!*/await f();",
      "/*!*/await new Promise(function () { arguments[0](); });",
      "/*!*/await new Promise((...both) => {});",
      "/*!*/await new Promise(executor);",
      'class A { f() { return Promise.reject(new Error("not implemented")); } async g() { /*!*/await this.f(); } }',
    ];
    expect(misjudged({ ending, returning })).toEqual([]);
  });

  test("JSDoc's types, in JavaScript", () => {
    const tree = (method) => `class Node {
      constructor() { /** @type {Node[]} */ this.children = []; }
      find(name) { if (!name) return undefined; return this.children.find((child) => child.name === name); }
      /**
       * @return {Array.<Node>}
       */
      ancestors() {}
      stop() { process.exit(); }
      ${method} }`;
    const ending = [
      tree("f() { const child = this.find(a); if (child) { /*!*/child.stop(); } }"),
      tree("f() { this.ancestors().forEach((each) => { /*!*/each.stop(); }); }"),
      "/** @returns {never} */ export const f = () => g(); /*!*/f();",
      "/** @param {{ a: string }} a\n * @param {(why: string) => never} [f] */ function g(a, f) { /*!*/f(); }",
    ];
    const returning = [
      tree("f(other) { /*!*/other.stop(); }"),
      tree("/** @param {Node} a.b */ f(a) { /*!*/a.stop(); }"),
      "/** @returns {never} */ let a; function f() {} /*!*/f();",
      "/** @returns {never} */ function f() {} function g() {} /*!*/g();",
      "/** @returns {Not A Type} */ function f() {} /*!*/f();",
    ];
    expect(misjudged({ ending, returning }, { filename: "a.js" })).toEqual([]);
  });
});

describe("across imports", () => {
  const files = {
    "src/types.ts": `export interface Context { fail(): never } export type Fail = () => never; export default interface Main { fail: Fail }
      export const Both = 1; export type Both = Context; export class Base { stop() { throw a; } } export const make = () => new Base();`,
    "src/index.ts": 'export type { Context as Renamed } from "./types"; export type * from "./types";',
    "src/ambient.d.ts": "export interface Context { fail(): never }",
    "node_modules/plain/package.json": { name: "plain", main: "index.js" },
    "node_modules/plain/index.js": "",
    "node_modules/plain/index.d.ts": `export * from "./other"; export * from "./errors.js"; export * from "./broken";
      export declare function check(value: never): never; export declare class Unreachable { constructor(value: never); }
      export declare const absurd: <T extends never>(value: T) => void; export interface Bus { emit(value: never): void }`,
    "node_modules/plain/other.d.ts":
      "declare function warn(): never; declare function real(): void; export { real as warn };",
    "node_modules/plain/errors.d.ts":
      "declare function fail(): never; export declare function later(): Promise<never>;",
    "node_modules/plain/broken.d.ts": "export declare function broken(: never;",
    "node_modules/plain/die.d.ts":
      "export const code: number; export default function (): never; export default function (a: 1): void;",
    "node_modules/mapped/package.json": { exports: { "./sub": { types: "./types.d.ts", default: "./sub.js" } } },
    "node_modules/mapped/types.d.ts": 'declare module "mapped/sub" { export function fail(): never; }',
    "node_modules/untyped/index.js": "",
    "node_modules/@types/untyped/index.d.ts": `import plain = require("plain");
      declare class App { use<T = {}>(handler: App.Handler<App.Context & T>): this; }
      declare namespace App { interface Context { fail: typeof plain.fail } type Handler<T> = (context: T) => void; }
      export = App;`,
  };
  const optionsIn = ({ root }) => ({ root, filename: "src/a.ts" });

  test("the project's types, and packages' declarations", () => {
    const ending = [
      'import type { Context } from "./types"; (a: Context) => /*!*/a.fail();',
      'import type Main from "./types"; (a: Main) => /*!*/a.fail();',
      'import { type Renamed } from "./index"; (a: Renamed) => /*!*/a.fail();',
      'import * as all from "./index"; (a: all.Both) => /*!*/a.fail();',
      '(f: import("./types").Fail) => /*!*/f();',
      'import type { Context } from "./ambient"; (a: Context) => /*!*/a.fail();',
      'import { make } from "./types"; const a = make(); /*!*/a.stop();',
      'import { fail } from "plain"; const a = b ?? /*!*/fail();',
      'import { fail } from "plain"; function f() { log(); fail(); } /*!*/f();',
      'import die from "plain/die"; /*!*/die();',
      'const { later } = require("plain"); /*!*/await later();',
      '(a: typeof import("plain")) => /*!*/a.fail();',
      'import { fail } from "mapped/sub"; () => { /*!*/fail(); return; };',
      'import type { Context } from "untyped"; (a: Context) => /*!*/a.fail();',
      'import App from "untyped"; const app = new App(); app.use((a) => /*!*/a.fail());',
    ];
    const returning = [
      'import { Base } from "./types"; class A extends Base { stop() {} } (a: Base) => /*!*/a.stop();',
      'import { make } from "./types"; const a = make(); a.stop = b; /*!*/a.stop();',
      'import die from "plain/die"; /*!*/die(1);',
      'import { warn } from "plain"; /*!*/warn();',
      'import { later } from "plain"; /*!*/later();',
      'import { broken } from "plain"; /*!*/broken();',
      'import { fail } from "missing"; /*!*/fail();',
    ];
    expect(misjudged({ ending, returning }, optionsIn(createProject(files)))).toEqual([]);
  });

  test("a package's exhaustiveness checks", () => {
    const options = optionsIn(createProject(files));
    const hasPoints = (arm) => {
      const source = `import * as p from "plain"; (x, bus: p.Bus) => { switch (x) {\ndefault: ${arm};\n} };`;
      return instrument(source, options).points.some(({ line }) => line === 2);
    };
    const arms = ["return p.check(x)", "throw new p.Unreachable(x)", "p.absurd(x)", "bus.emit(x)", "p.warn(x)"];
    expect(arms.filter(hasPoints)).toEqual(["bus.emit(x)", "p.warn(x)"]);
  });

  test("a check whose parameter is bound by `never` has no points itself", () => {
    expect(instrument("function check<T extends never>(a: T) { throw a; }", { filename: "a.ts" }).points).toEqual([]);
  });

  test("a cached result follows a change deep in a package", () => {
    const project = createProject(files);
    const results = ["never", "void ", "never"].map((type) => {
      project.write({ "node_modules/plain/errors.d.ts": `export declare function fail(): ${type};` });
      const instrumentNext = createInstrumenter({ root: project.root, cacheDir: "cache" });
      return instrumentNext('import { fail } from "plain"; fail();', { filename: "src/a.ts" }).points.length;
    });
    expect(results).toEqual([1, 2, 1]);
  });
});
