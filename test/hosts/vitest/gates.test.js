// Under `outedge run`, the gates are those that Vitest would have applied alone.
import { expect, test } from "vitest";
import { config, SUITE, vitestProject } from "./support.js";

const inPackage = (name, files) =>
  Object.fromEntries(
    Object.entries({ "package.json": { name, type: "module", scripts: { test: "vitest run" } }, ...files }).map(
      ([path, text]) => [`packages/${name}/${path}`, text],
    ),
  );

test("each package of a workspace is judged by its own thresholds, on its own sources", () => {
  const project = vitestProject({
    "package.json": { workspaces: ["packages/*"] },
    ...inPackage("a", { ...SUITE, "vitest.config.js": config('{ thresholds: { globs: { "src/sign.ts": 100 } } }') }),
    ...inPackage("b", { ...SUITE, "vitest.config.js": config(), "outedge.config.json": { thresholds: { min: 90 } } }),
  });
  const { status, output } = project.measure(["--", "npm", "test", "--workspaces"]);
  expect(status, output).toBe(1);
  expect(output).toMatch(/In packages.a:\nThe gate passed/);
  expect(output).toMatch(/In packages.b:\nfailed min: points at 5\/6 .*\n +packages.b.src.unloaded\.ts:1/);
});

test("a shard skips the thresholds in the settings, but not those in flags, and all shards together skip none", () => {
  const project = vitestProject({ ...SUITE, "vitest.config.js": config("{ thresholds: { min: 90 } }") });
  const shard = (index) => `vitest run --shard=${index}/2`;
  const alone = project.measure(["--", ...shard(1).split(" ")]);
  expect(alone).toMatchObject({ status: 0, stderr: expect.stringContaining("the gate is not applied to a shard") });
  const flagged = project.measure(["--min", "70", "--", ...shard(1).split(" ")]);
  expect(flagged).toMatchObject({ status: 1, stdout: expect.stringContaining("short of 70%") });
  project.write({ "package.json": { type: "module", scripts: { test: `${shard(1)} && ${shard(2)}` } } });
  const both = project.measure(["--", "npm", "test"]);
  expect(both).toMatchObject({ status: 1, stdout: expect.stringContaining("5/6 (83.33%), 1 point short of 90%") });
});

test("a run of only the related tests skips the thresholds in the settings", () => {
  const project = vitestProject({ ...SUITE, "vitest.config.js": config("{ thresholds: { min: 100 } }") });
  const { status, output } = project.vitest(["related", "--run", "src/sign.ts"]);
  expect(status, output).toBe(0);
  expect(output).toContain("Coverage: 5/6");
  expect(output).toContain("the gate is not applied to a run of only the changed, related or failed tests");
});
