// The second suite: the same helpers and settings as the first, on the tests in this folder.
import { join } from "node:path";
import first from "../../vitest.config.ts";

export default {
  ...first,
  root: join(import.meta.dirname, "../.."),
  test: {
    ...first.test,
    include: ["test/ecosystem/*/*.test.js"],
    exclude: [],
    maxWorkers: "100%",
    testTimeout: 300_000,
  },
};
