// `--per-test` and `--affected` under Vitest 2.
import { test } from "vitest";
import { checkAffected, checkPerTest } from "../../run/tests/cases.js";
import { RUNNERS } from "../../run/tests/runners.js";

const runner = { ...RUNNERS.Vitest, command: ["vitest", "run", "--globals"], from: import.meta.dirname };

test("each point knows its tests", () => void checkPerTest(runner));

test("only the affected test files run", () => void checkAffected(runner));
