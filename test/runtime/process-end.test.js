import { expect, test } from "vitest";
import { passed, ROOT, rootCounts, visits } from "../hosts/node/support.js";
import { createProject } from "../support/project.js";

const IDLE = `setInterval(() => {}, 1000); console.log("ready");`;
const MAIN = ["--require", "outedge/register", "test/main.js"];

function program(code) {
  const main = `import { root } from "../root.js";\nroot(1);\n${code}`;
  return createProject({ "root.js": ROOT.esm, "test/main.js": main }, { packages: ["signal-exit"] });
}

test.each([
  ["an exit listener", `process.on("exit", () => root(1));`, 0, 2],
  ["process.exit", `process.on("exit", () => root(1)); process.exit(3); root(1);`, 3, 2],
  ["process.exit in a listener", `process.on("exit", () => { root(1); process.exit(4); });`, 4, 2],
  ["an uncaught error", `process.on("exit", () => root(1)); setTimeout(() => { throw new Error(); });`, 1, 2],
  ["a rejection", "Promise.reject(new Error());", 1, 1],
  ["an await that never settles", "await new Promise(() => {});", 13, 1],
  ["removing every listener", "process.removeAllListeners(); root(1);", 0, 2],
  ["a library that restores process.emit", "process.emit = Object.getPrototypeOf(process).emit;", 0, 1],
  ["a signal to itself", "process.kill(process.pid); root(1);", "SIGTERM", 1],
  ["a signal to itself, by number", "process.kill(process.pid, 2); root(1);", "SIGINT", 1],
])("saves after %s", (_name, code, ending, calls) => {
  const project = program(code);
  const { status, signal } = project.node(MAIN);
  expect(status ?? signal).toBe(ending);
  expect(visits(project)).toEqual({ "root.js": rootCounts(calls) });
});

const LATER = "() => setTimeout(() => { root(1); process.exit(5); }, 50)";

test.each([
  ["SIGTERM", "no handler", "", "SIGTERM", 1],
  ["SIGINT", "no handler", "", "SIGINT", 1],
  ["SIGTERM", "a handler", `process.on("SIGTERM", ${LATER});`, 5, 2],
  ["SIGINT", "a handler that is first, and runs once", `process.prependOnceListener("SIGINT", ${LATER});`, 5, 2],
  [
    "SIGINT",
    "a handler that raises it again",
    `process.once("SIGINT", () => { root(1); process.kill(process.pid, "SIGINT"); });`,
    "SIGINT",
    2,
  ],
  ["SIGTERM", "signal-exit", `(await import("signal-exit")).onExit(() => { root(1); });`, "SIGTERM", 2],
])("saves on %s with %s", async (sent, _name, code, ending, calls) => {
  const project = program(`${code}\n${IDLE}`);
  const { child, until, ended } = project.start(MAIN);
  await until("ready");
  child.kill(sent);
  const { status, signal } = await ended;
  expect(status ?? signal).toBe(ending);
  expect(visits(project)).toEqual({ "root.js": rootCounts(calls) });
});

test("a second signal, once the handler has gone, saves and stops", async () => {
  const project = program(`process.once("SIGINT", () => { root(1); setImmediate(console.log, "again"); });\n${IDLE}`);
  const { child, until, ended } = project.start(MAIN);
  for (const word of ["ready", "again"]) {
    await until(word);
    child.kill("SIGINT");
  }
  expect((await ended).signal).toBe("SIGINT");
  expect(visits(project)).toEqual({ "root.js": rootCounts(2) });
});

test("with an interval, SIGKILL loses only what came after the last save", () => {
  const project = program(`import fs from "node:fs";
    const saves = new Set();
    setInterval(() => {
      if (fs.existsSync(".outedge")) saves.add(fs.statSync(".outedge/" + fs.readdirSync(".outedge")[0]).mtimeMs);
      if (saves.size === 3) { root(1); process.kill(process.pid, "SIGKILL"); }
    }, 5);`);
  expect(project.node(MAIN, { env: { OUTEDGE_SAVE_INTERVAL: "0.02" } }).signal).toBe("SIGKILL");
  expect(visits(project)).toEqual({ "root.js": rootCounts(1) });
});

test("an interval that is no number of seconds is named", () => {
  const { status, stderr } = program("").node(MAIN, { env: { OUTEDGE_SAVE_INTERVAL: "5s" } });
  expect(status).toBe(0);
  expect(stderr).toContain('OUTEDGE_SAVE_INTERVAL is "5s", and is ignored');
});

test("saves in the same place whatever the program has mocked", () => {
  const project =
    program(`import fs from "node:fs"; import crypto from "node:crypto"; import { syncBuiltinESMExports } from "node:module";
    const mock = () => { throw new Error("mocked"); };
    process.chdir("test");
    for (const module of [fs, crypto]) for (const name of Object.keys(module)) if (/Sync$|^random/.test(name)) module[name] = mock;
    syncBuiltinESMExports();
    Math.random = Date.now = process.cwd = globalThis.Date = globalThis.setTimeout = globalThis.setInterval = mock;
    process.env = { OUTEDGE_FILE: "elsewhere" };`);
  passed(project.node(MAIN));
  expect(visits(project)).toEqual({ "root.js": rootCounts(1) });
});

test("a folder that cannot be written gives one warning, and the program's status stands", () => {
  const project = program(`(await import("outedge/runtime")).save(); process.exitCode = 7;`);
  project.write({ ".outedge": "a file" });
  const { status, stderr } = project.node(MAIN);
  expect(status).toBe(7);
  expect(stderr).toMatch(/^outedge: warning: cannot save coverage data in .*\.outedge .*OUTEDGE_FILE.*\n$/);
});

test("64 processes that end at once lose no count", async () => {
  const project = createProject({
    "root.js": ROOT.esm,
    "test/main.js": `import { root } from "../copy/root.js"; root(1); console.log("ready"); process.stdin.resume();`,
  });
  passed(project.outedge(["instrument", "root.js", "-o", "copy"]));
  const all = Array.from({ length: 64 }, () => project.start(["--require", "outedge/runtime", "test/main.js"]));
  await Promise.all(all.map(({ until }) => until("ready")));
  for (const { child } of all) child.stdin.end();
  await Promise.all(all.map(({ ended }) => ended));
  expect(project.list(".outedge")).toHaveLength(64);
  expect(visits(project)).toEqual({ "root.js": rootCounts(64) });
});
