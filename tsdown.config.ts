import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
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
  // No module does anything by being loaded, so an import through a door brings in only what it names.
  treeshake: { moduleSideEffects: false },
  // Else each source's path stands in the output as a comment.
  inputOptions: { experimental: { attachDebugInfo: "none" } },
  checks: { pluginTimings: false },
  define: { BUILD_DIGEST: JSON.stringify(buildDigest.digest("hex")) },
};

/** What package.json exports, for both `import` and `require`. */
const entries = {
  instrument: "packages/instrument/src/public.ts",
  runtime: "packages/runtime/src/public.ts",
  report: "packages/report/src/public.ts",
  vite: "packages/hosts/src/vite/index.ts",
  rollup: "packages/hosts/src/rollup/index.ts",
  esbuild: "packages/hosts/src/esbuild/index.ts",
  webpack: "packages/hosts/src/webpack/index.ts",
  loader: "packages/hosts/src/loader/index.ts",
  jest: "packages/hosts/src/jest/index.ts",
  register: "packages/hosts/src/node/index.ts",
  bun: "packages/hosts/src/bun/index.ts",
  playwright: "packages/hosts/src/playwright/index.ts",
};

/** What our own code starts by its file name. */
const programs = {
  "import-hooks-thread": "packages/hosts/src/node/import-hooks-thread.ts",
  "vitest-node-api": "packages/hosts/src/vitest/node-api.ts",
  "vitest-ahead": "packages/hosts/src/vitest/ahead-process.ts",
  "deep-process": "packages/instrument/src/deep-process.ts",
};

/** These start with every measured command, and Node loads CommonJS sooner. */
const cli = "packages/cli/src/main.ts";
const joinRun = "packages/hosts/src/node/join-run.ts";

/** Loaded by its file name, on a miss in the cache. */
const rewriter = "packages/instrument/src/rewriter.ts";

/** What follows a runner's tests. Jest, and our own code, `require` these by their file names. */
const followers = {
  "tests-in-node": "packages/hosts/src/tests/in-node.ts",
  "runner-in-node": "packages/hosts/src/tests/runner-in-node.ts",
  "tests-in-vitest": "packages/hosts/src/vitest/in-worker.ts",
  "jest-runtime": "packages/hosts/src/jest/runtime.ts",
  "jest-sequencer": "packages/hosts/src/jest/sequencer.ts",
};

/** What `joinRun` imports late. It takes them from the main build, rather than bring a second copy of each. */
const joinedLate = {
  "vitest-session": "packages/hosts/src/vitest/provider.ts",
  "jest-suite": "packages/hosts/src/jest/suite.ts",
};

const fromMainBuild: Rolldown.Plugin = {
  name: "from-main-build",
  resolveId(specifier, importer = ".", { kind }) {
    const file = resolve(dirname(importer), specifier);
    const [name] = Object.entries(joinedLate).find(([, source]) => resolve(source) === file) ?? [];
    return kind === "dynamic-import" && name ? { id: `./${name}.cjs`, external: true } : undefined;
  },
};

const preloads = { preload: "packages/hosts/src/node/preload.ts", "bun-preload": "packages/hosts/src/bun/preload.ts" };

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
    {
      ...shared,
      format: "cjs",
      entry: { ...entries, ...followers, ...joinedLate, cli, rewriter },
      dts: { entry: Object.values(entries) },
    },
    // Every process of a run loads this, and one file loads sooner than thirty chunks.
    {
      ...shared,
      format: "cjs",
      entry: { "join-run": joinRun },
      plugins: [fromMainBuild, shared.plugins],
      outputOptions: { dynamicImportInCjs: false },
    },
    // Their own build, so that they share no chunk.
    { ...common, format: "cjs", entry: preloads },
    // Each of these is one file, with nothing of Node's beside it.
    { ...shared, format: "esm", entry: { "runtime-browser": "packages/runtime/src/public-browser.ts" } },
    { ...shared, format: "esm", entry: { "vitest-provider": "packages/hosts/src/vitest/provider-module.ts" } },
    { ...shared, format: "esm", entry: { "merge-vitest-provider": "packages/hosts/src/vitest/provider-module.ts" } },
    {
      ...shared,
      format: "cjs",
      entry: { link: "packages/runtime/src/in-bundle.ts" },
      outExtensions: () => ({ js: ".js" }),
      minify: true,
      banner: LINK_START + OLD_NODE,
      footer: LINK_END,
    },
  ];
}

export default builds();
