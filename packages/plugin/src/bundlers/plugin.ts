// The plugin for Rollup, esbuild and webpack. They differ only in how the runtime is linked in.
import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from "unplugin";
import { isTypeScript } from "../../../instrument/src/syntax/parse.ts";
import type { Settings } from "../project/settings.ts";
import { withoutTypeCheck } from "../unchecked.ts";
import { Build, LINK_FILE } from "./build.ts";

export const plugin: UnpluginInstance<Settings | undefined, false> = createUnplugin(
  (settings, meta): UnpluginOptions => {
    const isWebpack = meta.framework === "webpack";
    const build = Build.start(isWebpack ? meta.webpack.compiler.context : ".", settings);
    // With no hook at all, the output cannot differ.
    if (build === undefined) return { name: "outedge" };
    return {
      name: "outedge",
      enforce: "pre",
      buildStart: () => build.measurer.refresh(),
      transformInclude: (id) => build.wants(id),
      transform(text, id) {
        const result = build.transform(text, id, this);
        // ts-loader checks the types of the text that it is given.
        return result && isWebpack && isTypeScript(id) ? { ...result, code: withoutTypeCheck(result.code) } : result;
      },
      buildEnd: () => build.end(),
      rollup: {
        intro: (chunk) => build.intro(chunk),
        transform: {
          order: "pre",
          handler(text, id) {
            return build.transform(text, id, this);
          },
        },
      },
      esbuild: {
        config(options) {
          options.inject = [...(options.inject ?? []), LINK_FILE];
        },
      },
      webpack(compiler) {
        // An entry with no name is added to every other.
        new compiler.webpack.EntryPlugin(compiler.context, LINK_FILE, { name: undefined }).apply(compiler);
      },
    };
  },
);
