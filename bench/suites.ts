// Real test suites under each runner, laid out from the packages that publish them. Each run starts with no cache.
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Invocation } from "./measure.ts";
import { installed, inWork, OUTEDGE } from "./workspace.ts";

type Tools = Record<string, Invocation>;

/** Writes the files, and returns how to run Node on arguments there. */
function layOut(name: string, files: Record<string, string>): (...args: string[]) => Invocation {
  const cwd = inWork(name);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(cwd, file), text);
  const without = ["node_modules", "coverage", ".outedge"].map((folder) => join(cwd, folder));
  return (...args) => ({ cwd, args, without });
}

/** These need zod's own repository, or packages that it does not publish. */
const NOT_RUNNABLE =
  /[\\/](?:benchmarks|classic.tests.(?:file|redos|to-json-schema)\.test\.ts|(?:compile-global|polyfill-collision|treeshake)\.test\.ts)$/;

export function copyZod(from: string, to: string): void {
  cpSync(installed(from), inWork(to), { recursive: true, filter: (path) => !NOT_RUNNABLE.test(path) });
}

const VITEST_CONFIG = `const tool = process.env.TOOL;
const sources = { include: ["src/**/*.ts"], exclude: ["**/tests/**"] };
const provided = { enabled: true, provider: tool, reporter: ["text-summary", "html", "json"], ...sources };
export default {
  plugins: tool === "outedge" ? [(await import("outedge/vite")).default(sources)] : [],
  resolve: { alias: [{ find: /^zod(\\/.*)?$/, replacement: import.meta.dirname + "/src$1/index.ts" }] },
  test: { testTimeout: 60_000, coverage: tool === "v8" || tool === "istanbul" ? provided : {} },
};`;

export function zodUnderVitest(): Tools {
  copyZod("zod/src", "zod/src");
  const node = layOut("zod", { "package.json": '{ "type": "module" }', "vitest.config.js": VITEST_CONFIG });
  const run = (TOOL: string): Invocation => ({ ...node(installed("vitest/vitest.mjs"), "run"), env: { TOOL } });
  return { none: run("none"), v8: run("v8"), outedge: run("outedge"), istanbul: run("istanbul") };
}

/** These tests take only `test` and `expect` from Vitest. */
const JEST_PROJECT = {
  jest: {
    cacheDirectory: "<rootDir>/node_modules/.cache/jest",
    watchman: false,
    testTimeout: 60_000,
    moduleNameMapper: {
      "^vitest$": "<rootDir>/vitest.setup.js",
      "^zod/v3$": "<rootDir>/src/index.ts",
      "^(\\..*)\\.js$": "$1",
    },
    collectCoverageFrom: ["src/**", "!src/tests/**"],
    coverageReporters: ["text-summary", "html", "json"],
  },
  babel: {
    presets: ["@babel/preset-typescript"],
    plugins: ["@babel/plugin-transform-export-namespace-from", "@babel/plugin-transform-modules-commonjs"],
  },
};

export function zodUnderJest(): Tools {
  copyZod("zod/src/v3", "jest/src");
  const node = layOut("jest", {
    "package.json": JSON.stringify(JEST_PROJECT),
    "vitest.setup.js": "module.exports = { test, expect };",
  });
  const jest = installed("jest/bin/jest.js");
  return {
    none: node(jest),
    "jest --coverage": node(jest, "--coverage"),
    outedge: node(OUTEDGE, "run", "--", process.execPath, jest),
  };
}

/** `parts` are the package's sources and tests. */
export function underNode(name: string, parts: string[]): Tools {
  for (const part of parts) cpSync(installed(`${name}/${part}`), inWork(`${name}/${part}`), { recursive: true });
  const node = layOut(name, { "package.json": "{}" });
  const command = [process.execPath, "--test"];
  const reporters = ["text-summary", "html", "json"].map((name) => `--reporter=${name}`);
  return {
    none: node("--test"),
    c8: node(installed("c8/bin/c8.js"), "--all", ...reporters, ...command),
    outedge: node(OUTEDGE, "run", "--", ...command),
  };
}
