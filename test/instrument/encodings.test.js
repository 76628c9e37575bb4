// Each package.json and tsconfig.json that Node or tsc can read, we can.
import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { keepsOutEdge } from "./out-edge.js";

const ENCODINGS = {
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};
const FAIL = "export function fail(): never { throw new Error(); }";
const PATHS = { compilerOptions: { paths: { "@/*": ["./src/*"] } } };
const json = (value) => JSON.stringify({ author: "René", ...value });

function unresolved(files, specifiers) {
  const { root } = createProject({ "src/fail.ts": FAIL, ...files });
  return specifiers.filter((from) =>
    keepsOutEdge(`import { fail } from "${from}"; /*!*/fail();`, { root, filename: "src/a.ts" }),
  );
}

describe.each(Object.entries(ENCODINGS))("in %s", (_name, encode) => {
  test("imports are followed", () => {
    const files = {
      "package.json": encode(json({ imports: { "#fail": "./src/fail.ts" } })),
      "tsconfig.json": encode(json({ extends: "./base.json" })),
      "base.json": encode(`// é\n${json(PATHS)}`),
      "node_modules/typed/package.json": encode(json({ types: "lib.d.ts" })),
      "node_modules/typed/lib.d.ts": 'export * from "./fail.js";',
      "node_modules/typed/fail.d.ts": "export declare function fail(): never;",
      "node_modules/@types/un__typed/index.d.ts": "export declare function fail(): never;",
    };
    const specifiers = ["./fail.js", "#fail", "@/fail", "typed", "@un/typed", "missing", "./missing"];
    expect(unresolved(files, specifiers)).toEqual(["missing", "./missing"]);
  });

  test("paths are taken from a referenced tsconfig", () => {
    const files = {
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": encode(json({ ...PATHS, include: ["src"] })),
    };
    expect(unresolved(files, ["@/fail"])).toEqual([]);
  });
});

test("our own transpiler reads them", () => {
  const project = createProject({
    "package.json": ENCODINGS["Latin-1"](json({ type: "module" })),
    "tsconfig.json": ENCODINGS["UTF-16"](json({ compilerOptions: { ...PATHS.compilerOptions, jsxFactory: "h" } })),
    "src/h.tsx": "export const h = (name: string) => name;",
    "src/main.tsx": 'import { h } from "@/h"; console.log(await <made />);',
  });
  const { output, status } = project.outedge(["run", "--min", "100", "--", "node", "src/main.tsx"]);
  expect([output.split("\n")[0], status]).toEqual(["made", 0]);
});

test.each([
  ['{ "extends": "./gone.json" }', "a.js", 0, /warning: tsconfig\.json: cannot be read \(.*gone\.json.*"paths"/],
  ['{\n"compilerOptions": { "jsx" }', "a.tsx", 1, /tsconfig\.json: cannot be read \(bad syntax on line 2\)/],
])("the tsconfig %j is named when running %s", (tsconfig, file, fails, message) => {
  const project = createProject({ "tsconfig.json": tsconfig, [file]: 'if (!process) require("@/fail").fail();' });
  const { output, status } = project.outedge(["run", "--", "node", file]);
  expect(output).toMatch(message);
  expect(Math.sign(status)).toBe(fails);
});
