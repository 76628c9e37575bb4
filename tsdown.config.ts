import { defineConfig, type UserConfig } from "tsdown";
import { pageAssets } from "./scripts/page-assets.ts";

const shared: UserConfig = {
  platform: "node",
  target: "node20",
  fixedExtension: true,
  logLevel: "warn",
  plugins: [pageAssets()],
};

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
