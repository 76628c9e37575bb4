// The entry `outedge/rollup`.
import { existsSync, readFileSync } from "node:fs";
import { isTypeScript } from "@outedge/instrument";
import type { Settings } from "@outedge/project";
import type { Plugin } from "rollup";
import type { Build } from "../shared/build.ts";
import { createPlugin } from "../shared/bundler-plugin.ts";
import { stripTypes } from "./strip-types.ts";

/** Does nothing unless `OUTEDGE=1`, the `enabled` setting or `outedge run` switches it on. */
export default function outedge(settings?: Settings): Plugin {
  return createPlugin(".", settings, (build) => ({ rollup: hooks(build) })).rollup();
}

function hooks(build: Build): Partial<Plugin> {
  let compilesFromDisk = false;
  return {
    buildStart({ plugins }) {
      build.measurer.refresh();
      // @rollup/plugin-typescript reads the files itself, so it would never see our text.
      compilesFromDisk = plugins.some(({ name, load }) => name === "typescript" && load !== undefined);
    },
    load: {
      order: "pre",
      handler(id) {
        if (!compilesFromDisk || !isTypeScript(id) || !build.wants(id) || !existsSync(id)) return undefined;
        const result = build.transform(readFileSync(id, "utf8"), id, this);
        return result && stripTypes(id, result.code, result.map);
      },
    },
    transform: {
      order: "pre",
      handler(text, id) {
        return build.wants(id) ? build.transform(text, id, this) : undefined;
      },
    },
    intro: (chunk) => build.intro(chunk),
  };
}
