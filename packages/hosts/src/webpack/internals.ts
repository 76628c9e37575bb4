// All that we take from webpack's private parts. Holds for webpack 5.
import type { UnpluginBuildContext } from "unplugin";
import type { LoaderContext } from "webpack";

/** A source that is imported for its text or its address. */
export function isAsset(context: UnpluginBuildContext): boolean {
  const native = context.getNativeBuildContext?.() as { loaderContext: LoaderContext<unknown> };
  return String(native.loaderContext._module?.type).startsWith("asset");
}
