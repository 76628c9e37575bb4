// Vitest loads the plugin, the provider module and a browser's copy of the config each on its own. They share this.
import type { Message } from "@outedge/data";
import type { JoinedRun } from "@outedge/run";
import type { CoverageProvider, Vitest } from "vitest/node";
import type { Transformer } from "../vite/transformer.ts";

export interface ProcessState {
  createProvider(): CoverageProvider | Promise<CoverageProvider>;
  /** The user had Vitest's own coverage switched on. */
  replacesOwnCoverage?: boolean;
  /** Set while Vitest is being measured in this process. */
  transformer?: Transformer;
  /** The latest session of each Vitest. One that restarts in watch mode gets a new one, which takes over. */
  sessions?: WeakMap<Vitest, { countsFile: string; run: JoinedRun | undefined; plugins: Message[] }>;
}

export function processState(): ProcessState {
  const global = globalThis as Record<symbol, unknown>;
  const key = Symbol.for("outedge.vitest");
  global[key] ??= {};
  return global[key] as ProcessState;
}
