import { instrument } from "outedge/instrument";
import { describe, expect, test } from "vitest";
import { measure } from "../support/sandbox.js";

/** The one-letter calls that keep an out-edge, in order. */
const calls = (source, filename = "a.tsx") =>
  instrument(source, { filename })
    .points.filter(({ kind }) => kind === "out-edge")
    .map(({ endLine, endColumn }) => source.split("\n")[endLine - 1][endColumn - 3])
    .join("");
const arms = (source) =>
  instrument(source, { filename: "a.js" }).points.flatMap(({ kind, form }) => (kind === "branch" ? form : []));

describe("what an attribute leaves", () => {
  test.each([
    ["// @coverage off\na(); b();", "b"],
    ["/** @coverage off */ export function f() { a(); } b();", "b"],
    ["/*\n * @coverage off\n * -- why\n */\na(); b();", "b"],
    ["/**\n * Does a thing.\n * @coverage off -- why\n * @param x\n */\na(); b();", "b"],
    ["/**\n * @coverage off\n * @param x\n */\na(); b();", "b"],
    ["/**\n * Does a thing.\n * @coverage is low\n */\na(); b();", "ab"],
    ["// @coverage off\nexport function f(): 1;\nexport function f(x: 1): 1;\nexport function f() { a(); } b();", "b"],
    ["// @coverage off\ndeclare function f(): 1;\nfunction g() { a(); }", "a"],
    ["x\n// @coverage off\n.catch(() => a())\n.then(() => b());", "((b"],
    ["a(); if (import.meta.vitest) { b(); } if (import.meta.hot) c();", "ac"],
    ["try { a(); } finally {\n} /* c8 ignore next */\nb();\nc();", "ac"],
    ["if (a()) { /* node:coverage ignore next */\nb();\nc(); }", "ac"],
    ["if (a()) { /* c8 ignore next 2 */\nb();\nc(); }", "bc"],
    ["if (x) {\n} /* c8 ignore next 2 */ else { a();\nb();\nc();\nd(); }", "d"],
    ["/* c8 ignore next */ a();\nb();\nc();", "c"],
    ["[a(), /* @coverage off */ b() + c(), d()];", "ad"],
    ["({ /* @coverage off */ x: a(), y: b() });", "b"],
    ["class A { @mark /* @coverage off */ x() { a(); } y() { b(); } }", "b"],
    ["switch (x) { case 1: a();\n// @coverage off\ncase 2: b(); case 3: c(); }", "ac"],
    ["<p>{/* @coverage off */}\n<i>{a()}</i>{b()}</p>;", "b"],
    ["a();\n// @coverage off\nb(); c();\n// @coverage on\nd();", "ad"],
    ["/* @coverage off */ a(); { /* @coverage off */ b(); c(); /* @coverage on */ } d();", "d"],
    ["/* @coverage off */ a(); b(); /* @coverage off */ c(); d(); /* @coverage on */", "b"],
    ["/* @coverage no-return */ a(); b();", "b"],
    ["() => { /* @coverage no-return */ return b().a(); };", "b"],
    ["a()\n// @coverage no-return\n.b()\n.c();", "ca"],
    ['"// @coverage off"; a(); // @coverage/tool is a package\nb();', "ab"],
    ["a(); // @coverage exclude_file", ""],
    ["/* istanbul ignore file */ a();", ""],
    ["/* istanbul ignore next: why */ if (x) {\na();\n} b();", "b"],
    ["/* istanbul ignore if */ if (a()) b(); else c();", "ac"],
    ["/* v8 ignore else -- @preserve */ if (a()) b(); else c();", "ab"],
    ["/* istanbul ignore if */ a();", "a"],
    ["/* c8 ignore next */\na(); b();\nc();", "c"],
    ["a(); /* c8 ignore next */\nb();", "b"],
    ["// node:coverage ignore next 2\na();\nb();\nc();", "c"],
    ["/* v8 ignore next */\nif (x) {\na();\n}\nb();", "b"],
    ["a(); // v8 ignore next\nb();", "b"],
    ["a();\nb(); /* c8 ignore start */ {\nc(); /* c8 ignore stop */ d();\ne(); } /* c8 ignore stop */", "ae"],
    ["a(); /* node:coverage disable */\nb(); /* node:coverage enable */ c();\nd();\n/* v8 ignore start */\ne();", "ad"],
  ])("%j", (source, left) => {
    expect(calls(source)).toBe(left);
  });

  test.each([
    ["if (x) { /* @coverage off */ a(); }", ["missing-else"]],
    ["if (x) { /* @coverage off */ a(); b(); }", ["missing-else", "true"]],
    ["/* istanbul ignore else */ if (x) a();", ["true"]],
    ["if (x) a(); /* istanbul ignore next */ else b();", ["true"]],
    ["try {} catch { /* @coverage off */ }", []],
    ["switch (x) { case 1: { /* @coverage off */ a(); } case 2: }", ["case"]],
    ["switch (x) { case 1: a(); default: /* @coverage off */ }", ["case"]],
    ["x ? /* @coverage off */ a() : y || /* @coverage off */ b();", ["false", "right-skipped"]],
    ["/* @coverage always */ if (x) a();", ["true"]],
    ["/* @coverage always */ if (x) a(); else if (y) b();", ["true"]],
    ["if (x) a(); else /* @coverage always */ if (y) b();", ["true", "false", "true"]],
    ["/* @coverage always */ x ? a() : b();", ["true"]],
    ["/* @coverage always */ x ??= a();", ["right-ran"]],
    ["/* @coverage always */ x && y ? a() : b();", ["right-ran", "true", "false"]],
    ["if (/* @coverage always */ x && y && z);", ["missing-else", "right-ran", "right-skipped", "right-ran", "true"]],
    ["x && /* @coverage always */ y && z;", ["right-skipped", "right-ran", "right-ran"]],
    ["/* @coverage always */ (x || y) && z;", ["right-skipped", "right-ran", "right-ran"]],
    ["(/* @coverage always */ x) || y;", ["right-ran"]],
    ["x && /* @coverage always */ y;", ["right-skipped", "right-ran"]],
  ])("the arms of %j", (source, left) => {
    expect(arms(source)).toEqual(left);
  });
});

test("the counts round an excluded statement stay exact", () => {
  const { points } = measure(
    "function f(g) { /* @coverage off */ if (g) g(); return; }",
    "f(); attempt(() => f(1)); f(Number)",
  );
  expect(points.map((point) => point.at(-1))).toEqual(["3", "2"]);
});

test("the data says what was excluded, why, and whether it was needed", () => {
  const source = [
    "// @coverage off -- only -- for debugging",
    "function dump() { log(); }",
    "/* @coverage no-return */ Number();",
    "/* istanbul ignore next -- old */",
  ].join("\n");
  expect(measure(source).exclusions).toMatchObject([
    { attribute: "@coverage off", reason: "only -- for debugging", attributeLine: 1, line: 2, points: 3, returned: 0 },
    { attribute: "@coverage no-return", scope: "out-edge", column: 26, endColumn: 34, points: 1, returned: 1 },
    { attribute: "istanbul ignore next", reason: "old", points: 0 },
  ]);
});

test("the counts show where `always` is wrong", () => {
  const source = `function f(x) {
    /* @coverage always */ if (x) x++;
    /* @coverage always */ if (x > 2) x++; else { x = x || 0; }
    return /* @coverage always */ x !== null && x;
  }`;
  expect(measure(source, "f(0); f(1); f(2)").exclusions.map(({ returned }) => returned)).toEqual([1, 2, 0]);
});

test("an excluded file is left as it is, even one that cannot be parsed", () => {
  for (const source of [
    "// @coverage exclude-file\na();",
    "#!x\n// a template\n/* @coverage exclude-file -- why */\n<%= a %>",
  ]) {
    expect(instrument(source, { filename: "a.js" })).toMatchObject({ code: source, points: [] });
  }
});

test.each([
  ["\n\n   // @coverage of\na();", 'src/a.ts:3:4: unknown attribute "of"; did you mean "off"?'],
  [
    "// @coverage off it is slow",
    'src/a.ts:1:1: unknown attribute "off it is slow"; put " -- " between "off" and its reason',
  ],
  ["// @coverage: off\na();", 'src/a.ts:1:1: unknown attribute ": off"; did you mean "off"?'],
  ["x = { /* @coverage off */ a }; y = { /* @coverage on */ b };", 'src/a.ts:1:38: "@coverage on" ends no region'],
  [
    "/* @coverage toString */",
    'src/a.ts:1:1: unknown attribute "toString"; use one of "off", "on", "no-return", "always", "exclude-file"',
  ],
  [
    "/* @coverage off */ a(); { /* @coverage on */ }",
    'src/a.ts:1:28: "@coverage on" ends no region; put "@coverage off" before it',
  ],
])("%j is an error with its place", (source, message) => {
  expect(() => instrument(source, { filename: "src/a.ts" })).toThrow(message);
});
