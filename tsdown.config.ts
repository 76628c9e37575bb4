import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { globSync } from "tinyglobby";
import type { Rolldown, UserConfig } from "tsdown";
import { pageAssets } from "./scripts/page-assets.ts";

/** Cached results are good for one build only, whatever its version number says. */
const buildDigest = createHash("sha256");
for (const file of ["package.json", ...globSync("packages/*/src/**").sort()]) buildDigest.update(readFileSync(file));

const common: UserConfig = {
  platform: "node",
  target: "node20",
  fixedExtension: true,
  logLevel: "warn",
  dts: false,
  checks: { pluginTimings: false },
  define: { BUILD_DIGEST: JSON.stringify(buildDigest.digest("hex")) },
};

/** What package.json exports, for both `import` and `require`. */
const entries = {
  instrument: "packages/instrument/src/index.ts",
  runtime: "packages/runtime/src/index.ts",
  report: "packages/report/src/index.ts",
  vite: "packages/plugin/src/vite/index.ts",
  rollup: "packages/plugin/src/bundlers/rollup.ts",
  esbuild: "packages/plugin/src/bundlers/esbuild.ts",
  webpack: "packages/plugin/src/bundlers/webpack.ts",
  jest: "packages/plugin/src/jest/index.ts",
  register: "packages/plugin/src/node/register.ts",
  playwright: "packages/plugin/src/playwright/index.ts",
};

/** What our own code starts by its file name. */
const programs = {
  "esm-hooks": "packages/plugin/src/node/esm-hooks.ts",
  "deep-process": "packages/instrument/src/deep-process.ts",
};

/** These start with every measured command, and Node loads CommonJS sooner. */
const starters = { cli: "packages/cli/src/main.ts", preload: "packages/plugin/src/node/preload.ts" };

/** The wrapper's own `require` keeps a bundler from following Node's modules into a build for the browser. */
const LINK_START = "(function(process,require){if(!process||!process.versions||!process.versions.node)return;";
/** Once in a process, however many chunks it loads, and not where `outedge run` or `outedge/register` does the saving. */
const OLD_NODE =
  "if(!(require=process.getBuiltinModule)){if(!process.__outedge__&&!process.__outedgeWarned){process.__outedgeWarned=true;" +
  'console.error("outedge: warning: a measured build needs Node 20.16 or 22.3 to save its counts; upgrade, or start it with `outedge run`")}return}';
const LINK_END = "})(globalThis.process);";

/** `npm test` adds the plugins that measure our own code, and that of the report's pages. */
export function builds(plugins: Rolldown.Plugin[] = [], pagePlugins: Plugin[] = []): UserConfig[] {
  const shared: UserConfig = { ...common, plugins: [...plugins, pageAssets(pagePlugins)] };
  return [
    { ...shared, format: "esm", entry: { ...entries, ...programs }, dts: { entry: Object.values(entries) } },
    { ...shared, format: "cjs", entry: { ...entries, ...starters }, dts: { entry: Object.values(entries) } },
    // Each of these is one file, with nothing of Node's beside it.
    { ...shared, format: "esm", entry: { "runtime-browser": "packages/runtime/src/browser.ts" } },
    { ...shared, format: "esm", entry: { "vitest-handover": "packages/plugin/src/vite/handover.ts" } },
    { ...shared, format: "esm", entry: { "merge-vitest-handover": "packages/plugin/src/vite/handover.ts" } },
    {
      ...shared,
      format: "cjs",
      entry: { link: "packages/runtime/src/link.ts" },
      outExtensions: () => ({ js: ".js" }),
      minify: true,
      banner: LINK_START + OLD_NODE,
      footer: LINK_END,
    },
  ];
}

export default builds();
