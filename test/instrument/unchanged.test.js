// Law 1, and each way in which other tools have broken it.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { instrument } from "outedge/instrument";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { createSandbox, measure } from "../support/sandbox.js";

const codeOf = (source, filename = "a.js") => instrument(source, { filename }).code;

describe("a script has the same value, instrumented", () => {
  test.each([
    [
      "names of variables",
      "var a = Math.E, f = () => {}, b = Math.E, C = class {}, c = Math.E, g = (function () {}); [f.name, C.name, g.name]",
    ],
    [
      "names of default values",
      "((f = () => {}, { __proto__ = () => {} } = Object.create(null)) => [f.name, __proto__.name])()",
    ],
    ["no name in parentheses", "var f; [(f) = function () {}] = []; f.name"],
    ["names of logical assignments", "var f, o = {}; f ??= () => {}; o.g ||= () => {}; [f.name, o.g.name]"],
    [
      "names of fields",
      'class A { a = () => {}; #b = () => {}; ["c" + 1] = () => {}; static [Symbol.iterator] = class {}; "d\u2028" = () => {}; e = this.#b }\n' +
        "[Object.entries(new A()).map(([key, f]) => key + f.name), A[Symbol.iterator].name]",
    ],
    [
      "this",
      "var o = { f() { return this; } }; [o.f().f() === o, (o.f)() === o, o?.f().f() === o, o.f`` === o, (o?.f)() === o]",
    ],
    ["direct eval", '(function (a) { return [eval("a"), eval("var b = 2"), b]; })(1)'],
    ["short circuits", "var a; [a?.b().c, a?.b().c(), a?.[a.b].c()]"],
    [
      "new",
      "function F() { return F; } var o = { F }; [new new F()(), new new F, new F``(), new (F())()].map((f) => f.name)",
    ],
    ["labels", "var n = 0; a: b: for (const x of [1, 2]) for (;;) { n++; continue a; } c: Number(n); n"],
    [
      "a dangling else",
      "var log = []; for (const a of [0, 1]) for (const b of [0, 1]) if (a) if (b) log.push(1); else log.push(2); log",
    ],
    ["no semicolons", "var f = Math.E ? 0 : () => {}\n(f)\nvar n = 1\nn < 2 && !n === !1 && n++\n[n]"],
    [
      "a keyword with no space",
      '(() => { switch (1) { case"a".indexOf(""): } return[1].concat(typeof(Number)().x) })()',
    ],
    ["sequences", "[(Math.E, Math.PI) || 0, ((o) => (o.a ??= (1, 2)))({})]"],
    ["directives", '(function () { "use strict"\n return this; })()'],
    ["the completion value of a call", "Number(1);"],
    ["the completion value of a branch", "if (Math.E) { Number(2); var a = Number(3); }"],
    ["a comment at the very end", "1 // one"],
    ["tagged templates", "var f = () => ((strings) => strings)`a`; f() === f()"],
  ])("%s", (_, source) => {
    const { value, points } = measure(source);
    expect(JSON.stringify(value)).toBe(JSON.stringify(createSandbox().run(source)));
    expect(points.some((point) => !point.endsWith(" 0"))).toBe(true);
  });
});

test("a file may shadow the globals that counting needs", () => {
  const source =
    "let globalThis = 1, Symbol = 2, Object = 3, Int32Array = 4, process = 5; return globalThis + Symbol + Object;";
  const sandbox = createSandbox();
  expect(sandbox.run(`(() => { "use strict"; ${codeOf(source)} })()`)).toBe(6);
  expect(sandbox.sources()[0].points.map(({ count }) => count)).toEqual([1, 1, 1, 1, 1, 1]);
  expect(
    sandbox.run("Object.getOwnPropertyNames(Object.prototype).filter((name) => name.includes('cov'))"),
  ).toHaveLength(0);
});

test("microtasks keep their order", async () => {
  const source = `var log = [];
    var a = async () => { log.push(1); await null; log.push(3); return Promise.resolve(); };
    var b = async () => { log.push(2); log.push(await (async () => 4)()); await 0; log.push(5); };
    Promise.all([a().then(() => log.push("a")), b().then(() => log.push("b"))]).then(() => log.join());`;
  expect(await measure(source).value).toBe(await createSandbox().run(source));
});

test("two scripts share a global scope, and one can run twice", () => {
  const sandbox = createSandbox();
  const [a, b] = ["a.js", "b.js"].map((filename) => codeOf("var n = (this.n || 0) + 1; n", filename));
  expect([a, b, a].map(sandbox.run)).toEqual([1, 2, 3]);
  expect(sandbox.sources().map(({ path, points }) => `${path} ${points[0].count}`)).toEqual(["a.js 2", "b.js 1"]);
});

test("text that is instrumented twice counts once", () => {
  const sandbox = createSandbox();
  sandbox.run(codeOf(codeOf("1")));
  expect(sandbox.sources().map(({ points }) => points.map(({ count }) => count))).toEqual([[1]]);
});

test("a function under `@coverage off` keeps its text, and so runs elsewhere", () => {
  const text = "(a = 1) => {\n  const b = a && Number(a)\n  return b\n}";
  const { value } = measure(`var send = (f) => String(f)\nsend(/* @coverage off */ ${text})`);
  expect(value).toBe(text);
  expect(createSandbox().run(`(${value})()`)).toBe(1);
});

test("a shebang, pragmas and directives stay first, and every line stays where it was", () => {
  const head = '#!/usr/bin/env node\n// @ts-nocheck\n/** @jsx h */\n"use client";';
  const source = `${head}\nif (a)\n  b()\nelse\n  c()\n`;
  const code = codeOf(source, "a.tsx");
  expect(code.startsWith(head)).toBe(true);
  expect(
    code
      .split("\n")
      .map((line) => /\b(?:if \(a|[bc]\(\))/.exec(line)?.[0])
      .slice(4, 8),
  ).toEqual(["if (a", "b()", undefined, "c()"]);
  expect(code.split("\n")).toHaveLength(source.split("\n").length);
});

test.each([
  'vi.mock("./a.js");',
  "const { a } = vi.hoisted(make);",
  "const { a } = await vi.hoisted(make);",
  'jest.mock("a").unmock("b");',
  'const font = Inter({ subsets: ["latin"] });',
  'export const pages = import.meta.glob("./*.js");',
  'export default defineConfig({ a: require("a") });',
  'const worker = new Worker(new URL("./w.js", import.meta.url), {});',
  'navigator.serviceWorker.register(new URL("./w.js", import.meta.url));',
  'if (process.env.NODE_ENV !== "production") {',
  "assertIsString(a);",
])("other tools still find %s", (statement) => {
  expect(codeOf(`${statement}${statement.endsWith("{") ? "}" : ""}\nlast();`, "a.mts")).toContain(
    statement.replace(/ {$/, ""),
  );
});

test("in an import cycle, hoisted functions count before their module's first line", () => {
  const sources = {
    "a.js": `import "./b.js";
      export function early(n = Number(1)) { const twice = (m) => m * 2; return new (class { x = twice(n); })().x; }
      console.log(early(2));
      export default () => {};`,
    "b.js": 'import { early } from "./a.js"; console.log(early());',
  };
  const project = createProject({
    ...Object.fromEntries(Object.entries(sources).map(([name, source]) => [name, codeOf(source, name)])),
    "main.js": 'import "outedge/runtime"; import last from "./a.js"; console.log(last.name);',
  });
  expect(project.node(["--disallow-code-generation-from-strings", "main.js"]).output).toBe("2\n4\ndefault\n");
  expect(
    project
      .counts()
      ["a.js"].map((point) => point.split(" ")[2])
      .join(""),
  ).toBe("21122222221110");
});

test("TypeScript still passes a strict check", () => {
  const source = `import { ok } from "./ok.js";
    const enum Side { Left }
    declare function isText(value: unknown): value is string;
    export function size(value: unknown, box?: { items?: number[] }, side = Side.Left): number {
      if (isText(value) && value.length > 0) return value.length;
      if (!box || !box.items) return side;
      ok(typeof value === "number");
      const isLong = typeof box.items === "object" && box.items.length > 1;
      box.items ??= [];
      for (const item of box.items.map((each) => each + 1).filter((each) => each > 0)) value = item;
      return isLong ? new Map<string, number>().size : box.items.length;
    }
    export const later = (): Promise<number> => new Promise((resolve) => resolve(1));
    export class A { constructor(readonly a: number) {} }
    export class B extends A { b = 1; constructor(private c: number) { super(c); this.c++; } }`;
  const project = createProject({
    "a.ts": codeOf(source, "a.ts"),
    "ok.ts": codeOf("export function ok(value: unknown): asserts value { if (!value) throw new Error(); }", "ok.ts"),
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        noUnusedLocals: true,
        module: "nodenext",
        lib: ["es2022"],
        types: [],
        noEmit: true,
      },
    },
  });
  expect(project.exec("tsc", []).output).toBe("");
});

test("the source map leads each word back to its place", () => {
  const source = "const é = (a) =>\r\n\ta && first(second(a));\n\n  third(`\n${fourth()}`)";
  const { code, map } = instrument(source, { filename: "a.js" });
  const trace = new TraceMap(map);
  const placeOf = (text, word) => {
    const lines = text.slice(0, text.indexOf(word)).split("\n");
    return { line: lines.length, column: lines.at(-1).length };
  };
  for (const word of ["é", "first", "second", "third", "fourth"]) {
    expect(originalPositionFor(trace, placeOf(code, word))).toMatchObject({ source: "a.js", ...placeOf(source, word) });
  }
  expect(map.sourcesContent).toEqual([source]);
});

test("an enum can still name the constants of a declaration with several", () => {
  const source = `export const READ = 1 << 0, WRITE = 1 << 1, E = Math.E, NAME = "app";
    export enum Mode { Write = WRITE, Append, Name = NAME }`;
  const [plain, measured] = [source, codeOf(source, "a.ts")].map((text) => {
    const sandbox = createSandbox({ exports: {} });
    sandbox.run(ts.transpile(text, { module: "commonjs", target: "es2022" }));
    return {
      exports: sandbox.run("JSON.stringify(exports)"),
      counts: sandbox.sources()[0]?.points.map(({ count }) => count),
    };
  });
  expect(measured).toEqual({ exports: plain.exports, counts: [1, 1, 1, 1] });
});

test("a `declare` with no semicolon does not swallow the next statement", () => {
  const source = 'const log = []\ndeclare const V = "1"\nnew Array(1, 2).forEach((n) => log.push(n))';
  expect(measure(source, "log.join()", { filename: "a.ts" }).value).toBe("1,2");
});
