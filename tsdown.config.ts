import { defineConfig, type UserConfig } from "tsdown";

const shared: UserConfig = { platform: "node", target: "node20", fixedExtension: true, logLevel: "warn" };

export default defineConfig([
  {
    ...shared,
    entry: {
      cli: "packages/cli/src/main.ts",
      report: "packages/report/src/index.ts",
    },
    format: "esm",
  },
]);
