// What a run makes of Vue's and Svelte's components.
import { type Coverage, UNREAD } from "@outedge/data";
import { frameworkOf } from "@outedge/instrument";
import { warn } from "./notices.ts";
import type { RunState } from "./state.ts";

/** Under any other host, a component with no visits may well have run, so it is named and not counted. */
export function measuresComponents({ inbox }: RunState, loaded: Coverage | undefined): boolean {
  // A measured build may have been made before the run began.
  return inbox.has("components") || hasComponents(loaded?.sources ?? []);
}

export function hasComponents(files: Array<{ path: string }>): boolean {
  return files.some(({ path }) => frameworkOf(path) !== undefined);
}

export function warnOfUnread({ sources }: Coverage): void {
  const parts = sources.flatMap(({ path, exclusions }) =>
    exclusions.flatMap(({ attribute, reason }) => (attribute === UNREAD ? `\n${path}: ${reason}` : [])),
  );
  if (parts.length > 0)
    warn(
      `only HTML templates and JavaScript or TypeScript in a component's own file are measured:${parts.sort().join("")}`,
    );
}
