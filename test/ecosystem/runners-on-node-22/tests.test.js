// `--per-test` and `--affected` under Vitest 5.
import { join } from "node:path";
import { test } from "vitest";
import { checkAffected, checkPerTest } from "../../run/tests/cases.js";
import { RUNNERS } from "../../run/tests/runners.js";

const from = import.meta.dirname;
const runner = { ...RUNNERS.Vitest, from, node: join(from, "node_modules/.bin/node") };

test("each point knows its tests", () => void checkPerTest(runner));

test("only the affected test files run", () => void checkAffected(runner));
