import { expect, test } from "vitest";
import { config, headlines, SIGN, signCounts, vitestProject } from "../../hosts/vitest/support.js";

const POOLS = ["forks", "threads", "vmForks", "vmThreads"];

/** One Vitest project for each pool, with isolation on and off, and a source of its own. */
function everyPool(withPlugin) {
  const files = {};
  const projects = [];
  const expected = {};
  for (const pool of POOLS) {
    for (const isolate of [true, false]) {
      const name = `${pool}-${isolate}`;
      projects.push({ test: { name, pool, isolate, maxWorkers: 1, include: [`test/${name}/*.test.ts`] } });
      files[`src/${name}.ts`] = SIGN;
      // However the pool shares modules, each file loads the source twice.
      for (const argument of [-1, 1]) {
        files[`test/${name}/${argument}.test.ts`] = `import { test, vi } from "vitest";
test.each([1, 2])("sign", async () => {
  vi.resetModules();
  (await import("../../src/${name}.ts")).sign(${argument});
});
`;
      }
      expected[`src/${name}.ts`] = signCounts(4, 2, 2);
    }
  }
  const options = JSON.stringify({ projects });
  files["vitest.config.js"] = withPlugin ? config("", options) : `export default { test: ${options} };`;
  return { project: vitestProject(files), expected };
}

test("every pool counts each visit once, with isolation on and off", () => {
  const { project, expected } = everyPool(true);
  const { status, output } = project.vitest(["run"]);
  expect(status, output).toBe(0);
  expect(headlines(output)).toEqual(["40/40"]);
  expect(project.counts()).toEqual(expected);
});

test("and so under outedge run, with no plugin", () => {
  const { project, expected } = everyPool(false);
  const { status, output } = project.measure(["--", "vitest", "run"]);
  expect(status, output).toBe(0);
  expect(headlines(output)).toEqual(["40/40"]);
  expect(project.counts()).toEqual(expected);
});
