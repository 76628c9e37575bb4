// Vitest's "custom coverage provider module". Every test worker and browser loads it, so it is small and needs no Node.

import { SUITE_VARIABLE } from "@outedge/data";
import { drain, registry } from "@outedge/runtime";
import type { CoverageProviderModule } from "vitest/node";
import { processState } from "./process-state.ts";

const module: CoverageProviderModule = {
  async startCoverage() {
    if (!globalThis.process?.env?.[SUITE_VARIABLE]) return;
    // By a variable, so that Vite leaves it alone when it serves this file to a browser.
    const builtIn = "node:module";
    const { createRequire }: typeof import("node:module") = await import(/* @vite-ignore */ builtIn);
    const entry: typeof import("./in-worker.ts") = createRequire(import.meta.url)("./tests-in-vitest.cjs");
    entry.followWorker(globalThis, registry());
  },
  // After each test file: Vitest ends its workers without an `exit` event.
  takeCoverage: drain,
  getProvider: () => processState().createProvider(),
};

export default module;
