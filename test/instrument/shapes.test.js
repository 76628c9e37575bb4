// Code that later compilers find by its shape. test/ecosystem/compilers has the same with those compilers.
import { buildSync } from "esbuild";
import { instrument } from "outedge/instrument";
import { describe, expect, test } from "vitest";
import webpack from "webpack";
import { createProject } from "../support/project.js";
import { measure } from "../support/sandbox.js";

const IMPORTS = `import { lib } from "lib"; import { own } from "./own.js"; import { t } from "a/macro";
  import * as stylex from "@stylexjs/stylex"; import { Inter } from "next/font/google"; const old = require("old").default; import { early } from "./early.js" with { type: "macro" };\n`;

/** `«…»` marks the text that must stay as written. Gives the calls that keep an out-edge. */
function outEdgesBeside(marked) {
  const source = IMPORTS + marked.replace(/[«»]/g, "");
  const { code, points } = instrument(source, { filename: "a.tsx" });
  for (const [, text] of marked.matchAll(/«(.*?)»/g)) expect(code).toContain(text);
  const line = source.split("\n")[2];
  return points.filter(({ kind }) => kind === "out-edge").map(({ column, endColumn }) => line.slice(column, endColumn));
}

test.each([
  ["const «a = own()», «b = lib()», «C = () => {»};", ["own()", "lib()"]],
  ["class A { «a = lib();» «static b = old.c();» d = own(); }", ["lib()", "old.c()", "own()"]],
  ["class A { a; constructor() { «this.a = lib();» «this.b = lib(1);» this.c = own(); } }", ["lib()", "own()"]],
  ["«const { a } = lib();» const { b } = own(), [c] = Array(1);", ["own()", "Array(1)"]],
  ["export const «a = lib().b().c().d().e().f(»own());", ["lib().b().c().d().e().f(own())", "own()"]],
  ["const a = own().b(); () => { const c = lib().d(); };", ["own().b()", "own()", "lib().d()", "lib()"]],
  ["own(«early(early(1 ? 2 : 3))»);", ["own(early(early(1 ? 2 : 3)))"]],
  ["«lib(a).b(c)`x`»;", ["lib(a).b(c)`x`"]],
  ["«lib(a).b()(c)»; own()();", ["lib(a).b()(c)", "own()()", "own()"]],
  ["lib`«${lib()}» ${own()}`;", ["lib`${lib()} ${own()}`", "own()"]],
  ["own(«t({ a: t`x` })», «$state.snapshot(a)»);", ["own(t({ a: t`x` }), $state.snapshot(a))"]],
  ["const { a, b } = t(); own(«a`${a`x`}`», b.c());", ["own(a`${a`x`}`, b.c())", "b.c()"]],
  ["«let { a = $bindable() } = $props();»", []],
  ["«function f() { $inspect.trace();» own(); }", ["own()"]],
  ["«const p = withDefaults(defineProps(), {});»", ["withDefaults(defineProps(), {})"]],
  ["«const s = stylex.create({ a: (b) => b || own() });»", ["stylex.create({ a: (b) => b || own() })"]],
  ["stylex.props(own());", ["stylex.props(own())", "own()"]],
  ['«export const font = Inter({ subsets: ["latin"] });»', ['Inter({ subsets: ["latin"] })']],
  ["function A() { «const [a] = useState(), »«b = useRef().c;» return useB(); }", ["useB()"]],
  ["($state) => own($state());", ["own($state())", "$state()"]],
])("%s", (marked, outEdges) => {
  expect(outEdgesBeside(marked)).toEqual(outEdges);
});

test.each([
  ["styled-components", "css={css`a: ${b}`}", 1],
  ["@compiled/react", "css={[a, b && css({ c: 1 }), f()]}", 1],
])("the css prop of %s stays as written", (library, prop, outEdges) => {
  const source = `import { css } from "${library}"; export const A = () => <p ${prop} id={f()} />;`;
  const { code, points } = instrument(source, { filename: "a.jsx" });
  expect(code).toContain(prop);
  expect(points.filter(({ kind }) => kind === "out-edge")).toHaveLength(outEdges);
});

describe("counters beside a call are exact", () => {
  const globals = { require: () => (value) => value.toString() };

  test("in fields, which no program sees", () => {
    const { value, points } = measure(
      'const lib = require("lib"); var x; class A { a = lib(1); b = lib(x); c = 3; static d = lib(4) }',
      "attempt(() => new A()); x = 2; JSON.stringify([Reflect.ownKeys(new A()), Object.keys(A)])",
      { globals },
    );
    expect(value).toBe('[["a","b","c"],["d"]]');
    expect(
      points
        .slice(1)
        .map((point) => point.at(-1))
        .join(""),
    ).toBe("2221111");
  });

  test("in a constructor", () => {
    const { points } = measure(
      "class A { a; constructor(x) { this.a = x.toString(); this.b = String(x); } set b(_) { throw 0; } }",
      "attempt(() => new A()); attempt(() => new A(1))",
    );
    expect(points.filter((point) => point.startsWith("call"))).toEqual(["call x.toString() 1", "call String(x) 1"]);
  });
});

test("a class with such fields still has the type of its members", () => {
  const source = 'import { lib } from "lib"; export class A { a = lib(); } export const stub: A = { a: 1 };';
  const project = createProject({
    "a.ts": instrument(source, { filename: "a.ts" }).code,
    "lib.d.ts": 'declare module "lib" { function lib(): number }',
    "tsconfig.json": { compilerOptions: { strict: true, target: "es2022", lib: ["es5"], types: [], noEmit: true } },
  });
  expect(project.exec("tsc", ["--skipLibCheck"]).output).toBe("");
});

describe("a component, where no compiler follows", () => {
  const options = { filename: "a.jsx", globals: { h: (_, props) => props } };

  test("keeps the names and results of its default values, and `this`", () => {
    const { value, misses } = measure(
      `const A = ({ a = () => {}, b = () => String(1), c = function () { return this; }, D = class { static name = "e" } }) =>
        <p all={[a.name, a(), b.name, b(), c.name, (() => c)()() === globalThis, D.name]} />; module.exports.A = A;`,
      "JSON.stringify(module.exports.A({}).all)",
      options,
    );
    expect(value).toBe('["a",null,"b","1","c",true,"e"]');
    expect(misses).toEqual([]);
  });

  test.each([
    ["memo((a) => a && <p />)", false],
    ["function useA(a) { if (a) useB(); }", false],
    ['function a(b) { "use memo"; if (b) c(); }', false],
    ["function A(a) { if (a) b(); }", true],
    ["function a(b) { return b && <p />; }", true],
  ])("%s writes to an outer variable: %s", (source, writes) => {
    expect(instrument(source, options).code.split("\n")[0].includes("++")).toBe(writes);
  });
});

describe("conditions that a bundler folds", () => {
  const source = `const mode = () => process.env.NODE_ENV === "production" ? 1 : require("dead-1");
    if (process.env.NODE_ENV === "development" || "test" === process.env.NODE_ENV) require("dead-2");
    if (!(process.env.NODE_ENV === "production" && !__DEV__)) require("dead-3");
    if (globalThis.a && process.env.FEATURE) import("dead-4");
    else if (process.env.FEATURE && mode() && globalThis.b) require("dead-5");
    const tools = __DEV__ && require("dead-6"), store = process.env.STORE || require("dead-7");
    if (typeof window !== "undefined" && IS_WEB) require("dead-8");
    const fast = require(process.env.NODE_ENV === "production" ? "./one.js" : "./two.js");
    const chosen = (a, b) => require(a ? "./one.js" : b && a !== b ? "./two.js" : "./one.js");
    console.log(mode(), tools, store, fast, chosen(1), chosen(0, 1));`;
  const define = { __DEV__: "false", IS_WEB: "false", "process.env.FEATURE": "false", "process.env.STORE": '"s"' };
  const project = () =>
    createProject({
      "package.json": {},
      "one.js": "module.exports = 1;",
      "two.js": "module.exports = 2;",
      "a.js": instrument(source, { filename: "a.js" }).code,
    });

  test("webpack leaves out the dead arms", async () => {
    const { root, node } = project();
    const plugins = [new webpack.DefinePlugin(define)];
    const config = {
      context: root,
      entry: "./a.js",
      mode: "production",
      target: "node",
      optimization: { minimize: false },
    };
    const stats = await new Promise((done) =>
      webpack({ ...config, output: { path: root }, plugins }, (_, result) => done(result)),
    );
    expect(stats.compilation.errors.map(({ message }) => message)).toEqual([]);
    expect(node(["main.js"]).output).toBe("1 false s 1 1 2\n");
  });

  test("and so does esbuild", () => {
    const all = { ...define, "process.env.NODE_ENV": '"production"' };
    const { errors } = buildSync({ entryPoints: [project().path("a.js")], bundle: true, write: false, define: all });
    expect(errors).toEqual([]);
  });

  test.each([
    ["if (import.meta.env.DEV && a) b;", ["missing-else", "right-ran", "true"]],
    ["if ((a || b) && import.meta.hot) c;", ["missing-else", "right-skipped", "right-ran", "true"]],
    ["a = import.meta.env.URL ?? process.env.PORT;", ["right-skipped", "right-ran"]],
    ["if (process.env.CI || DEBUG) a;", ["missing-else", "right-skipped", "right-ran", "true"]],
    ['require(__DEV__ ? "a" : "b");', []],
    ["(__DEV__) => __DEV__ && a;", ["right-skipped", "right-ran"]],
  ])("the arms of %s", (text, arms) => {
    const { points } = instrument(text, { filename: "a.js" });
    expect(points.filter(({ kind }) => kind === "branch").map(({ form }) => form)).toEqual(arms);
  });

  test("a choice of modules keeps its arms", () => {
    const { misses } = measure('var f = (a) => require(a.b ? "c" : a.d ? "e" : "g");', "attempt(f); f({ d: 1 })", {
      globals: { require() {} },
    });
    expect(misses).toEqual(['true "c"', 'false "g"']);
  });

  test("a switch that throws takes no arm", () => {
    const { misses } = measure("var f = () => { if (__DEV__ && f) return; };", "attempt(f)");
    expect(misses).toEqual(["missing-else if", "right-ran f", "true return;", "statement return;"]);
  });
});
