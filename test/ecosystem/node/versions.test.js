// Each version of Node loads modules in its own way.
import { describe, expect, test } from "vitest";
import { cjsRootCounts, passed, ROOT, rootCounts, visits } from "../../hosts/node/support.js";
import { projectOn } from "./support.js";

describe.each([22, 24, 26])("Node %i", (version) => {
  test("every way to load a module counts once, and the program reads its own source as written", () => {
    const project = projectOn(version, {
      "imported.js": ROOT.esm,
      "imported.cjs": ROOT.cjs,
      "required.js": ROOT.esm,
      "required.cjs": ROOT.cjs,
      "stripped.ts": ROOT.ts,
      "stripped.cts": ROOT.cjs.replace("(n)", "(n: number)"),
      "test/worker.js": `import { root } from "../imported.js"; root(1);`,
      "test/all.test.js": `
        import { readFileSync } from "node:fs"; import { createRequire } from "node:module"; import { Worker } from "node:worker_threads";
        import { root as a } from "../imported.js"; import { root as b } from "../imported.cjs"; import { root as c } from "../stripped.ts";
        const require = createRequire(import.meta.url);
        for (const root of [a, b, c, ...["required.js", "required.cjs", "stripped.cts"].map((name) => require("../" + name).root)]) root(1);
        try { a(-1); } catch (error) { console.log(process.versions.node.split(".")[0], error.stack.match(/imported\\.js:\\d+/)[0]); }
        console.log(readFileSync(new URL("../imported.js", import.meta.url)).length);
        new Worker(new URL("worker.js", import.meta.url));`,
    });
    const { stdout } = passed(project.measured("node --test --test-reporter=spec test/all.test.js"));
    expect(stdout).toContain(`${version} imported.js:2\n${ROOT.esm.length}\n`);
    expect(visits(project)).toEqual({
      "imported.js": rootCounts(2, 1),
      "imported.cjs": cjsRootCounts(1),
      "required.js": rootCounts(1),
      "required.cjs": cjsRootCounts(1),
      "stripped.ts": rootCounts(1),
      "stripped.cts": cjsRootCounts(1),
    });
  });

  test("tsx, our own transpiler, and outedge/register by hand", () => {
    const use = `import { root } from "../root.ts"; root(1);`;
    const project = projectOn(
      version,
      { "root.ts": ROOT.ts, "test/main.ts": use, "test/main.cts": use, "test/main.tsx": use },
      ["tsx"],
    );
    passed(project.measured("node --import tsx test/main.ts && node --import tsx test/main.cts && node test/main.tsx"));
    passed(project.plain("node --import outedge/register --import tsx test/main.ts"));
    expect(visits(project)).toEqual({ "root.ts": rootCounts(4) });
  });

  test("the compile cache keeps plain and measured runs apart, and --permission stops no program", () => {
    const project = projectOn(version, {
      "root.ts": ROOT.ts,
      "test/main.js": `import { root } from "../root.ts"; root(1); console.log(String(root).includes("__cov"));`,
    });
    const cached = "NODE_COMPILE_CACHE=.compiled node test/main.js";
    expect(project.plain(cached).stdout).toBe("false\n");
    const { stdout, stderr } = project.measured(`${cached} && node --permission --allow-fs-read='*' test/main.js`);
    expect(stdout).toMatch(/^true\ntrue\n/);
    expect(stderr).toContain("cannot save coverage data");
    expect(project.plain(cached).stdout).toBe("false\n");
    expect(visits(project)).toEqual({ "root.ts": rootCounts(1) });
  });
});

test("a process that lacks a right to be measured runs, and the right is named", () => {
  const project = projectOn(24, {
    "root.js": ROOT.esm,
    "main.js": `import { root } from "./root.js"; console.log(root(4));`,
  });
  const { stdout, stderr } = project.measured(
    "node --permission --allow-fs-read=$PWD main.js && node --permission --allow-fs-read='*' --allow-fs-write='*' main.js",
  );
  expect(stdout).toMatch(/^2\n2\n/);
  expect(stderr).toContain("a process under --permission is not measured; add --allow-fs-read=");
  expect(stderr).toContain("main.js: cannot be instrumented (under --permission, outedge needs --allow-addons)");
});
