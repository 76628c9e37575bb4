import { statSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { instrument } from "outedge/instrument";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

const source = 'import { f } from "./lib/index.js"; f("é"); die();';
const library = { "lib/index.ts": 'export * from "./f.js";', "lib/f.js": "export function f() {}" };

function setUp() {
  const project = createProject(library);
  const run = (text = source, options = {}) =>
    instrument(text, { root: project.root, filename: "a.ts", cacheDir: "cache", ...options });
  const outEdges = (...args) => run(...args).points.filter(({ kind }) => kind === "out-edge").length;
  const entry = () => project.path(`cache/${project.list("cache")[0]}`);
  return { project, run, outEdges, entry };
}

test("a second run gives the same result without writing it again", () => {
  const { run, entry } = setUp();
  const first = run();
  const { ino } = statSync(entry());
  expect(run()).toEqual(first);
  expect(statSync(entry()).ino).toBe(ino);
  expect(first).toEqual(run(source, { cacheDir: undefined }));
});

test("the source, the settings and the files behind an import are all in the key", () => {
  const { project, outEdges } = setUp();
  expect(outEdges()).toBe(2);
  expect(outEdges(`${source} more();`)).toBe(3);
  expect(outEdges(source, { neverReturns: ["die"] })).toBe(1);
  expect(outEdges()).toBe(2);
  project.write({ "lib/f.js": "export function f() { throw 1; }" });
  expect(outEdges()).toBe(1);
  // The same import now leads to another file.
  project.write({ "lib/f.ts": "export function f() {}" });
  expect(outEdges()).toBe(2);
});

test("a damaged entry is a miss, and a folder that cannot be written costs nothing", () => {
  const { project, run, entry } = setUp();
  const first = run();
  const intact = project.read(`cache/${project.list("cache")[0]}`);
  for (const damaged of ["", intact.slice(0, -1), intact.replace("die()", "DIE()")]) {
    writeFileSync(entry(), damaged);
    expect(run()).toEqual(first);
  }
  expect(run(source, { cacheDir: "package.json" })).toEqual(first);
});

test("past its size limit, the oldest entries go, and nothing else", () => {
  const { project, run } = setUp();
  const [old, foreign] = [`cache/${"0".repeat(32)}`, "cache/notes.txt"];
  project.write({ [old]: "", [foreign]: "" });
  truncateSync(project.path(old), 300 * 1024 * 1024);
  for (const name of [old, foreign]) utimesSync(project.path(name), 1, 1);
  run();
  expect([project.exists(old), project.exists(foreign), project.list("cache").length]).toEqual([false, true, 2]);
});

test("processes that write at once all get the right result", async () => {
  const { project, run } = setUp();
  const script = `import { instrument } from "outedge/instrument";
    let code;
    for (let n = 20; n >= 0; n--) ({ code } = instrument(${JSON.stringify(source)} + " ".repeat(n), { filename: "a.ts", cacheDir: "cache" }));
    process.stdout.write(code);`;
  const ends = await Promise.all([1, 2, 3].map(() => project.start(["--input-type=module", "-e", script]).ended));
  expect(ends.map(({ output }) => output)).toEqual(Array(3).fill(run().code));
  expect(project.list("cache")).toHaveLength(1);
});
