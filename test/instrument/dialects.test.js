// Syntax that a project's own compiler takes.
import { instrument } from "outedge/instrument";
import ts from "typescript";
import { expect, test } from "vitest";

const callsIn = (source, filename) =>
  instrument(`${source}\nlast();`, { filename }).points.filter(({ kind }) => kind === "out-edge").length;

test.each([
  "export default @mark abstract class A { abstract b(): void }",
  'type A = import("a", { assert: { "resolution-mode": "import" } }).B | import("b", { assert: {} }).C;',
  'enum A { ["b"] = 1, [`c`] = 2 }',
  "type A = { [key: string,]: 1 };",
  "class A { accessor b?: number }",
  "switch (a) { case 1: using b = c; }",
  'function f(a = 1) { "use strict" }',
  "let a\u200b= 1;\u0085",
])("TypeScript takes %j, and so do we", (source) => {
  expect(callsIn(source, "a.ts")).toBe(1);
  const { code } = instrument(source, { filename: "a.ts" });
  expect(ts.createSourceFile("a.ts", code, ts.ScriptTarget.Latest).parseDiagnostics).toEqual([]);
});

test.each([
  ["import type { A } from 'a'; export opaque type B = {| c: ?A |}; const d = (e: B): %checks => !!make<_>(e);", 2],
  ["const a = make() as B;", 2],
  ['export a from "a"; a::b(c()); a?.b = 1; const { d: void } = #{ e: #[f()] };', 4],
  ["a |> b(%) |> c(%);", 3],
  ["a |> b(#);", 2],
  ["async () => a |> await |> b(1);", 2],
])("Babel takes %j, and so do we", (source, calls) => {
  expect(callsIn(source, "a.js")).toBe(calls);
});

test("an error is named where the best reading of the file ends", () => {
  expect(() => callsIn("let a: number;\nlet b = (;", "a.js")).toThrow("a.js:2:10: syntax error");
  expect(() => callsIn('let a = b ["c"] ["d"] e;', "a.ts")).toThrow("a.ts:1:22: syntax error");
});
