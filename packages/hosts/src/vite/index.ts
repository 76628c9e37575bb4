// The entry `outedge/vite`: for Vitest, and for Vite's dev server and builds.

import type { Settings } from "@outedge/project";
import { enclosingRun, isEnabled, loadProject } from "@outedge/project";
import { startSaving } from "@outedge/runtime";
import type { Plugin } from "vite";
import type { VitestPluginContext } from "vitest/node";
import { Build } from "../shared/build.ts";
import { readFlags } from "../vitest/flags.ts";
import { mergedCoverageOptions } from "../vitest/internals.ts";
import { offerProvider } from "../vitest/offer-provider.ts";
import { processState } from "../vitest/process-state.ts";
import { isOwnCoverage } from "../vitest/provider-options.ts";
import { PLUGIN_NAME } from "../vitest/servers.ts";
import { Transformer } from "./transformer.ts";

/** On under Vitest. In a build or the dev server, off unless `OUTEDGE=1`, `enabled` or `outedge run` switches it on. */
export default function outedge(settings: Settings = {}): Plugin {
  let build: Build | undefined;
  let devServer: Transformer | undefined;
  let isVitest = false;
  let measuresTests = false;

  return {
    name: PLUGIN_NAME,
    enforce: "pre",
    api: { options: settings },

    config(config, { command }) {
      // Vite bundles each worker apart, without the plugins of the main build.
      if (command === "build") return { worker: { plugins: () => [outedge(settings)] } };
      const { enabled } = readFlags(process.argv);
      measuresTests =
        enabled !== false && isEnabled(loadProject(config.root ?? ".", { options: settings }).settings, true);
      if (!measuresTests || !process.env.VITEST) return undefined;
      // Under `outedge run` the flags are ours.
      const ownCoverage = (enabled && !enclosingRun()) || isOwnCoverage(config.test?.coverage);
      return { test: { coverage: offerProvider(ownCoverage) } };
    },

    configResolved({ root, plugins, command }) {
      isVitest = command === "serve" && plugins.some(({ name }) => /^vitest(?::|$)/.test(name));
      build = isVitest ? undefined : Build.start(root, settings);
    },

    configureServer(server) {
      // Vitest's options by now include its flags, and `--coverage.provider` would have won over the config.
      const coverage = mergedCoverageOptions(server);
      if (measuresTests && coverage?.enabled) Object.assign(coverage, offerProvider(false));
      if (build === undefined) return;
      devServer = new Transformer([build.measurer]);
      devServer.watch(server);
      // Server-side rendering runs the sources in this process.
      startSaving({ root: build.measurer.project.root, saveInterval: build.measurer.project.settings.saveInterval });
    },

    // Only the root config can choose the provider, and this plugin may be in a project's alone.
    configureVitest({ vitest }: VitestPluginContext) {
      const { coverage, mode } = vitest.config;
      const wasSwitchedOff = !coverage.enabled && coverage.provider === "custom";
      if (!measuresTests || wasSwitchedOff || mode === "benchmark") return;
      Object.assign(coverage, offerProvider(isOwnCoverage(coverage)));
    },

    transform: {
      order: "pre",
      handler(text, id) {
        if (isVitest) return processState().transformer?.transform(text, id, this.environment);
        if (!build?.wants(id)) return undefined;
        return devServer ? devServer.transform(text, id, this.environment) : build.transform(text, id, this);
      },
    },
    watchChange: () => build?.measurer.refresh(),
    intro: (chunk) => build?.intro(chunk) ?? "",
    buildEnd: () => build?.end(),
  };
}
