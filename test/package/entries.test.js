import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { createProject } from "../support/project.js";

const entries = Object.keys(manifest.exports).filter((entry) => !entry.endsWith(".json"));

test.each(entries.map((entry) => `outedge${entry.slice(1)}`))("%s is the same to `require` as to `import`", (name) => {
  const project = createProject();
  const shapeOf = (loaded, ...flags) => {
    const print = `const entry = ${loaded}, main = entry.default ?? entry;
      console.log(typeof main, Object.entries(main).map(([name, value]) => name + ": " + typeof value).sort());`;
    const { status, stdout, stderr } = project.node([...flags, "-e", print]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return stdout;
  };
  const required = shapeOf(`require("${name}")`, "--input-type=commonjs");
  expect(required).toBe(shapeOf(`await import("${name}")`, "--input-type=module"));
});
