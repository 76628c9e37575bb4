// What makes Vitest use our provider.
import { processState } from "./process-state.ts";
import { providerModuleFile } from "./provider-options.ts";

export interface ProviderOptions {
  enabled: true;
  provider: "custom";
  customProviderModule: string;
}

/** Returns the `coverage` options to give Vitest. */
export function offerProvider(replacesOwnCoverage: boolean): ProviderOptions {
  processState().createProvider = async () => (await import("./provider.ts")).createProvider();
  processState().replacesOwnCoverage ||= replacesOwnCoverage;
  return { enabled: true, provider: "custom", customProviderModule: providerModuleFile() };
}
