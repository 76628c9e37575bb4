// Vitest's "custom coverage provider module". Every test worker and browser loads it, so it is small and needs no Node.

import { drain } from "@outedge/runtime";
import type { CoverageProviderModule } from "vitest/node";
import { processState } from "./process-state.ts";

const module: CoverageProviderModule = {
  // After each test file: Vitest ends its workers without an `exit` event.
  takeCoverage: drain,
  getProvider: () => processState().createProvider(),
};

export default module;
