// The entry `outedge/webpack`.
import type { UnpluginBuildContext } from "unplugin";
import type { Compiler, LoaderContext, WebpackPluginInstance } from "webpack";
import type { SourceMap } from "../../../instrument/src/instrumenter.ts";
import { isTypeScript } from "../../../instrument/src/syntax/parse.ts";
import { digest } from "../../../runtime/src/text.ts";
import type { Settings } from "../project/settings.ts";
import { NO_CHECK } from "../unchecked.ts";
import { readLink } from "./build.ts";
import { createPlugin } from "./plugin.ts";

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
          const result = isAsset(this) ? undefined : build.transform(text, id, this);
          return result && isTypeScript(id.split("?")[0]) ? unchecked(result.code, result.map) : result;
        },
        webpack: link,
      }));
      plugin.webpack().apply(compiler);
    },
  };
}

/** ts-loader checks the types of the text that it is given. The pragma gets a line of its own, in the map too. */
function unchecked(code: string, map: SourceMap): { code: string; map: SourceMap } {
  const top = code.startsWith("#!") ? 1 : 0;
  return {
    code: code.split("\n").toSpliced(top, 0, NO_CHECK).join("\n"),
    map: { ...map, mappings: map.mappings.split(";").toSpliced(top, 0, "").join(";") },
  };
}

/** A source that is imported for its text or its address. */
function isAsset(context: UnpluginBuildContext): boolean {
  const native = context.getNativeBuildContext?.() as { loaderContext: LoaderContext<unknown> };
  return String(native.loaderContext._module?.type).startsWith("asset");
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
