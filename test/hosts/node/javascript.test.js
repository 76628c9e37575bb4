import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { cjsRootCounts, passed, ROOT, rootCounts, run, visits } from "./support.js";

const ORDER = `
Promise.resolve().then(() => console.log("promise"));
process.nextTick(() => console.log("tick"));
setImmediate(() => console.log("immediate"));
root(4);
try { root(-1); } catch (error) { console.log(error.stack.match(/(?:root|main)\\.\\w+:\\d+/g).join()); }
console.log(readFileSync(here, "utf8").length, readFileSync(here).length);
`;

test.each([
  {
    type: "module",
    root: ROOT.esm,
    main: `import { readFileSync, promises } from "node:fs"; import { root } from "./root.js";
      const here = new URL("root.js", import.meta.url); ${ORDER}
      setImmediate(async () => console.log((await promises.readFile(here)).length));`,
    counts: rootCounts(1, 1),
  },
  {
    type: "commonjs",
    root: ROOT.cjs,
    main: `const { readFileSync } = require("node:fs"); const { root } = require("./root.js");
      const here = require.resolve("./root.js"); ${ORDER}`,
    counts: cjsRootCounts(1, 1),
  },
])("a $type program keeps its task order, its trace lines and its own text", ({ type, root, main, counts }) => {
  const project = createProject({ "package.json": { type }, "root.js": root, "main.js": main });
  const plain = project.node(["main.js"]).stdout;
  expect(plain).toContain("root.js:2,main.js:7");
  expect(passed(run(project, ["node", "main.js"])).stdout.split("\nCoverage:")[0]).toBe(plain);
  expect(visits(project)["root.js"]).toEqual(counts);
});

test("each module system loads the other, in folders with spaces and accents", () => {
  const project = createProject({
    "mon café/package.json": {},
    "mon café/é #1.cjs": ROOT.cjs,
    "mon café/b c.mjs": ROOT.esm,
    "mon café/detected.js": ROOT.esm,
    "mon café/data.json": "4",
    "mon café/latin.cjs": Buffer.from(`// caf\xe9\n${ROOT.cjs}`, "latin1"),
    "mon café/marked.mjs": `\ufeff${ROOT.esm.replaceAll("\n", "\r\n")}`,
    "mon café/test/second.cjs": `require("../latin.cjs").root(require("../data.json"));
      import("../b c.mjs").then(({ root }) => root(1));`,
    "mon café/test/main.mjs": `import { root } from "../é %231.cjs"; import "./second.cjs"; import "data:text/javascript,";
      root(1);
      for (const name of ["../detected.js", "../marked.mjs", "../marked.mjs?again"]) (await import(name)).root(1);`,
  });
  passed(run(project, ["node", "test/main.mjs"], { cwd: "mon café" }));
  expect(visits(project, "mon café/.outedge")).toEqual({
    "é #1.cjs": cjsRootCounts(1),
    "b c.mjs": rootCounts(1),
    "detected.js": rootCounts(1),
    "latin.cjs": cjsRootCounts(1),
    "marked.mjs": rootCounts(2),
  });
});

test("an ES module still finds the names that a CommonJS module exports", () => {
  const getter = `Object.defineProperty(exports, "got", { enumerable: true, get: function () { return Math.PI; } });`;
  const project = createProject({
    "package.json": {},
    "a.cjs": getter,
    "b.js": getter,
    "test/main.mjs": `import { got } from "../a.cjs"; import { got as again } from "../b.js";`,
  });
  // Only some versions of Node can `require` an ES module.
  const required = process.features.require_module ? [["-e", `require("./test/main.mjs")`]] : [];
  for (const args of [["test/main.mjs"], ...required]) {
    passed(run(project, ["node", ...args]));
    expect(visits(project)).toEqual({ "a.cjs": [1, 1, 1, 1], "b.js": [1, 1, 1, 1] });
  }
});

test("node --test and Mocha, which loads ES modules with require", () => {
  const files = { "src/root.js": ROOT.esm };
  for (const name of ["a", "b"]) {
    const use = `import { root } from "../src/root.js";`;
    files[`test/${name}.test.js`] = `import { test } from "node:test"; ${use} test("${name}", () => { root(1); });`;
    files[`spec/${name}.js`] = `${use} it("${name}", () => { root(1); root(2); });`;
  }
  const project = createProject(files, { packages: ["mocha"] });
  passed(run(project, ["node", "--test"]));
  expect(visits(project)).toEqual({ "src/root.js": rootCounts(2) });
  passed(run(project, ["mocha", "spec"]));
  expect(visits(project)).toEqual({ "src/root.js": rootCounts(4) });
});

test("child processes and worker threads to any depth, terminated ones too", () => {
  const project = createProject({
    "root.js": ROOT.esm,
    "test/tree.js": `
      import { fork } from "node:child_process";
      import { parentPort, Worker, workerData } from "node:worker_threads";
      import { root } from "../root.js";
      const here = new URL(import.meta.url);
      const [step, ...rest] = workerData ?? process.argv.slice(2);
      root(1);
      if (step === "fork") fork(here, rest, { cwd: "/" });
      if (step === "worker") new Worker(here, { workerData: rest });
      if (step === "terminate") { const worker = new Worker(here, { workerData: rest }); worker.on("message", () => worker.terminate()); }
      if (step === "spin") { parentPort.postMessage(0); for (;;); }`,
  });
  passed(run(project, ["node", "test/tree.js", "fork", "worker", "fork", "worker", "worker", "terminate", "spin"]));
  expect(visits(project)).toEqual({ "root.js": rootCounts(7) });
});

test("outedge/register by hand, by either flag, and under a run as well", () => {
  const project = createProject({
    "root.js": ROOT.esm,
    "other.cjs": ROOT.cjs,
    "test/main.js": `import { root } from "../root.js"; import other from "../other.cjs"; root(1); other.root(1);`,
  });
  const byHand = (flag) => [flag, "outedge/register", "test/main.js"];
  passed(project.node(byHand("--import"), { env: { OUTEDGE: "0" } }));
  expect(project.exists(".outedge")).toBe(false);
  passed(project.node(byHand("--import")));
  passed(project.node(byHand("--require")));
  expect(visits(project)).toEqual({ "root.js": rootCounts(2), "other.cjs": cjsRootCounts(2, 0, 2) });
  passed(run(project, ["node", "--frozen-intrinsics", ...byHand("--import")]));
  expect(visits(project)).toEqual({ "root.js": rootCounts(1), "other.cjs": cjsRootCounts(1) });
});

test("a file that an earlier loader has changed is named once", () => {
  const project = createProject({
    "root.cjs": ROOT.cjs,
    "test/main.cjs": `
      require.extensions[".cjs"] = (module, file) => module._compile("exports.root = () => {}", file);
      for (const _ of [1, 2]) { require("../root.cjs"); delete require.cache[require.resolve("../root.cjs")]; }`,
  });
  for (const { stderr } of [
    project.node(["-r", "outedge/register", "test/main.cjs"]),
    run(project, ["node", "test/main.cjs"]),
  ]) {
    expect(stderr.match(/root.cjs is not measured: another loader changed it first/g)).toHaveLength(1);
  }
});

test.each(["js", "cjs"])("a syntax error in a loaded .%s file is named, after Node's own error", (extension) => {
  const project = createProject({ [`main.${extension}`]: "let a = 1;\nlet = = 2;\n" });
  const { status, stderr } = run(project, ["node", `main.${extension}`]);
  expect(status).toBe(1);
  expect(stderr).toMatch(new RegExp(`SyntaxError.*\noutedge: main.${extension}:2:1: syntax error[^\n]*\n$`, "s"));
});

test("a Node without the insides that we rely on runs the program, and is named in one sentence", () => {
  const project = createProject({
    // This Node does need the member, so all the modules are loaded first, with measuring switched off.
    "main.js": `import Module from "node:module"; import "outedge/register";
      delete Module.prototype._compile; delete process.env.OUTEDGE;
      await import(import.meta.resolve("outedge/register") + "?again");
      console.log("ran");`,
  });
  const { status, stdout, stderr } = project.node(["main.js"], { env: { OUTEDGE: "0" } });
  expect([status, stdout]).toEqual([0, "ran\n"]);
  expect(stderr).toMatch(
    /^outedge: .*Node \S+ has no Module.prototype._compile, so its programs run unmeasured; .*\n$/,
  );
});
