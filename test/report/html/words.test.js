// The words for a miss, which the page and the terminal share.
import { expect, test } from "vitest";
import { library, sharedProject, succeed } from "./support.js";

const { readFiles, summarize } = library;

const LONG = "abcdefghij".repeat(6);
const CASES = [
  ["fail();", "`fail()` was called once and never returned"],
  ["await fail();", "`await fail()` was reached once and never completed"],
  ["[fail(), String(1)];", "`String(1)` was never reached"],
  [`fail("${LONG})");`, "`fail(…)` was called once and never returned"],
  ["chain\n  .pass(1, (2)) // (\n  .pass()\n  ?.fail({\n  });", "`chain.pass(…).pass()?.fail(…)` was called once"],
  [`chain${".pass()".repeat(9)}.fail();`, `\`…ass()${".pass()".repeat(5)}.fail()\` was called once`],
  ["fail(/\\(/,\n  1);", "`fail(/\\(/, …` was called once"],
  [`fail(${"\n".repeat(300)});`, "`fail( …` was called once"],
  ["fail`a\nb`;", "`fail`a …` was called once"],
  [`return; "${LONG.slice(0, 46)}😀😀".length;`, `\`"${LONG.slice(0, 46)}…\` never ran`],
  ['switch (1) { case "a:b": return 1; }', '`case "a:b"` never matched'],
  ["switch (1) { case 1: break; default: }", "the `default` label never matched"],
  ["if (!chain) return;", "the condition was never true"],
  ["return chain ?? 1;", "the right side, `1`, never ran"],
  ["return chain && 1;", "the right side of `&&`, `1`, was never skipped"],
  ["return chain && fail && 2;", "the right side of `&&`, `fail`, was never skipped"],
  ["return () => {\n if (chain) 1;\n\n\n\n\n else 2; };", ":7: the condition was never reached"],
  ["return () => chain\n\n\n\n\n || 1;", ":6: `||` was never reached"],
  ["try { chain.x = 1; } catch {}", "nothing was ever caught"],
  ["const { pass = 1 } = chain;", "the default value `1` was never used"],
  ["[].map(() => 1);", "this function was never called"],
];

const project = sharedProject({
  ...Object.fromEntries(CASES.map(([code], at) => [`${at}.js`, `export default async (chain, fail) => { ${code} };`])),
  "main.js": `
    const fail = () => { throw 1; };
    const chain = { pass: () => chain, fail };
    for (let at = 0; at < ${CASES.length}; at++) await (await import("./" + at + ".js")).default(chain, fail).catch(String);`,
});

test("each miss is put in words that quote just enough of the source", () => {
  const lines = succeed(project.outedge(["summary", "--uncovered"])).stdout.split("\n");
  for (const [at, [, words]] of CASES.entries()) {
    expect.soft(lines.filter((line) => line.startsWith(`${at}.js:`)).join("\n")).toContain(words);
  }
});

test("a point that lies past the end of its source is still named", () => {
  const [source] = readFiles([project.path(".outedge")]).sources;
  const point = { kind: "out-edge", form: "call", line: 8, column: 0, endLine: 9, endColumn: 1, count: 0 };
  const { files } = summarize({ sources: [{ ...source, points: [point] }] }, project);
  expect(files[0].misses[0].words).toContain("was never reached");
});
