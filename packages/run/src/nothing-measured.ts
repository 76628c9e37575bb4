// Why a run has no data.
import { nameUnsaved } from "./shortfalls.ts";
import type { RunState } from "./state.ts";

export function whyNothing({ inbox, project: { root, settings } }: RunState): string {
  if (!inbox.has("started")) {
    return "the command started no Node program, or Bun program, that kept its environment and had the right to write.\nRun Node, Bun or a test runner; for a browser or another runtime, use a bundler plugin or `outedge instrument`.";
  }
  if (inbox.has("unsaved")) {
    return `a process was killed before it could save, or is still running: ${nameUnsaved(inbox, root)}.\nStop it with SIGTERM and wait for it, or add --save-interval 1.`;
  }
  const [idle] = inbox.read("no-tests-yet");
  if (idle)
    return `${idle.runner} started, but ran no test file.\nIts own output says why; benchmarks and listings are never measured.`;
  if (inbox.has("built") || inbox.has("unmeasured")) return "the warning above says why.";
  const sources = settings.include
    ? `that "include" names (${settings.include.join(", ")})`
    : "(tests, configs, dist and build are left out)";
  return `no process loaded any of the sources under ${root} ${sources}.\nIf the command runs built code, build it with source maps, or name it: --include "dist/**".`;
}
