// `--per-test` and `--affected` under Jest 27.
import { expect, test } from "vitest";
import { checkAffected, checkPerTest } from "../../run/tests/cases.js";
import { projectFor, RUNNERS } from "../../run/tests/runners.js";

const runner = { ...RUNNERS.Jest, startsWhileLoading: true, from: import.meta.dirname };

test("each point knows its tests", () => void checkPerTest(runner));

test("only the affected test files run", () => void checkAffected(runner));

test("under ts-jest, a test file depends on the types that it imports", () => {
  const testFile = (name, text) =>
    `declare const test: Function, require: Function; require("fs").appendFileSync("ran.log", "${name} ");\n${text}`;
  const project = projectFor(
    { ...runner, packages: ["jest", "ts-jest", "typescript"] },
    {
      "package.json": { jest: { preset: "ts-jest" } },
      "tsconfig.json": { compilerOptions: { types: [], lib: ["es5"], skipLibCheck: true } },
      "src/sizes.ts": "export const enum Size { Small = 1 }",
      "src/one.ts": "export const one = () => 1;",
      "test/size.test.ts": testFile("size", 'import { Size } from "../src/sizes"; test("a", () => void Size.Small);'),
      "test/one.test.ts": testFile("one", 'import { one } from "../src/one"; test("a", () => void one());'),
    },
  );
  expect(project.run(["--affected"])).toMatchObject({ status: 0, ran: "one size" });
  project.edit("src/sizes.ts", "= 1", "= 2");
  expect(project.affected("--why")).toEqual(["test/size.test.ts: loaded src/sizes.ts, which changed"]);
});
