// Measures a Vitest under `outedge run`, whatever its config says.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { enclosingRun } from "@outedge/project";
import { noteRunnerStarted } from "../shared/test-runs.ts";
import { describeMoved, refuseHost } from "../shared/unsupported-host.ts";
import { readFlags } from "./flags.ts";
import { isNodeApi, wrapStarters } from "./internals.ts";
import { offerProvider } from "./offer-provider.ts";

/** Changes Vitest's arguments, before it reads them, so that it uses our provider. */
export function addProviderFlags(): void {
  noteRunnerStarted("Vitest");
  const { enabled, others, rest } = readFlags(process.argv);
  const ours = Object.entries(offerProvider(enabled === true)).map(([name, value]) => `--coverage.${name}=${value}`);
  process.argv = [...others, ...ours, ...rest];
}

export function isVitestApiUnderRun(file: string): boolean {
  return isNodeApi(file) && enclosingRun() !== undefined;
}

/** The same for a program that starts Vitest itself: the text to load in place of `vitest/node`. */
export function addProviderToApi(file: string, text: string): string {
  const wrapped = wrapStarters(text, new URL("vitest-node-api.mjs", import.meta.url).href);
  if (wrapped !== undefined) return wrapped;
  refuseHost(describeMoved("Vitest", JSON.parse(readFileSync(join(file, "../../package.json"), "utf8")).version));
  return text;
}
