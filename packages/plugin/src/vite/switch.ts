// What makes Vitest use our provider.
import { sep } from "node:path";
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
  return { enabled: true, provider: "custom", customProviderModule: handoverFile() };
}

/** With forward slashes, as Vite spells paths. */
export function handoverFile(): string {
  // Merging restores the shards' modules as empty ones, the provider's too. So it loads a copy by another name.
  const isMerging = process.argv.some((argument) => /^--merge-?reports\b/i.test(argument));
  const name = isMerging ? "merge-vitest-handover.mjs" : "vitest-handover.mjs";
  return fileURLToPath(new URL(name, import.meta.url)).replaceAll(sep, "/");
}

export function isOwnCoverage(coverage: { enabled?: boolean; customProviderModule?: string } | undefined): boolean {
  return coverage?.enabled === true && !coverage.customProviderModule?.endsWith("vitest-handover.mjs");
}
