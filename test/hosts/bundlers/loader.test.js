// test/ecosystem/next runs the loader in Rspack and Turbopack.
import { expect, test } from "vitest";
import { passed, ROOT, rootCounts, run, visits } from "../node/support.js";
import { bundlerProject } from "./support.js";

const BUILD = `import { promisify } from "node:util";
import webpack from "webpack";
const stats = await promisify(webpack)({
  entry: "./src/main.js", mode: "none", target: "node", cache: { type: "filesystem" },
  module: { rules: [
    { test: /text\\.js$/, type: "asset/source" },
    { test: /\\.js$/, enforce: "pre", loader: "outedge/loader", options: { exclude: ["src/main.js"] } },
  ] },
});
if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString());`;

test("outedge/loader takes settings as options, leaves assets alone, and is not served from a plain build's cache", () => {
  const project = bundlerProject({
    "src/root.js": ROOT.esm,
    "src/text.js": "text();",
    "src/main.js": `import { root } from "./root.js"; import text from "./text.js"; console.log(root(4), text);`,
    "test/build.mjs": BUILD,
  });
  passed(project.node(["test/build.mjs"]));
  expect(project.read("dist/main.js")).not.toContain("__outedge__");
  expect(passed(run(project, ["sh", "-c", "node test/build.mjs && node dist/main.js"])).stdout).toMatch(
    /^2 text\(\);\n/,
  );
  expect(visits(project)).toEqual({ "src/root.js": rootCounts(1), "src/text.js": [0, 0] });
});
