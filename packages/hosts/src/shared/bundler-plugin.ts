// The plugin for Rollup, esbuild and webpack: what they share, and where each differs.

import type { Settings } from "@outedge/project";
import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from "unplugin";
import { Build } from "./build.ts";

/** `adapt` gives the hooks that are one bundler's own. */
export function createPlugin(
  folder: string,
  settings: Settings | undefined,
  adapt: (build: Build) => Partial<UnpluginOptions>,
): UnpluginInstance<undefined, false> {
  const build = Build.start(folder, settings);
  // With no hook at all, the output cannot differ.
  if (build === undefined) return createUnplugin(() => ({ name: "outedge" }));
  return createUnplugin(
    (): UnpluginOptions => ({
      name: "outedge",
      enforce: "pre",
      buildStart: () => build.measurer.refresh(),
      transformInclude: (id) => build.wants(id),
      transform(text, id) {
        return build.transform(text, id, this);
      },
      buildEnd: () => build.end(),
      ...adapt(build),
    }),
  );
}
