// The map leaves out most signs, and still leads each place in a stack trace back to its very column.
import { runInNewContext } from "node:vm";
import { decodedMappings, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { instrument } from "outedge/instrument";
import { expect, test } from "vitest";

const PRELUDE = `const none = () => undefined, fail = () => null.a, self = () => self, o = { fail, none, catch: fail, o: () => o };
function* each() { yield fail(); }\n`;

const FAULTS = [
  "missing;",
  "fail();",
  "o.fail();",
  "o.catch();",
  'o["fail"]();',
  "o.o().o() .fail();",
  "o.o()\n  // why\n  .none()\n  .a;",
  "none().a;",
  "none()[0];",
  "none().a();",
  "o.o().a.b;",
  "o.a.b.c;",
  "o.o()\n  .a\n  .b;",
  "none()();",
  "[none][0]().a;",
  "self()(1, 2)().a.b;",
  "o.a.b = 1;",
  "none().a += none();",
  "o.none?.().a.b; o?.a.b;",
  "new fail();",
  "new (class { a = 1; b = fail(); })();",
  "new (class { #a; static f(b) { return b.#a; } })().constructor.f({});",
  "fail`a`;",
  "`it's ${none()} and ${fail()}, isn't it`;",
  'none("a b", \'c "d\', fail(), "e");',
  '/"/.test(fail() + "a");',
  'none("a/b" + fail() + "c");',
  'none("a\\"" + fail() + "c");',
  "1n + none();",
  "1n >>> 1n;",
  "o.a=-Symbol();",
  '"a" in none();',
  "o instanceof none();",
  "const { a } = o.a;",
  "(({ a }) => a)();",
  "for (const a of each());",
  "none(...each());",
  "none() ?? (none() || fail());",
  "if (none()) {} else { throw new Error(); }",
  "switch (1) { case none(): default: fail(); }",
  "early; let early;",
  "const a = 1; a++;",
  "({ a: none(), é: fail() });",
];

function framesOf(code) {
  try {
    runInNewContext(code, {}, { filename: "a.js", displayErrors: false });
  } catch ({ stack }) {
    return [...stack.matchAll(/a\.js:(\d+):(\d+)/g)].map(([, line, column]) => ({ line: +line, column: column - 1 }));
  }
  throw new Error(`no fault in ${code}`);
}

test.each(FAULTS)("the stack trace of %j", (fault) => {
  const source = `${PRELUDE}(function () { none(); ${fault} })();`;
  const { code, map } = instrument(source, { filename: "a.js" });
  const trace = new TraceMap(map);
  const mapped = framesOf(code).map((frame) => originalPositionFor(trace, frame));
  expect(mapped).toMatchObject(framesOf(source));
});

test("types, comments, strings and separators have no places", () => {
  const source = 'interface A { b(): void /* c */ }\nconst d: A<B> = e("f g h", [i.j]); // k';
  const [first, second] = decodedMappings(new TraceMap(instrument(source, { filename: "a.ts" }).map));
  expect(first).toEqual([]);
  expect(second.map(([, , , column]) => source.split("\n")[1][column]).join("")).toBe('cd=e("[ij');
});
