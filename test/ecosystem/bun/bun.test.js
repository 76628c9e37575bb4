import fs from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { cjsRootCounts, passed, ROOT, rootCounts, visits } from "../../hosts/node/support.js";
import { checkout, createProject, packageDir } from "../../support/project.js";

const bin = join(import.meta.dirname, "node_modules/@oven/bun-linux-x64-baseline/bin");
const env = { PATH: [bin, dirname(process.execPath), process.env.PATH].join(delimiter), DO_NOT_TRACK: "1" };
const plain = (project, command) => project.exec("sh", ["-c", command], { env });
const measured = (project, command) =>
  project.outedge(["run", "--reporter", "summary", "--", "sh", "-c", command], { env });

const TEST = `import { expect, test } from "bun:test"; import { root } from "../src/(root).ts";
test("root", () => { expect(root(4)).toBe(2); expect(() => root(-1)).toThrow(); });`;

test.each([
  "bun test",
  "bun test --isolate",
  "bun test --parallel=2",
  "bun test --parallel=2 --no-isolate",
  "bun run test",
  "npm test",
])("%s", (command) => {
  const project = createProject({
    "package.json": { scripts: { test: "bun test" } },
    "src/(root).ts": ROOT.ts,
    "src/mocked.ts": ROOT.ts,
    "test/a.test.ts": TEST,
    "test/b.test.ts": TEST,
    "test/c.test.ts": `import { mock } from "bun:test"; mock.module("../src/mocked.ts", () => ({ root() {} }));
      (await import("../src/mocked.ts")).root(1);\n${TEST}`,
  });
  expect(passed(measured(project, command)).stderr).toContain(" 3 pass\n");
  expect(visits(project)).toEqual({ "src/(root).ts": rootCounts(3, 3), "src/mocked.ts": rootCounts(0) });
});

test("a program prints the same, and each way to load a source counts once", () => {
  const project = createProject({
    "package.json": {},
    "tsconfig.json": { compilerOptions: { jsx: "react", jsxFactory: "h", paths: { "@/*": ["./src/*"] } } },
    "src/root.ts": ROOT.ts,
    "src/view.tsx": "const h = (tag: string) => tag;\nexport const view = <b />;\n",
    "src/script.ts": `console.log(require("./zero.cjs") as number);\n`,
    "src/page.js": "alert();",
    "src/serve.ts": `import page from "./page.js" with { type: "text" }; console.log(page);\n`,
    "src/zero.cjs": "#!/usr/bin/env bun\nmodule.exports = 0;\n",
    "src/imported.js": ROOT.cjs,
    "src/required.js": ROOT.cjs,
    "src/marked.cjs":
      "exports.__esModule = true; exports.default = this === exports; exports.back = require('./cycle.cjs');\n",
    "src/cycle.cjs": "module.exports = require('./marked.cjs').default;\n",
    "src/throws.cjs": "throw new Error('thrown');\n",
    "test/worker.ts": `import { root } from "@/root"; root(1);`,
    "test/main.ts": `import { Worker as Thread } from "node:worker_threads";
      import { root } from "@/root"; import { view } from "@/view"; import "@/script"; import "@/serve";
      import imported, { root as named } from "@/imported"; import marked, { back } from "@/marked.cjs";
      console.log(view, named(4), imported === require("@/imported"), require("@/required").root(9), marked, back);
      for (const _ of [1, 2]) try { require("@/throws.cjs"); } catch (error) { console.log(error.message); }
      try { root(-1); } catch (error) { console.log(error.stack.match(/root.ts:\\d+/)[0]); }
      (await import("../src/root.ts?again")).root(1);
      new Thread("./test/worker.ts"); new Worker("./test/worker.ts");
      process.on("exit", () => root(1));`,
  });
  const { stdout } = passed(plain(project, "bun test/main.ts"));
  expect(stdout).toContain("0\nalert();\nb 2 true 3 true true\nthrown\nthrown\nroot.ts:2\n");
  expect(passed(measured(project, "bun test/main.ts")).stdout.split("\nCoverage:")[0]).toBe(stdout);
  expect(visits(project)).toMatchObject({
    "src/root.ts": rootCounts(4, 1),
    "src/imported.js": cjsRootCounts(1),
    "src/required.js": cjsRootCounts(1),
  });
});

test("counts are saved after process.exit, an uncaught error and SIGTERM, and merge with Node's", () => {
  const project = createProject({
    "root.js": ROOT.esm,
    "test/main.js": `import { root } from "../root.js"; root(1); eval(process.argv[2]);`,
  });
  const ends = ["process.exit(3)", "root(-1)", "setInterval(() => process.kill(process.pid), 1)"];
  const command = `${ends.map((end) => `bun test/main.js '${end}'; echo $?`).join(";")}; node test/main.js`;
  expect(measured(project, command).stdout).toMatch(/^3\n1\n143\n/);
  expect(visits(project)).toEqual({ "root.js": rootCounts(4, 1) });
});

test("a source that Bun loads without counters is named, and outedge/bun comes before the other preloads", () => {
  const project = createProject({
    "bunfig.toml": `[test]\npreload = ["./test/setup.ts"]\n`,
    "src/(root).ts": ROOT.ts,
    "src/typed.cts": "module.exports = 1 as number;\n",
    "test/setup.ts": `import { afterAll } from "bun:test"; import { root } from "../src/(root).ts"; afterAll(() => { root(1); });`,
    "test/a.test.ts": TEST,
    "test/typed.test.ts": `console.log("typed", require("../src/typed.cts"));`,
  });
  const { status, output } = measured(project, "bun test");
  expect(output).toContain("typed 1\n");
  expect(output).toContain('src/(root).ts: Bun loaded it before outedge; put "outedge/bun" first');
  expect(output).toContain("src/typed.cts: under Bun, CommonJS is measured only if it is plain JavaScript");
  expect(status).toBe(2);

  project.write({ "bunfig.toml": `[test]\npreload = ["outedge/bun", "./test/setup.ts"]\n` });
  passed(measured(project, "bun test a.test"));
  passed(plain(project, "bun test a.test"));
  expect(visits(project)["src/(root).ts"]).toEqual(rootCounts(2, 1));
  project.write({ "bunfig.toml": `[test]\npreload = ["outedge/bun"]\n` });
  passed(plain(project, "OUTEDGE=1 bun test a.test"));
  expect(visits(project)["src/(root).ts"]).toEqual(rootCounts(3, 2));
});

test("a source that the project's own plugin takes is named", () => {
  const project = createProject({
    "bunfig.toml": `[test]\npreload = ["./test/setup.ts"]\n`,
    "src/(root).ts": ROOT.ts,
    "src/taken.ts": ROOT.ts,
    "src/unloaded.ts": ROOT.ts,
    "test/setup.ts": `Bun.plugin({ name: "own", setup: (build) => build.onLoad({ filter: /taken/ }, () => ({ contents: "export {}", loader: "ts" })) });`,
    "test/a.test.ts": `import "../src/taken.ts"; ${TEST}`,
  });
  const { status, stderr } = measured(project, "bun test");
  expect(status).toBe(0);
  expect(stderr.match(/\S+(?=: Bun took its code from a plugin)/g)).toEqual(["src/taken.ts"]);
});

test("outedge may lie in a folder with a space, and a compiled program is left alone", () => {
  const project = createProject({ "root.ts": ROOT.ts, "test/main.ts": `import { root } from "../root"; root(1);` });
  fs.cpSync(join(packageDir, "dist"), project.path(".my tools/dist"), { recursive: true });
  fs.symlinkSync(join(checkout, "node_modules"), project.path(".my tools/node_modules"), "junction");
  const command = "bun build --compile test/main.ts --outfile compiled && ./compiled && bun test/main.ts";
  passed(project.node([".my tools/dist/cli.cjs", "run", "--reporter", "summary", "--", "sh", "-c", command], { env }));
  expect(visits(project)).toEqual({ "root.ts": rootCounts(1) });
});
