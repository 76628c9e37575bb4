// Which files count as built, and what is said when their visits cannot be counted.
import { utimesSync } from "node:fs";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { tsc } from "./compilers.js";

const SOURCE = `export function half(n: number): number {
  if (n < 0) throw new Error("negative");
  return n * 0.5;
}
`;
const ONE_VISIT = [
  "1:7 function 1",
  "2:2 statement 1",
  "2:2 branch 1",
  "2:13 statement 0",
  "2:13 branch 0",
  "2:19 out-edge 0",
  "3:2 statement 1",
];

/** The files of a source `src/NAME.ts` that is built to `FOLDER/NAME.js`. */
function built(name, { folder = "dist", now = SOURCE, ...options } = {}) {
  const { code, map } = tsc(options)(SOURCE, `${name}.ts`);
  return {
    [`${folder}/${name}.js`]: `${code}//# sourceMappingURL=${encodeURIComponent(name)}.js.map`,
    [`${folder}/${name}.js.map`]: { ...map, sourceRoot: "../src" },
    [`src/${name}.ts`]: now,
  };
}

const bundled = (name, source, content) => ({
  [`dist/${name}.js`]: `export const half = () => {};\n//# sourceMappingURL=${name}.js.map`,
  [`dist/${name}.js.map`]: { version: 3, sources: [source], sourcesContent: [content], mappings: "AAAA" },
});

const callAll = (files) => files.map((file) => `(await import("../${file}")).half(1);`).join("\n");
const visited = (counts) => Object.keys(counts).filter((path) => counts[path].some((point) => !point.endsWith(" 0")));

test("a build counts for its sources wherever it lies, and each that cannot is named with the cure", () => {
  const project = createProject({
    ...built("in lib", { folder: "lib" }),
    ...built("beside", { folder: "src" }),
    ...built("touched"),
    ...built("edited", { now: SOURCE.replace("0.5", "0.6") }),
    ...built("grown", { now: `${SOURCE}export const more = () => 1;\n` }),
    ...built("moved", { now: `// A new line.\n${SOURCE}` }),
    ...built("reworded", { now: SOURCE.replace("negative", "nugatory"), inlineSources: true }),
    ...built("stepped", { folder: "build" }),
    ...bundled("stepped", "../build/stepped.js", "what it held then"),
    ...bundled("component", "../src/A.vue"),
    "src/A.vue": "<template />",
    ...built("damaged"),
    "dist/damaged.js.map": "{",
    ...built("unparsed"),
    "dist/unparsed.js": `export const half = () => {};\nlet a; <b>;\n//# sourceMappingURL=unparsed.js.map`,
    "dist/bare.js": "export const half = () => {};",
    "dist/excluded.js": "export const half = () => {};",
    "dist/bare.test.js": "export const half = () => {};",
    "src/minified.ts": SOURCE,
    "outedge.config.json": { exclude: ["dist/excluded.js"] },
  });
  buildSync({
    absWorkingDir: project.root,
    entryPoints: ["src/minified.ts"],
    outdir: "dist",
    minify: true,
    sourcemap: true,
  });
  const later = new Date(Date.now() + 5000);
  for (const name of ["touched", "edited", "grown"]) utimesSync(project.path(`src/${name}.ts`), later, later);
  utimesSync(project.path("dist/moved.js"), later, later);
  const inDist = project.list("dist").filter((name) => name.endsWith(".js") && name !== "unparsed.js");
  const calls = callAll(["lib/in lib.js", "src/beside.js", ...inDist.map((name) => `dist/${name}`)]);
  project.write({ "test/main.js": `${calls}\nawait import("../dist/unparsed.js").catch(() => {});` });

  const { stderr, status } = project.outedge(["run", "--", process.execPath, "test/main.js"]);
  expect(status).toBe(0);
  expect(stderr.trim().split("\n")).toEqual([
    expect.stringMatching(/visits to dist\/unparsed.js are not counted \(dist\/unparsed.js:2:\d+: syntax error/),
    expect.stringContaining(
      "lack of a source map that leads to the sources: dist/bare.js, dist/damaged.js; build with",
    ),
    expect.stringContaining("because of minifying: dist/minified.js; test a build that is not minified"),
    expect.stringContaining(
      "stale, so visits are not counted for build/stepped.js (in dist/stepped.js), src/edited.ts (in dist/edited.js), src/grown.ts (in dist/grown.js), src/moved.ts (in dist/moved.js), src/reworded.ts (in dist/reworded.js); build again",
    ),
    expect.stringContaining("a compiled component is not counted: src/A.vue (in dist/component.js)"),
    expect.stringContaining("src/A.vue"),
  ]);
  const counts = project.counts();
  expect(Object.keys(counts).filter((path) => !path.endsWith(".ts"))).toEqual([]);
  expect(visited(counts)).toEqual(["src/beside.ts", "src/in lib.ts", "src/touched.ts"]);
  for (const path of visited(counts)) expect(counts[path].toSorted()).toEqual(ONE_VISIT.toSorted());
  expect(project.read("lib/in lib.js")).not.toContain("__cov");
  expect(project.outedge(["sources", "--why"]).stdout).toMatch(/lib\/in lib.js.*built from src\/in lib.ts/);
});

test("a build that `include` names is measured itself", () => {
  const project = createProject({ ...built("a"), "test/main.js": callAll(["dist/a.js"]) });
  project.outedge(["run", "--include", "dist/**", "--include", "src", "--", process.execPath, "test/main.js"]);
  expect(visited(project.counts())).toEqual(["dist/a.js"]);
});

test("a stack trace still leads to the source's line and column, also from the cache", () => {
  const project = createProject({
    ...built("a"),
    "test/main.js": `try { (await import("../dist/a.js")).half(-1); } catch (error) { console.log(error.stack); }`,
  });
  const run = () => project.outedge(["run", "--", process.execPath, "--enable-source-maps", "test/main.js"]);
  expect(run().stdout).toContain("src/a.ts:2:20)");
  expect(run().stdout).toContain("src/a.ts:2:20)");
});
