// Vitest's "custom coverage provider module". Every test worker and browser loads it, so it is small and needs no Node.
import type { CoverageProviderModule } from "vitest/node";
import { drain } from "../../../runtime/src/registry.ts";
import { meeting } from "./meeting.ts";

const module: CoverageProviderModule = {
  // After each test file: Vitest ends its workers without an `exit` event.
  takeCoverage: drain,
  getProvider: () => meeting().createProvider(),
};

export default module;
