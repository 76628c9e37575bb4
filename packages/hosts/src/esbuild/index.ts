// The entry `outedge/esbuild`.
import { extname } from "node:path";
import type { Settings } from "@outedge/project";
import type { BuildOptions, Loader, Plugin } from "esbuild";
import { LINK_FILE } from "../shared/build.ts";
import { createPlugin } from "../shared/bundler-plugin.ts";

/** Does nothing unless `OUTEDGE=1`, the `enabled` setting or `outedge run` switches it on. */
export default function outedge(settings?: Settings): Plugin {
  return {
    name: "outedge",
    setup(host) {
      const options = host.initialOptions;
      const plugin = createPlugin(options.absWorkingDir ?? ".", settings, (build) => ({
        transformInclude: (id) => build.wants(id) && /^(?:default|[jt]sx?)$/.test(loaderOf(id, options)),
        esbuild: {
          loader: (_code, file) => loaderOf(file, options),
          config() {
            options.inject = [...(options.inject ?? []), LINK_FILE];
          },
        },
      }));
      return plugin.esbuild().setup(host);
    },
  };
}

/** The user may have esbuild read `.js` as JSX, or `.worker.js` as text. */
function loaderOf(file: string, { loader = {} }: BuildOptions): Loader {
  const [longest = extname(file)] = Object.keys(loader)
    .filter((ending) => file.endsWith(ending))
    .sort((a, b) => b.length - a.length);
  return loader[longest] ?? "default";
}
