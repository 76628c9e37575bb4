// A source that is too large is named. Node's own report of a full heap names nothing.
import { instrument } from "outedge/instrument";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

test("a source past the limit is refused before it is parsed, unless it excludes itself", () => {
  const source = `(${" ".repeat(32_000_000)}`;
  expect(() => instrument(source, { filename: "a.js" })).toThrow("a.js: too large to instrument (the limit is 32 MB)");
  expect(instrument(`// @coverage exclude-file\n${source}`, { filename: "a.js" }).points).toEqual([]);
});

test("a large source leaves the program's own Babel, and its new contexts, as they were", () => {
  const project = createProject({
    "main.cjs": `const { parse } = require(require.resolve("@babel/parser", { paths: [require.resolve("outedge/instrument")] }));
      const { points } = require("outedge/instrument").instrument("a();" + " ".repeat(3_000_000), { filename: "a.js" });
      const { line, column } = parse("\\n  a").program.body[0].loc.start;
      console.log(points.length, line, column, typeof gc, require("vm").runInNewContext("typeof gc"));`,
  });
  expect(project.node(["main.cjs"]).output).toBe("2 2 2 undefined undefined\n");
});

test("in a small heap, a large source or import goes to another process, and a larger source is named", () => {
  const functions = (count) => `exports.fail = () => { throw a; };\n${"a(b ? c : d, e || f);\n".repeat(count)}`;
  const project = createProject({
    "large.js": functions(10_000),
    "larger.js": functions(100_000),
    "user.js": 'require("./large.js").fail();',
    "main.cjs": `for (const filename of ["user.js", "large.js", "larger.js"]) {
      try {
        console.log(require("outedge/instrument").instrument(require("fs").readFileSync(filename, "utf8"), { filename }).points.length);
      } catch (error) { console.log(error.message); }
    }`,
  });
  expect(project.node(["--max-old-space-size=32", "main.cjs"]).output.trim().split("\n")).toEqual([
    "1",
    "60003",
    'larger.js: too large to instrument (Node is short of memory); raise --max-old-space-size, or leave the file out with "exclude"',
  ]);
});
