// What other tools do to a process. test/ecosystem/node has the tools themselves.
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { cjsRootCounts, passed, ROOT, rootCounts, run, visits } from "./support.js";

test("spies on the disk see none of our work, and mocks that stay in place lose none of it", () => {
  const project = createProject({
    "root.cjs": ROOT.cjs,
    "faked.cjs": ROOT.cjs,
    "test/main.cjs": `
      const fs = require("node:fs");
      const { readFileSync } = fs;
      const seen = [];
      fs.readFileSync = (file, ...rest) => (seen.push(file), readFileSync(file, ...rest));
      require("../root.cjs").root(1);
      console.log(seen.length);

      const binding = process.binding("fs");
      const { readFileUtf8 } = binding;
      binding.readFileUtf8 = (file, flags) => file.endsWith("faked.cjs") ? "exports.root = 'fake';" : readFileUtf8(file, flags);
      console.log(require("../faked.cjs").root);
      for (const name of ["open", "mkdir", "rename", "unlink"]) binding[name] = () => { throw new Error("mocked"); };`,
  });
  expect(passed(run(project, ["node", "test/main.cjs"])).stdout).toMatch(/^1\nfake\n/);
  expect(visits(project)).toEqual({ "root.cjs": cjsRootCounts(1), "faked.cjs": cjsRootCounts(0, 0, 0) });
});

test("a process with no right to write runs, and says that it could not save", () => {
  const project = createProject({
    "root.js": `${ROOT.esm}// ${"long ".repeat(4000)}\n`,
    "test/main.js": `import { root } from "../root.js"; console.log(root(4));`,
    "test/main.cjs": `require("./main.js");`,
  });
  const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
  const guarded = [flag, "--allow-fs-read=*", process.features.require_module ? "test/main.cjs" : "test/main.js"];
  const byHand = project.node(["--require", "outedge/register", ...guarded]);
  expect([byHand.status, byHand.stdout]).toEqual([0, "2\n"]);
  expect(byHand.stderr).toContain("cannot save coverage data");
  passed(run(project, ["node", "--allow-fs-write=*", ...guarded]));
  expect(visits(project)).toEqual({ "root.js": rootCounts(1) });
});

test("a loader that drops the counters, and V8's coverage, are named", () => {
  const project = createProject({
    "root.cjs": ROOT.cjs,
    "test/main.cjs": `
      require.extensions[".cjs"] = (module, file) => {
        if (!file.endsWith("root.cjs")) return require.extensions[".js"](module, file);
        require("node:fs").readFileSync(file, "utf8");
        module._compile("exports.cached = true;", file);
      };
      require("../root.cjs");`,
  });
  const { stderr } = run(project, ["node", "test/main.cjs"], { env: { NODE_V8_COVERAGE: project.path("v8") } });
  expect(stderr).toContain("root.cjs is not measured: a loader ran it from its cache");
  expect(stderr).toMatch(/V8's coverage .* measures too/);
});
