// What Jest's main process knows of a suite. Jest loads our sequencer on its own, and they share this.
import type { Suite } from "@outedge/run";

export interface TestsConfig {
  roots: string[];
  testMatch: string[];
  transform: Array<[pattern: string, file: string, options?: object]>;
  runner: string;
  runtime?: string;
  moduleLoader?: string;
  globalSetup?: string;
  globalTeardown?: string;
  /** Ours: the runtime that Jest would have used. */
  wrappedRuntime?: string;
}

/** As much of Jest's settings as following its tests needs. */
export interface TestsConfigs {
  configs: TestsConfig[];
  globalConfig: {
    testSequencer: string;
    passWithNoTests: boolean;
    listTests: boolean;
    watch: boolean;
    watchAll: boolean;
  };
}

interface Session {
  suite: Suite;
  /** The sequencer that Jest would have used. */
  sequencer: string;
  skippedAll: boolean;
}

export function jestSession(): Session {
  const global = globalThis as Record<symbol, unknown>;
  const key = Symbol.for("outedge.jest");
  global[key] ??= {};
  return global[key] as Session;
}
