// What makes a test file affected. One recorded project is edited in many ways, and `outedge affected` judges each.
import fs from "node:fs";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { createProject } from "../../support/project.js";

const HEAD = `import assert from "node:assert"; import cp from "node:child_process"; import fs from "node:fs";
import { once } from "node:events"; import { Worker } from "node:worker_threads";\n`;

const FILES = {
  ".gitignore": "node_modules\ncoverage\n.outedge\nlocal.txt\n",
  "package-lock.json": "{}",
  "notes.txt": "",
  "local.txt": "ignored by git",
  "src/lib.js": `export function used() { return 1; }
export function outer() { return () => { return "inner"; }; }
export function unused(a = "fallback") { return "unused"; }
/* @coverage off */
export function uncounted() { return "uncounted"; }
export const optional = await import("./plugin.js").catch(() => undefined);
`,
  "src/job.js": 'function work() { return "work"; }\nwork();\n',
  "src/never-loaded.js": "export const a = 1;\n",
  "fixtures/a/one.txt": "1",
  "template/one.txt": "1",
  "test/lib.test.js": `${HEAD}import * as lib from "../src/lib.js"; lib.used(); lib.outer();`,
  "test/loads.test.js": `${HEAD}import "../src/lib.js";`,
  "test/files.test.js": `${HEAD}fs.readdirSync("fixtures", { recursive: true }); fs.existsSync("flag");
await fs.promises.readFile(new URL("../local.txt", import.meta.url));
fs.cpSync("template", "made", { recursive: true }); fs.readFileSync("made/one.txt"); fs.rmSync("made", { recursive: true });
fs.readFileSync("src/never-loaded.js");`,
  "test/thread.test.js": `${HEAD}await once(new Worker("./src/job.js"), "exit");`,
};

const RUN = ["run", "--affected", "--reporter", "summary", "--", process.execPath, "--test"];
const ALL = ["files", "lib", "loads", "thread"];
let project;

beforeAll(() => {
  project = createProject(FILES, { keep: true });
  project.exec("git", ["init", "--quiet"]);
  const { status, output } = project.outedge(RUN);
  expect(status, output).toBe(0);
});
afterAll(() => project.remove());

function reasons({ outedge }) {
  const lines = outedge(["affected", "--why"]).stdout.split("\n").slice(0, -1);
  return Object.fromEntries(lines.map((line) => /^test\/(\w+)\.test\.js: (.*)/.exec(line).slice(1)));
}

/** The edit is undone after the test. */
function after(files) {
  onTestFinished(() => {
    for (const name of Object.keys(files)) fs.rmSync(project.path(name), { force: true });
    project.write({ "package.json": { type: "module" }, ...FILES });
  });
  project.write(files);
  return reasons(project);
}

const lib = (from, to) => ({ "src/lib.js": FILES["src/lib.js"].replace(from, to) });
const each = (names, reason) => Object.fromEntries(names.map((name) => [name, reason]));
const LOADERS = each(["lib", "loads"], "loaded src/lib.js, which changed");

test.each([
  ["functions that nothing entered", lib(/"inner"|"unused"/g, "0"), {}],
  ["a default value", lib('"fallback"', "0"), LOADERS],
  ["a function that has no point", lib('"uncounted"', "0"), LOADERS],
  ["an import in a function that nothing entered", lib('"unused"', 'import("./job.js")'), LOADERS],
  ["a pragma", lib("export", "/** @jsx h */ export"), LOADERS],
  ["a syntax error", lib('"unused"', "("), LOADERS],
  [
    "an attribute",
    lib("return 1", "/* istanbul ignore next */ return 1"),
    { lib: "entered used in src/lib.js, which changed" },
  ],
  [
    "a worker's function, a comment in a source that is read, and a file that an import did not find",
    { "src/job.js": "// A job.\nfunction work() {}\nwork()", "src/never-loaded.js": "//", "src/plugin.js": "" },
    {
      thread: "entered work in src/job.js, which changed",
      files: "read src/never-loaded.js, which changed",
      ...each(["lib", "loads"], "may import src/plugin.js, which is new"),
    },
  ],
  ["a file that was looked for", { flag: "" }, { files: "read flag, which is new" }],
  ["a file that git ignores", { "local.txt": "" }, { files: "read local.txt, which changed" }],
  ["a file in a listed folder", { "fixtures/a/two.txt": "" }, { files: "read fixtures/**, which changed" }],
  ["a file in a copied folder", { "template/one.txt": "2" }, { files: "read template/one.txt, which changed" }],
  ["the lockfile", { "package-lock.json": "[]" }, each(ALL, "package-lock.json changed")],
  ["a file of no known use", { "notes.txt": "!" }, each(ALL, "notes.txt changed, and what depends on it is not known")],
])("%s", (_, files, expected) => {
  expect(after(files)).toEqual(expected);
});

test("the record serves in another folder, but not for another command or other settings, or once it is damaged", () => {
  const moved = createProject(FILES);
  fs.cpSync(project.path(".outedge"), moved.path(".outedge"), { recursive: true });
  fs.rmSync(moved.path("test/files.test.js"));
  expect(moved.outedge(RUN).stdout).toContain("Ran 0 of 3 test files; skipped 3");
  expect(moved.counts()).toEqual(project.counts());
  const command = [...RUN, "test/loads.test.js"];
  expect(moved.outedge(command).stdout).toContain("Ran every test file, because the command changed\n");
  expect(moved.outedge(command.toSpliced(1, 0, "--exclude", "src/job.js")).stdout).toContain("a setting changed\n");
  moved.write({ ".outedge/affected.record": "rubbish" });
  expect(reasons(moved).lib).toMatch(/^\.outedge.affected\.record cannot be read/);
});

test("a test file is not trusted where what it did was not all seen", () => {
  const doubtful = createProject({
    "src/server.js": 'console.log("up"); setInterval(() => {}, 1000);',
    "src/other.js": "export const a = 1;",
    "test/shell.test.js": `${HEAD}cp.execSync("cat src/other.js | sort");`,
    "test/kills.test.js": `${HEAD}const server = cp.spawn(process.execPath, ["src/server.js"]);
await once(server.stdout, "data"); server.kill("SIGKILL");`,
  });
  doubtful.outedge(RUN);
  doubtful.write({ "src/other.js": "" });
  expect(reasons(doubtful)).toEqual({
    kills: "started a process or thread that ended without saving its counts",
    shell: "started `cat src/other.js | sort`, whose reads cannot be seen, and src/other.js changed",
  });
});

test("a source that another part of the command runs may matter to any test", () => {
  const served = createProject({ "src/server.js": "function serve() { return 1; }\nserve();", "test/a.test.js": "" });
  served.outedge([...RUN.slice(0, -2), "sh", "-c", "node src/server.js && node --test"]);
  served.write({ "src/server.js": "function serve() { return 2; }\nserve();" });
  expect(reasons(served)).toEqual({ a: "code outside the tests loaded src/server.js, which changed" });
});

test("in TypeScript, a function's body may decide whether an import is loaded", () => {
  const text = 'import { effect } from "./effect.ts";\nexport function unused(a: typeof effect) { return a; }';
  const typed = createProject({
    "src/effect.ts": "export const effect = 1;",
    "src/lib.ts": text,
    "test/a.test.js":
      'import { execFileSync } from "node:child_process"; execFileSync(process.execPath, ["src/lib.ts"]);',
  });
  typed.outedge(RUN);
  typed.write({ "src/lib.ts": text.replace("return a", "return [a]") });
  expect(reasons(typed)).toEqual({});
  typed.write({ "src/lib.ts": text.replace("return a", "return effect") });
  expect(reasons(typed)).toEqual({ a: "loaded src/lib.ts, which changed" });
});

test("a command with no test runner says that it could not follow any tests", () => {
  const plain = createProject({ "main.js": "console.log(1);" });
  const { status, stderr } = plain.outedge(["run", "--per-test", "--", process.execPath, "main.js"]);
  expect([status, stderr]).toEqual([0, expect.stringContaining("no test is recorded, since the command started no")]);
  expect(plain.outedge(["tests", "main.js"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--per-test"),
  });
});
