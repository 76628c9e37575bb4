// The entry `outedge/vite`: for Vitest, and for Vite's dev server and builds.

import type { Settings } from "@outedge/project";
import { enclosingRun, isEnabled, loadProject } from "@outedge/project";
import { notice } from "@outedge/run";
import { startSaving } from "@outedge/runtime";
import type { Plugin } from "vite";
import type { VitestPluginContext } from "vitest/node";
import { Build } from "../shared/build.ts";
import { describeTooOld, refuseHost } from "../shared/unsupported-host.ts";
import { readFlags } from "../vitest/flags.ts";
import { mergedCoverageOptions, roleOf } from "../vitest/internals.ts";
import { offerProvider } from "../vitest/offer-provider.ts";
import { processState } from "../vitest/process-state.ts";
import { isOwnCoverage } from "../vitest/provider-options.ts";
import { PLUGIN_NAME } from "../vitest/servers.ts";
import { countSvelteBlocks, keepScopeIds } from "./components.ts";
import { Transformer } from "./transformer.ts";

const NO_CHOICE =
  "nothing is measured: before Vitest 3.1, the plugin must be in the root config, with no --coverage.provider; or use `outedge run`";

/** On under Vitest. In a build or the dev server, off unless `OUTEDGE=1`, `enabled` or `outedge run` switches it on. */
export default function outedge(settings: Settings = {}): Plugin {
  let build: Build | undefined;
  let devServer: Transformer | undefined;
  let role: ReturnType<typeof roleOf>;
  let isViteTooOld = false;
  let canChooseProvider = false;
  let measuresTests = false;

  return {
    name: PLUGIN_NAME,
    enforce: "pre",
    api: { options: settings },

    config(config, env) {
      const { command } = env;
      // Vite tells a plugin no version, but Vite 5 renamed this field.
      isViteTooOld = "ssrBuild" in env;
      if (isViteTooOld) {
        const { settings: all } = loadProject(config.root ?? ".", { options: settings });
        if (isEnabled(all, Boolean(process.env.VITEST))) refuseHost(describeTooOld("Vite"));
        return undefined;
      }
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

    configResolved(config) {
      const { root, plugins, command } = config;
      role = command === "serve" ? roleOf(plugins) : undefined;
      build = role || isViteTooOld ? undefined : Build.start(root, settings, true);
      if (build === undefined) return;
      keepScopeIds(config);
      (plugins as Plugin[]).push(countSvelteBlocks);
    },

    configureServer(server) {
      // Vitest's options by now include its flags, and `--coverage.provider` would have won over the config.
      const coverage = mergedCoverageOptions(server);
      canChooseProvider ||= role === "root" && (coverage !== undefined || !readFlags(process.argv).namesProvider);
      if (measuresTests && coverage?.enabled) Object.assign(coverage, offerProvider(false));
      if (build === undefined) return;
      devServer = new Transformer([build.measurer]);
      devServer.serve(server);
      devServer.watch(server);
      // Server-side rendering runs the sources in this process.
      startSaving({ root: build.measurer.project.root, saveInterval: build.measurer.project.settings.saveInterval });
    },

    // Only the root config can choose the provider, and this plugin may be in a project's alone.
    configureVitest({ vitest }: VitestPluginContext) {
      canChooseProvider = true;
      const { coverage, mode } = vitest.config;
      const wasSwitchedOff = !coverage.enabled && coverage.provider === "custom";
      if (!measuresTests || wasSwitchedOff || mode === "benchmark") return;
      Object.assign(coverage, offerProvider(isOwnCoverage(coverage)));
    },

    transform: {
      order: "pre",
      handler(text, id) {
        if (role) {
          const { transformer } = processState();
          if (measuresTests && !transformer && !canChooseProvider) notice(NO_CHOICE);
          return transformer?.transform(text, id);
        }
        if (!build?.wants(id)) return undefined;
        return devServer ? devServer.transform(text, id) : build.transform(text, id, this);
      },
    },
    watchChange: () => build?.measurer.refresh(),
    intro: (chunk) => build?.intro(chunk) ?? "",
    buildEnd: () => build?.end(),
  };
}
