import fs from "node:fs";
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { cjsRootCounts, passed, ROOT, rootCounts, run, STACK_FRAME, visits } from "./support.js";

/** Later versions of Node run TypeScript themselves, and then outedge's transpiler stands aside. */
const NODE = process.features.typescript ? ["node", "--no-experimental-strip-types"] : ["node"];

const TRACE = `root(4);
try { root(-1); } catch (error) { console.log((error as Error).stack!.match(/(?:root|main)\\.\\w+:\\d+/g)!.slice(0, 2).join()); }`;

test.each(["module", "commonjs", undefined])("main.ts runs with no loader, in a package of type %s", (type) => {
  const project = createProject({
    "package.json": { type },
    "tsconfig.json": {
      compilerOptions: { experimentalDecorators: true, paths: { "@/*": ["./src/*"] }, jsxFactory: "h" },
    },
    "src/root.ts": ROOT.ts,
    "src/old.cts": "export = { one: 1 as number };\n",
    "src/view/index.tsx": "const h = (tag: string) => tag;\nexport const view = <b />;\n",
    "src/model.ts": `export enum Colour { Red, Green }
      const named = (target: Function) => { console.log(target.name); };
      @named export class Model { constructor(readonly colour: Colour) {} }`,
    "src/worker.ts": `import { root } from "./root.js";\nroot(1 as number);`,
    "main.ts": `import { root } from "./src/root.js";
import { Colour, Model } from "@/model"; import { view } from "./src/view"; import old from "./src/old.cjs";
import { Worker } from "node:worker_threads";
${TRACE}
console.log(new Model(Colour.Green).colour, view, old.one, import.meta.url.endsWith("/main.ts"));
new Worker("./src/worker.ts");
${type === "commonjs" ? "" : "await null;"}`,
  });
  for (const _cache of ["cold", "warm"]) {
    expect(passed(run(project, [...NODE, "main.ts"])).stdout).toContain("Model\nroot.ts:2,main.ts:5\n1 b 1 true\n");
  }
  expect(visits(project)["src/root.ts"]).toEqual(rootCounts(2, 1));
});

test("TypeScript that Node can strip runs on any version", () => {
  const project = createProject({
    "root.ts": ROOT.ts,
    "old.cts": ROOT.cjs.replace("(n)", "(n: number)"),
    "main.ts": `import { root } from "./root.ts";\nimport old from "./old.cts"; old.root(1);\n${TRACE}`,
  });
  expect(passed(run(project, ["node", "main.ts"])).stdout).toContain("root.ts:2,main.ts:4\n");
  expect(visits(project)).toMatchObject({ "root.ts": rootCounts(1, 1), "old.cts": cjsRootCounts(1) });
});

test("what the transpiler cannot run or find fails by name", () => {
  const project = createProject({
    "awaits.cts": "\nawait null;",
    "lost.ts": `import "./nowhere.js";`,
    "styled.ts": `import "./a.css";`,
    "a.css": "",
    "root.ts": ROOT.ts,
    "test/all.ts": `for (const name of ["root.ts", "lost.ts", "styled.ts"]) await import("../" + name).catch((error) => console.log(error.code));
      await import("../awaits.cts");`,
  });
  const { status, stdout, stderr } = run(project, [...NODE, "test/all.ts"]);
  expect(status).toBe(1);
  expect(stdout).toContain("ERR_MODULE_NOT_FOUND\nERR_UNKNOWN_FILE_EXTENSION\n");
  expect(stderr).toMatch(/awaits.cts:2: Top-level await .*; correct it, or run it with a loader of your own/);
  expect(stderr).not.toMatch(STACK_FRAME);
});

const COMPILER = { strict: true, module: "nodenext", target: "es2022", types: [], skipLibCheck: true, lib: ["es2022"] };
// Type-checks only while conditions narrow, which counters can keep them from doing.
const NARROWING = `export const size = (x: string | undefined, y?: string): number => (x !== undefined && y !== undefined ? x.length + y.length : 0);\n`;

test.each([
  ["module", "tsx main.ts"],
  ["commonjs", "tsx main.ts"],
  ["module", "node --import tsx main.ts"],
  ["commonjs", "node --import tsx main.ts"],
  ["commonjs", "node --require tsx/cjs main.ts"],
  ["commonjs", "ts-node main.ts"],
  ["module", "node --enable-source-maps --loader ts-node/esm main.ts"],
])("the user's own loader compiles the counters: %s, %s", (type, command) => {
  const project = loaderProject(type);
  expect(passed(run(project, command.split(" "))).stdout).toContain("root.ts:2,main.ts:4\n");
  expect(visits(project)["root.ts"]).toEqual(rootCounts(1, 1));
});

test("outedge/register by hand, before tsx", () => {
  const project = loaderProject("module");
  passed(project.node(["--import", "outedge/register", "--import", "tsx", "main.ts"]));
  expect(visits(project)["root.ts"]).toEqual(rootCounts(1, 1));
});

function loaderProject(type) {
  const main = `import { root } from "./root.js";\ndeclare const console: { log(text: string): void };\n${TRACE}\n${NARROWING}`;
  return createProject(
    {
      "package.json": { type },
      "tsconfig.json": { compilerOptions: COMPILER, "ts-node": { experimentalResolver: true } },
      "root.ts": ROOT.ts,
      "main.ts": main,
    },
    { packages: ["tsx", "ts-node", "typescript"] },
  );
}

test("`paths` may lead into a folder of build output, and a package's types are never run", () => {
  const project = createProject({
    "tsconfig.json": { compilerOptions: { paths: { "@made/*": ["./build/*"] } } },
    "build/one.ts": "export const one: number = 1;\n",
    "typed/package.json": { exports: { types: "./index.d.ts", default: "./missing.js" } },
    "typed/index.d.ts": "export {};\n",
    "main.ts": `import { one } from "@made/one";
      console.log(one, await import("typed").then(() => "loaded", ({ code }) => code));`,
  });
  fs.symlinkSync(project.path("typed"), project.path("node_modules/typed"), "junction");
  expect(passed(run(project, [...NODE, "main.ts"])).stdout).toContain("1 ERR_MODULE_NOT_FOUND\n");
});
