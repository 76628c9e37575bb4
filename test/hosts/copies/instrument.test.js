import fs from "node:fs";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { passed, ROOT, rootCounts, run, visits } from "../node/support.js";

test("the copies run with outedge/runtime, and count once under a run", () => {
  const project = createProject({
    "src/root.js": ROOT.esm,
    "src/[é b]/main.js": `#!/usr/bin/env node\nimport { root } from "../root.js";\nroot(1);\n`,
    "src/data.bin": Buffer.from([0, 255]),
    "src/root.test.js": "test();",
    "src/.data/a.json": "1",
    "src/view.vue": "<template />",
    "src/wide.js": Buffer.from(`\ufeff${ROOT.esm}`, "utf16le"),
    "src/latin.js": Buffer.from("// caf\xe9\n", "latin1"),
  });
  fs.chmodSync(project.path("src/[é b]/main.js"), 0o755);
  const { stdout, stderr } = project.outedge(["instrument", "src", "src/[é b]", "-o", "out"]);
  expect(stdout).toBe("Instrumented 4 files into out\n");
  expect(stderr).toMatch(/src\/latin.js is not UTF-8.*\n.*src\/view.vue/);
  expect(project.read("out/src/root.test.js")).toBe("test();");
  expect(project.read("out/src/.data/a.json")).toBe("1");
  expect([...fs.readFileSync(project.path("out/src/data.bin"))]).toEqual([0, 255]);
  expect(fs.statSync(project.path("out/src/[é b]/main.js")).mode).toBe(
    fs.statSync(project.path("src/[é b]/main.js")).mode,
  );

  const counts = { "src/root.js": rootCounts(1), "src/[é b]/main.js": [1, 1] };
  passed(project.node(["--import", "outedge/runtime", "out/src/[é b]/main.js"]));
  passed(project.node(["--import", "outedge/runtime", "out/src/wide.js"]));
  expect(visits(project)).toEqual({ ...counts, "src/wide.js": rootCounts(0) });
  expect(run(project, ["node", "out/src/[é b]/main.js"]).status).toBe(0);
  expect(visits(project)).toMatchObject(counts);
});

test("a build that is named is copied with counters, although its map leads to sources", () => {
  const project = createProject({
    "src/root.ts": ROOT.ts,
    "lib/root.js": `${ROOT.esm}\n//# sourceMappingURL=root.js.map`,
    "lib/root.js.map": { version: 3, sources: ["../src/root.ts"], names: [], mappings: "AAAA" },
  });
  expect(passed(project.outedge(["instrument", "lib", "-o", "out"])).stdout).toBe("Instrumented 1 file into out\n");
});

test("TypeScript copies build with tsc --strict, and keep their line numbers", () => {
  const beginnings = [
    "// A comment\n",
    "\n",
    `import { root } from "./root.js"\n[root].pop()`,
    `import "./root.js"; // why\n`,
    "const a = 1;\r\n// why\r",
    "const a = 1\nlet b",
    "/** A comment */\n",
    "/*\n*/",
    `/// <reference lib="es2022" />\n`,
    `"use strict"\n`,
    "#!/usr/bin/env node\n",
    "interface A {}\n",
  ];
  const narrowing = "export const size = (x?: string, y?: string): number => x && y ? x.length + y.length : 0;";
  const files = beginnings.map((text, index) => [`src/file${index}.ts`, `${text}\n\n${narrowing} // fourth\n`]);
  const project = createProject({
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        noUnusedLocals: true,
        module: "nodenext",
        types: [],
        lib: ["es2022"],
        outDir: "dist",
        rootDir: "out",
      },
      include: ["out"],
    },
    "src/root.ts": ROOT.ts,
    "src/text.ts": "export const text = `a,\n\nb`;\n",
    "src/main.ts": `import { root } from "./root.js";\nroot(1);\n`,
    ...Object.fromEntries(files),
  });
  passed(project.outedge(["instrument", "src", "-o", "out"]));
  const lineOf = (path) =>
    project
      .read(`out/${path}`)
      .split("\n")
      .findIndex((line) => line.includes("// fourth")) + 1;
  expect(files.map(([path], index) => [beginnings[index], lineOf(path)])).toEqual(
    beginnings.map((first) => [first, 4]),
  );
  expect(project.read("out/src/text.ts")).toContain("`a,\n\nb`");
  passed(project.exec("tsc", []));
  passed(project.node(["--import", "outedge/runtime", "dist/src/main.js"]));
  expect(visits(project)).toEqual({ "src/root.ts": rootCounts(1), "src/main.ts": [1, 1] });
});

test("bad input is named, and nothing is written", () => {
  const project = createProject({ "src/a.js": ROOT.esm, "src/b.js": "let = = 1;", "docs/a.md": "" });
  for (const [args, message] of [
    [["src", "-o", "out"], "src/b.js:1:"],
    [["nowhere", "-o", "out"], "nowhere: no such file or folder"],
    [["..", "-o", "out"], "lies outside the project"],
    [["docs", "-o", "out"], "no source to instrument in docs"],
    [[".", "-o", "."], "holds the sources"],
  ]) {
    expect(project.outedge(["instrument", ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
  expect(project.exists("out")).toBe(false);
});

test("no link in the output folder leads a copy over its source", () => {
  const project = createProject({ "src/a.js": ROOT.esm, "soft/keep": "", "hard/src/keep": "" });
  fs.symlinkSync(project.path("src"), project.path("soft/src"), "junction");
  fs.linkSync(project.path("src/a.js"), project.path("hard/src/a.js"));
  for (const output of ["soft", "hard"]) {
    const { status, stderr } = project.outedge(["instrument", "src", "-o", output]);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("holds the sources") });
  }
  expect(project.read("src/a.js")).toBe(ROOT.esm);
});
