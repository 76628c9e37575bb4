// `--per-test` and `--affected` under later versions of `node --test`, and through a loader.
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkAffected, checkPerTest } from "../../run/tests/cases.js";
import { projectFor, RUNNERS } from "../../run/tests/runners.js";
import { modules } from "./support.js";

const nodeOf = (version) => (version ? join(modules, `node-${version}/bin/node`) : process.execPath);

test.each([22, 26])("on Node %i, each point knows its tests", (version) => {
  checkPerTest({ ...RUNNERS["node --test"], command: [nodeOf(version), "--test"] });
});

test("on Node 24, only the affected test files run, and the report is a full run's", () => {
  checkAffected({ ...RUNNERS["node --test"], command: [nodeOf(24), "--test"], node: nodeOf(24) });
});

test.each([
  [undefined, "--import=tsx"],
  [24, "--import=tsx"],
  [22, "--no-warnings"],
  [26, "--no-warnings"],
])("on Node %s with %s, an edit to a function reaches only the test file that entered it", (version, flag) => {
  const testFile = (name) => `import fs from "node:fs"; import { test } from "node:test";
import { ${name} } from "../src/math.ts"; import "./helper.ts";
fs.appendFileSync("ran.log", "${name} "); test("${name}", () => void ${name}(2));`;
  const command = [nodeOf(version), flag, "--test", "test/half.test.ts", "test/twice.test.ts"];
  const project = projectFor(
    { command, node: command[0], packages: ["tsx"], isModule: true, from: import.meta.dirname },
    {
      "src/math.ts": "export const half = (a: number) => a / 2;\nexport const twice = (a: number) => a * 2;\n",
      "test/helper.ts": "export const one = 1;",
      "test/half.test.ts": testFile("half"),
      "test/twice.test.ts": testFile("twice"),
    },
  );
  const first = project.run(["--affected"]);
  project.edit("src/math.ts", "a / 2", "a / 4");
  expect(project.run(["--affected"])).toMatchObject({ status: 0, ran: "half", report: first.report });
  project.edit("test/helper.ts", "1", "2");
  expect(project.affected("--why")[0]).toBe("test/half.test.ts: loaded test/helper.ts, which changed");
});
