import fs from "node:fs";
import { expect, test } from "vitest";
import { passed, ROOT, rootCounts, run, STACK_FRAME, visits } from "../hosts/node/support.js";
import { createProject } from "../support/project.js";
import { MAIN, program } from "./support.js";

test("reports, applies the gate, and passes on the command's failure", () => {
  const project = program("process.exitCode = Number(process.argv[2] ?? 0);");
  const { stdout } = passed(project.outedge(["run", "--min", "62", "--", ...MAIN]));
  expect(stdout).toContain("Coverage: 5/8 (62.50%)");
  expect(project.exists("coverage/index.html")).toBe(true);
  expect(run(project, MAIN, { flags: ["--min", "63"] }).status).toBe(1);
  expect(run(project, [...MAIN, "7"], { flags: ["--min", "63"] })).toMatchObject({
    status: 7,
    stdout: expect.stringContaining("5/8"),
  });
  expect(run(project, ["no-such-command"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no such command"),
  });
  expect(run(project, ["./root.js"])).toMatchObject({ status: 2, stderr: expect.stringContaining("put `node`") });
  expect(run(project, [""])).toMatchObject({ status: 2, stderr: expect.stringContaining("the command is empty") });
  const noTemporary = run(project, MAIN, { env: { TMPDIR: project.path("nowhere") } });
  expect(noTemporary).toMatchObject({ status: 2, stderr: expect.stringContaining("set TMPDIR") });
  // A command that never started has replaced nothing.
  expect(visits(project)).toEqual({ "root.js": rootCounts(1) });
  const off = run(project, [...MAIN, "3"], { env: { OUTEDGE: "0" } });
  expect(off).toMatchObject({ status: 3, stdout: "", stderr: expect.stringContaining("coverage is switched off") });
});

test("a run replaces the last one's data unless it appends, and deletes nothing else", () => {
  const project = program("", { ".outedge/notes.txt": "mine", ".outedge/kept/old.txt": "mine" });
  for (const flags of [[], [], ["--append"]]) passed(run(project, MAIN, { flags }));
  expect(visits(project)).toEqual({ "root.js": rootCounts(2) });
  project.write({ ".outedge/mine.coverage": "not outedge's" });
  expect(run(project, MAIN)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("mine.coverage: not an outedge data file"),
  });
  expect(project.list(".outedge")).toEqual([
    expect.stringMatching(/^\w{16}\.coverage$/),
    expect.stringMatching(/^\w{16}\.coverage$/),
    "kept",
    "mine.coverage",
    "notes.txt",
  ]);
});

test("OUTEDGE_FILE keeps each run's files apart, and a prefix that the program sets is followed", () => {
  const project = program(`process.chdir("test"); (await import("outedge/runtime")).setOutputPrefix("own/");`);
  for (const prefix of ["data/a", "data/a-2", "data/a", "folder/"])
    passed(run(project, MAIN, { env: { OUTEDGE_FILE: prefix } }));
  expect(visits(project, "data")).toEqual({ "root.js": rootCounts(2) });
  expect(visits(project, "folder")).toEqual({ "root.js": rootCounts(1) });
  expect(passed(run(project, MAIN)).stdout).toContain("Coverage: 5/8");
});

test("sources that nothing loads are at 0%; those that cannot be measured are named", () => {
  const project = program("", {
    "idle.ts": ROOT.ts,
    "wide.js": Buffer.from(`\ufeff${ROOT.esm}`, "utf16le"),
    "wide-be.js": Buffer.from(`\ufeff${ROOT.esm}`, "utf16le").swap16(),
    "latin.js": Buffer.from(`// caf\xe9\n${ROOT.esm}`, "latin1"),
    "broken.js": "\nlet = = 1;",
    ...Object.fromEntries([..."abcdef"].map((name) => [`${name}.vue`, "<template />"])),
  });
  const { status, stdout, stderr } = run(project, MAIN);
  expect(status).toBe(2);
  expect(stdout).toContain("Coverage: 5/40");
  expect(stderr).toMatch(/^outedge: broken.js:2:\d+: syntax error/m);
  expect(stderr.match(/6 files \(a.vue, b.vue, c.vue, d.vue, e.vue and 1 more\)/g)).toHaveLength(1);
  expect(stderr).not.toMatch(STACK_FRAME);
  const idle = rootCounts(0);
  expect(visits(project)).toEqual({
    "root.js": rootCounts(1),
    "idle.ts": idle,
    "wide.js": idle,
    "wide-be.js": idle,
    "latin.js": idle,
  });
});

test("a report's folder neither hides sources nor adds its own script to them", () => {
  const project = program("", { "idle.js": ROOT.esm, "lib/outedge/report.js": ROOT.esm });
  for (const folder of [".", "lib/pages", "elsewhere"]) {
    const { stdout } = passed(project.outedge(["run", "--report-dir", folder, "--", ...MAIN]));
    expect(stdout).toContain("Coverage: 5/24");
  }
});

test("npm workspaces, with paths from the root", () => {
  const member = (name) => ({ name, type: "module", main: "index.js", scripts: { test: "node test/main.js" } });
  const project = createProject({
    "package.json": { workspaces: ["packages/*"] },
    "packages/a/package.json": member("a"),
    "packages/a/index.js": ROOT.esm,
    "packages/a/test/main.js": `import { root } from "../index.js"; root(1);`,
    "packages/b/package.json": member("b"),
    "packages/b/test/main.js": `import { root } from "a"; root(1);`,
  });
  fs.symlinkSync(project.path("packages/a"), project.path("node_modules/a"), "junction");
  passed(run(project, ["npm", "test", "--workspaces"]));
  expect(visits(project)).toEqual({ "packages/a/index.js": rootCounts(2) });
});

test("when nothing was measured, says why and fails", () => {
  const project = program(`process.kill(process.pid, "SIGKILL");`);
  for (const [command, flags, status, why] of [
    [["npm", "--version"], [], 1, "the command started no Node program"],
    [["node", "-e", "0"], [], 1, "(tests, configs, dist and build are left out)"],
    [["node", "root.js"], ["--include", "src"], 1, 'that "include" names (src)'],
    [MAIN, [], 137, "a process was killed before it could save"],
  ]) {
    const result = run(project, command, { flags });
    expect(result.stderr).toContain("outedge: nothing was measured: ");
    expect(result).toMatchObject({ status, stderr: expect.stringContaining(why) });
  }
});

test("a folder that cannot be written gives one warning for all processes, and fails only a gate", () => {
  const project = program(`if (!process.send) (await import("node:child_process")).fork("test/main.js");`, {
    ".outedge": "a file",
  });
  const { status, stderr } = run(project, MAIN);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^outedge: warning: cannot save coverage data in .*\n$/);
  expect(run(project, MAIN, { flags: ["--min", "0"] }).status).toBe(1);
});

test("waits for a server that is stopped as the command ends, and names one that was killed", () => {
  const project = program(
    `const server = (await import("node:child_process")).fork("test/server.js");
    server.on("message", () => { server.kill(process.argv[2]); process.exit(); });`,
    {
      "test/server.js": `import { root } from "../root.js"; root(1); setInterval(() => {}, 1000);
        process.on("SIGTERM", () => setTimeout(() => { root(1); process.exit(); }, 200)); process.send(0);`,
    },
  );
  expect(passed(run(project, [...MAIN, "SIGTERM"])).stdout).toContain("Coverage: 5/8");
  expect(visits(project)).toEqual({ "root.js": rootCounts(3) });
  expect(run(project, [...MAIN, "SIGKILL"]).stderr).toContain("counts since the last save are missing from 1 process,");
});
