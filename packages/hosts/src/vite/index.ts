// The entry `outedge/vite`: for Vitest, and for Vite's dev server and builds.

import { isEnabled, loadProject, type Settings } from "@outedge/project";
import { startSaving } from "@outedge/runtime";
import type { Plugin } from "vite";
import type { VitestPluginContext } from "vitest/node";
import { Build } from "../shared/build.ts";
import { describeTooOld, refuseHost } from "../shared/unsupported-host.ts";
import { roleOf } from "../vitest/internals.ts";
import { VitestHooks } from "../vitest/plugin-hooks.ts";
import { PLUGIN_NAME } from "../vitest/servers.ts";
import { countSvelteBlocks } from "./internals.ts";
import { keepScopeIds } from "./scope-ids.ts";
import { Transformer } from "./transformer.ts";

/** On under Vitest. In a build or the dev server, off unless `OUTEDGE=1`, `enabled` or `outedge run` switches it on. */
export default function outedge(settings: Settings = {}): Plugin {
  let build: Build | undefined;
  let devServer: Transformer | undefined;
  let isVitest = false;
  let isViteTooOld = false;
  const vitestHooks = new VitestHooks();

  return {
    name: PLUGIN_NAME,
    enforce: "pre",
    api: { options: settings },

    config(config, env) {
      // Vite tells a plugin no version, but Vite 5 renamed this field.
      isViteTooOld = "ssrBuild" in env;
      if (isViteTooOld) {
        const { settings: all } = loadProject(config.root ?? ".", { options: settings });
        if (isEnabled(all, Boolean(process.env.VITEST))) refuseHost(describeTooOld("Vite"));
        return undefined;
      }
      // Vite bundles each worker apart, without the plugins of the main build.
      if (env.command === "build") return { worker: { plugins: () => [outedge(settings)] } };
      return vitestHooks.config(config, settings);
    },

    configResolved(config) {
      const { root, plugins, command } = config;
      isVitest = command === "serve" && roleOf(plugins) !== undefined;
      build = isVitest || isViteTooOld ? undefined : Build.start(root, settings, true);
      if (build === undefined) return;
      keepScopeIds(config);
      (plugins as Plugin[]).push(countSvelteBlocks);
    },

    configureServer(server) {
      vitestHooks.configureServer(server);
      if (build === undefined) return;
      devServer = new Transformer([build.measurer]);
      devServer.serve(server);
      devServer.watch(server);
      // Server-side rendering runs the sources in this process.
      startSaving({ root: build.measurer.project.root, saveInterval: build.measurer.project.settings.saveInterval });
    },

    configureVitest: ({ vitest }: VitestPluginContext) => vitestHooks.configureVitest(vitest),

    transform: {
      order: "pre",
      handler(text, id) {
        if (isVitest) return vitestHooks.transform(text, id);
        if (!build?.wants(id)) return undefined;
        return devServer ? devServer.transform(text, id) : build.transform(text, id, this);
      },
    },
    watchChange: () => build?.measurer.refresh(),
    intro: (chunk) => build?.intro(chunk) ?? "",
    buildEnd: () => build?.end(),
  };
}
