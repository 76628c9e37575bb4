import { availableParallelism } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

// `npm test` names a copy of the build that counts its own points. Plain `vitest` tests the build in dist/.
const built = join(process.env.PACKAGE_UNDER_TEST ?? import.meta.dirname, "dist");

export default defineConfig({
  resolve: { tsconfigPaths: true, alias: [{ find: /^outedge\/(\w+)$/, replacement: join(built, "$1.mjs") }] },
  test: {
    include: ["test/**/*.test.js"],
    exclude: ["test/fixtures/**", "test/ecosystem/**"],
    // Most tests wait for a process or a browser.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
