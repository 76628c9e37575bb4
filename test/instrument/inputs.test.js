// Files as people save them, bad files, and very large ones.
import { instrument } from "outedge/instrument";
import { describe, expect, test } from "vitest";
import { createSandbox, measure } from "../support/sandbox.js";

describe("a file as people save it", () => {
  const clean =
    'function f(a) {\n  // note\n  const s = "-";\n  /* c8 ignore next */\n  a.b;\n  return a ? String(s) : 0;\n}\n';
  const dataOf = (source, filename = "a.js") => measure(source, "f(1)", { filename }).sandbox.sources()[0];
  const outline = ({ points }) => points.map(({ form, line, count }) => `${form} ${line} ${count}`);

  test.each([
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["a byte-order mark", `\ufeff${clean}`],
  ])("with %s it has the very same data", (_, source) => {
    expect(dataOf(source)).toEqual(dataOf(clean));
  });

  test.each([
    ["tabs", clean.replaceAll("  ", "\t")],
    ["no final newline", clean.trimEnd()],
    ["no semicolons", clean.replaceAll(";", "")],
    ["a character outside the BMP", clean.replace("-", "🙂")],
    ["U+2028", clean.replace("-", "\u2028")],
  ])("with %s it has the same points", (_, source) => {
    expect(outline(dataOf(source))).toEqual(outline(dataOf(clean)));
  });

  test("columns count UTF-16 units, and a path keeps its spaces, accents and quotes", () => {
    expect(instrument('"🙂"; f()', { filename: "a.js" }).points[0].column).toBe(6);
    expect(dataOf(clean, "my dir/caf\u00e9 'x' </script>.js").path).toBe("my dir/caf\u00e9 'x' </script>.js");
  });
});

test.each([
  ["const a = 1;\nconst b = (;", "src/a.ts:2:12: syntax error: Unexpected token; correct it, or leave the file out"],
  ["let a: number = 1;\nbreak;", "src/a.ts:2:1: syntax error: Unsyntactic break"],
  [Buffer.from("\ufefflet a", "utf16le").toString(), "src/a.ts: looks like UTF-16"],
  [Buffer.from("let caf\u00e9", "latin1").toString(), "src/a.ts:1:8: this character is not UTF-8"],
  [Buffer.from("let a"), "instrument takes a source as a string"],
])("%j gets a message that names the cause", (source, message) => {
  expect(() => instrument(source, { filename: "src/a.ts" })).toThrow(message);
});

describe("limits", () => {
  const repeat = (count, make, separator = "") =>
    Array.from({ length: count }, (_, index) => make(index)).join(separator);

  test.each([
    ["a chain of 2,000 calls", `o${repeat(2000, () => ".next()")}.n`, "call", 2000],
    ["2,000 `else if` arms", `${repeat(2000, (n) => `if (o.n === ${2000 - n}) { ${n}; } else `)} 2000;`, "false", 2000],
    ["2,000 `+` operands", repeat(2000, () => "o.one()", " + "), "call", 2000],
    ["2,000 `||` operands", `${repeat(2000, () => "o.n || ")}2000`, "right-ran", 2000],
    ["2,000 compared operands", `${repeat(2000, () => "o.n > 0 || ")}2000`, "right-ran", 2000],
    ["1,000 `?:` arms", `${repeat(1000, () => "o.n ? 0 : ")}2000`, "false", 1000],
  ])("%s", (_, text, form, visited) => {
    const sandbox = createSandbox();
    sandbox.run("var o = { n: 0, next() { return { ...this, n: this.n + 1 }; }, one: () => 1 }");
    expect(sandbox.run(instrument(text, { filename: "a.js" }).code)).toBe(2000);
    expect(sandbox.sources()[0].points.filter((point) => point.form === form && point.count === 1)).toHaveLength(
      visited,
    );
  });

  test("a long chain counts the calls that returned before one threw", () => {
    const source = `var f = (o) => o${repeat(60, () => ".next()")};`;
    const { points } = measure(
      source,
      "let n = 0; attempt(() => f({ next() { if (++n > 20) throw 0; return this; } }))",
    );
    expect(
      points
        .filter((point) => point.startsWith("call"))
        .map((point) => point.at(-1))
        .join(""),
    ).toBe(`${"0".repeat(40)}${"1".repeat(20)}`);
  });

  test("nesting deeper than the stack is instrumented on a larger one, and past that is named", () => {
    const nested = (depth) => `${"[".repeat(depth)}f()${"]".repeat(depth)}`;
    expect(instrument(nested(5000), { filename: "a.ts" }).points).toHaveLength(2);
    expect(() => instrument(nested(200_000), { filename: "a.js" })).toThrow("a.js: nested too deeply to instrument");
  });
});
