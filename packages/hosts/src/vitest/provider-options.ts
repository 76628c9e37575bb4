// Our provider in Vitest's `coverage` options.
import { sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { ViteDevServer } from "vite";

/** With forward slashes, as Vite spells paths. */
export function providerModuleFile(): string {
  // Merging restores the shards' modules as empty ones, the provider's too. So it loads a copy by another name.
  const isMerging = process.argv.some((argument) => /^--merge-?reports\b/i.test(argument));
  const name = isMerging ? "merge-vitest-provider.mjs" : "vitest-provider.mjs";
  return fileURLToPath(new URL(name, import.meta.url)).replaceAll(sep, "/");
}

/** A linked outedge lies outside the folders that Vite serves. */
export function allowProviderModule(server: ViteDevServer): void {
  server.config.server.fs.allow.push(providerModuleFile());
}

export function isOwnCoverage(coverage: { enabled?: boolean; customProviderModule?: string } | undefined): boolean {
  return coverage?.enabled === true && !coverage.customProviderModule?.endsWith("vitest-provider.mjs");
}
