import { expect, test } from "vitest";
import { BUNDLERS, buildScript, bundlerProject, PROGRAM, PROGRAM_COUNTS } from "./support.js";

function succeed({ status, output }) {
  expect(status, output).toBe(0);
  return output;
}

test.each(BUNDLERS)("%s: a measured build saves at exit, and an unmeasured one is unchanged", (bundler) => {
  const project = bundlerProject({
    ...PROGRAM,
    "dist/package.json": { type: bundler === "webpack" ? "commonjs" : "module" },
    "build.mjs": buildScript(
      bundler,
      `await build("dist/plain", [], true);
await build("dist/off", [outedge()], true);
process.env.OUTEDGE = "1";
await build("dist/on", [outedge()], true);`,
    ),
  });
  expect(succeed(project.node(["build.mjs"]))).toBe("");
  expect(project.list("dist/off")).toEqual(project.list("dist/plain"));
  for (const name of project.list("dist/off")) {
    expect(project.read(`dist/off/${name}`)).toBe(project.read(`dist/plain/${name}`));
  }

  const output = succeed(project.node(["--enable-source-maps", "dist/on/main.js"]));
  expect(output).toMatch(/^1 SyntaxError.*parse\.ts:2:15\b.*main\.ts:3:/s);
  expect(project.counts()).toEqual(PROGRAM_COUNTS);
});

test("a build under outedge run is measured, and a Node too old for the linked runtime warns unless under it", () => {
  const project = bundlerProject({
    ...PROGRAM,
    "dist/package.json": { type: "module" },
    "build.mjs": buildScript("esbuild", 'await build("dist", [outedge()], true);'),
    "old.setup.cjs": "delete process.getBuiltinModule;",
    "twice.setup.mjs": 'await import("./dist/main.js?1");\nawait import("./dist/main.js?2");',
  });
  project.outedge(["run", "--include", "src", "--", "node", "build.mjs"]);
  const underRun = project.outedge(["run", "--include", "src", "--", "node", "-r", "./old.setup.cjs", "dist/main.js"]);
  expect(succeed(underRun)).not.toContain("warning");
  expect(project.counts()).toEqual(PROGRAM_COUNTS);

  const { status, stderr } = project.node(["-r", "./old.setup.cjs", "twice.setup.mjs"]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^outedge: warning: a measured build needs Node 20\.16 .*\n$/);
});

test("esbuild keeps the user's loaders and injected files, and names bad input", () => {
  const project = bundlerProject({
    "app/package.json": {},
    "app/src/main.js": 'import text from "./a.text.js";\nconsole.log(<b />, text);\n',
    "app/src/a.text.js": "text();",
    "app/src/bad.js": "// @coverage of\nbad();\n",
    "app/h.setup.js": "export const h = (name) => name;",
    "build.cjs": `require("esbuild").build({
  absWorkingDir: require("node:path").resolve("app"), entryPoints: [process.argv[2]], bundle: true, outdir: "../dist",
  loader: { ".js": "jsx", ".text.js": "text" }, jsxFactory: "h", inject: ["h.setup.js"],
  plugins: [require("outedge/esbuild")({ enabled: true })],
}).catch(() => (process.exitCode = 1));`,
  });
  succeed(project.node(["build.cjs", "src/main.js"]));
  expect(succeed(project.node(["dist/main.js"]))).toBe("b text();\n");
  expect(project.counts()).toEqual({ "src/main.js": ["2:0 statement 1", "2:0 out-edge 1"] });

  const { status, output } = project.node(["build.cjs", "src/bad.js"]);
  expect(status).toBe(2);
  expect(output).toContain('unknown attribute "of"');
  expect(project.read("dist/bad.js")).toContain("bad();");
});

test("webpack measures worker threads, leaves assets alone, and keys its cache on the settings", () => {
  const project = bundlerProject({
    "src/main.js": `import text from "./worker.js?text";
new Worker(new URL("./worker.js", import.meta.url));
process.stdout.write(text);
`,
    "worker.setup.cjs": 'globalThis.Worker = require("node:worker_threads").Worker;',
    "src/worker.js": "Math.abs(1);\n",
    "build.cjs": `const compiler = require("webpack")({
  entry: "./src/main.js", mode: "none", target: "node", cache: { type: "filesystem" },
  module: { rules: [{ resourceQuery: /text/, type: "asset/source" }] },
  plugins: [require("outedge/webpack")({ enabled: true, neverReturns: process.argv.slice(2) })],
});
compiler.run((error, stats) => compiler.close(() => console.log(error ?? stats.toString("errors-warnings"))));`,
  });
  for (const names of [["Math.abs"], []])
    expect(succeed(project.node(["build.cjs", ...names]))).toContain("successfully");
  expect(succeed(project.node(["-r", "./worker.setup.cjs", "dist/main.js"]))).toBe("Math.abs(1);\n");
  expect(project.counts()["src/worker.js"]).toEqual(["1:0 statement 1", "1:0 out-edge 1"]);
});

test("Rollup goes before other plugins, leaves raw and virtual modules alone, and names components once", () => {
  const project = bundlerProject({
    "src/main.js": `#!/usr/bin/env node
import "./A.vue";
import "./virtual.js";
import text from "./text.js?raw";
console.log(text, VALUE);
`,
    "src/text.js": "text();",
    "src/A.vue": "",
    "build.mjs": `import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import outedge from "outedge/rollup";
import { rollup } from "rollup";
const others = {
  resolveId: (id, from) => from && resolve("src", id),
  load: (id) => (id.endsWith("virtual.js") ? "" : readFileSync(id.split("?")[0], "utf8")),
  transform: (text, id) => (id.endsWith("?raw") ? "export default " + JSON.stringify(text) : text.replace("VALUE", "1")),
};
const bundle = await rollup({ input: "src/main.js", plugins: [others, outedge({ enabled: true })] });
await bundle.write({ dir: "dist", format: "cjs" });`,
  });
  expect(succeed(project.node(["build.mjs"]))).toMatch(/^outedge: warning: not measured.*\(src\/A\.vue\).*\n$/);
  expect(project.read("dist/main.js")).toMatch(/^#!\/usr\/bin\/env node\n'use strict';/);
  expect(succeed(project.node(["dist/main.js"]))).toBe("text(); 1\n");
  expect(project.counts()).toEqual({ "src/main.js": ["5:0 statement 1", "5:0 out-edge 1"] });
});
