import { expect, test } from "vitest";
import { passed, ROOT, rootCounts, visits } from "../hosts/node/support.js";
import { createProject } from "../support/project.js";

const IMPORTS = `import assert from "node:assert/strict"; import fs from "node:fs"; import { root } from "../root.js";
  import { data, registerFile, resetCounters, save, serialize, setOutputPrefix } from "outedge/runtime";`;

function runScript(code, options) {
  const project = createProject({ "root.js": ROOT.esm, "test/main.js": `${IMPORTS}\n${code}` });
  passed(project.node(["--import", "outedge/register", "test/main.js"], options));
  return project;
}

test("save replaces the last save, and a new prefix moves the file", () => {
  const project = runScript(`
    root(1); const first = save();
    root(1); assert.equal(save(), first);
    assert.equal(fs.readFileSync(first, "utf8"), serialize());
    assert.equal(serialize(data()), serialize());
    assert.throws(() => setOutputPrefix(""), /takes the start of a path/);
    setOutputPrefix("data/api"); root(1);`);
  expect(project.list(".outedge")).toEqual([]);
  expect(project.list("data")).toEqual([expect.stringMatching(/^api-[0-9a-f]{16}\.coverage$/)]);
  expect(visits(project, "data")).toEqual({ "root.js": rootCounts(3) });
});

test("OUTEDGE_FILE wins over setOutputPrefix", () => {
  const project = runScript(`setOutputPrefix("data/api"); root(1);`, { env: { OUTEDGE_FILE: "fixed/" } });
  expect(project.exists("data")).toBe(false);
  expect(visits(project, "fixed")).toEqual({ "root.js": rootCounts(1) });
});

test("resetCounters drops what is not saved, and keeps what is", () => {
  const project = runScript(`
    const counts = () => data().sources[0].points.map(({ count }) => count);
    root(1); save(); root(1); root(1);
    assert.deepEqual(counts(), ${JSON.stringify(rootCounts(3))});
    resetCounters();
    assert.deepEqual(counts(), ${JSON.stringify(rootCounts(0))});
    root(1);`);
  expect(visits(project)).toEqual({ "root.js": rootCounts(2) });
});

test("a terminated worker's prefix and reset hold too", () => {
  const project = runScript(`import { isMainThread, parentPort, Worker } from "node:worker_threads";
    if (isMainThread) {
      const worker = new Worker(new URL(import.meta.url));
      worker.on("message", () => worker.terminate());
    } else {
      root(1); save();
      resetCounters(); setOutputPrefix("worker/"); root(1); root(1);
      parentPort.postMessage(0);
      for (;;);
    }`);
  expect(visits(project)).toEqual({ "root.js": rootCounts(1) });
  expect(visits(project, "worker")).toEqual({ "root.js": rootCounts(2) });
});

test("registerFile counts for a rewriter of your own, through either copy of the runtime", () => {
  const project = createProject({
    "main.cjs": `const assert = require("node:assert/strict");
      const at = (kind, form, column) => ({ kind, form, line: 1, column, endLine: 1, endColumn: 9 });
      const file = { path: "é.lisp", hash: "1", points: [at("statement", "statement", 0), at("out-edge", "call", 2)] };
      const runtime = require("outedge/runtime");
      assert.equal(runtime.save(), undefined);
      const visit = runtime.registerFile(file);
      visit(0); visit(1);
      assert.throws(() => visit(2), /has 2 points, and none at index 2/);
      import("outedge/runtime").then(({ registerFile }) => registerFile(file)(0));`,
  });
  passed(project.node(["main.cjs"]));
  expect(project.list(".outedge")).toHaveLength(1);
  expect(project.counts()).toEqual({ "é.lisp": ["1:0 statement 2", "1:2 out-edge 1"] });
});
