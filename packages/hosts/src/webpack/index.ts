// The entry `outedge/webpack`.

import { digest } from "@outedge/data";
import type { Settings } from "@outedge/project";
import type { Compiler, WebpackPluginInstance } from "webpack";
import { readLink } from "../shared/build.ts";
import { createPlugin } from "../shared/bundler-plugin.ts";
import { isAsset } from "./internals.ts";
import { transformModule } from "./transform.ts";

/** Set by the build: a digest of our version and our sources. */
declare const BUILD_DIGEST: string;

/** Does nothing unless `OUTEDGE=1`, the `enabled` setting or `outedge run` switches it on. */
export default function outedge(settings?: Settings): WebpackPluginInstance {
  return {
    apply(compiler: Compiler): void {
      const plugin = createPlugin(compiler.context, settings, (build) => ({
        // The name is all that webpack's cache knows of a loader's options.
        name: `outedge-${digest(BUILD_DIGEST + JSON.stringify(build.measurer.project))}`,
        transform(text, id) {
          const native = this.getNativeBuildContext?.() as { loaderContext: object };
          return isAsset(native.loaderContext) ? undefined : transformModule(build, text, id, this);
        },
        webpack: link,
      }));
      plugin.webpack().apply(compiler);
    },
  };
}

/** As a part of webpack's own runtime, which every entry and every worker starts with. */
function link(compiler: Compiler): void {
  class Link extends compiler.webpack.RuntimeModule {
    override generate(): string {
      return readLink();
    }
  }
  compiler.hooks.thisCompilation.tap("outedge", (compilation) => {
    compilation.hooks.additionalTreeRuntimeRequirements.tap("outedge", (chunk) => {
      compilation.addRuntimeModule(chunk, new Link("outedge"));
    });
  });
}
