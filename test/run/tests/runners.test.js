import { test } from "vitest";
import { checkAffected, checkPerTest } from "./cases.js";
import { RUNNERS } from "./runners.js";

test.each(Object.keys(RUNNERS))("under %s, each point knows its tests", (name) => void checkPerTest(RUNNERS[name]));

test.each(["Vitest", "Jest"])(
  "under %s, only the affected test files run, and the report is a full run's",
  (name) => void checkAffected(RUNNERS[name]),
);
