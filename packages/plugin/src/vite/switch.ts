// What makes Vitest use our provider.
import { fileURLToPath } from "node:url";
import { meeting } from "./meeting.ts";

export interface CoverageSwitch {
  enabled: true;
  provider: "custom";
  customProviderModule: string;
}

/** Returns the `coverage` options to give Vitest. */
export function offerProvider(replacesOwnCoverage: boolean): CoverageSwitch {
  meeting().createProvider = async () => new (await import("./provider.ts")).Provider();
  meeting().replacesOwnCoverage ||= replacesOwnCoverage;
  return {
    enabled: true,
    provider: "custom",
    customProviderModule: fileURLToPath(new URL("vitest-handover.mjs", import.meta.url)),
  };
}

export function isOwnCoverage(coverage: { enabled?: boolean; customProviderModule?: string } | undefined): boolean {
  return coverage?.enabled === true && !coverage.customProviderModule?.endsWith("vitest-handover.mjs");
}
