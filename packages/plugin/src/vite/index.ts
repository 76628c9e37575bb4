// The entry `outedge/vite`: for Vitest, and for Vite's dev server and builds.
import type { Plugin } from "vite";
import type { VitestPluginContext } from "vitest/node";
import { Build } from "../bundlers/build.ts";
import { isEnabled } from "../project/environment.ts";
import { loadProject } from "../project/project.ts";
import type { Settings } from "../project/settings.ts";
import { meeting } from "./meeting.ts";
import { PLUGIN_NAME } from "./servers.ts";
import { isOwnCoverage, offerProvider } from "./switch.ts";
import { Transformer } from "./transformer.ts";

export type { Settings };

export default function outedge(settings: Settings = {}): Plugin {
  let build: Build | undefined;
  let devServer: Transformer | undefined;
  let isVitest = false;
  let measuresTests = false;

  const plugin: Plugin = {
    name: PLUGIN_NAME,
    enforce: "pre",
    api: { options: settings },

    config(config) {
      measuresTests = isEnabled(loadProject(config.root ?? ".", { options: settings }).settings, true);
      if (!measuresTests || !process.env.VITEST) return undefined;
      const ownCoverage =
        isOwnCoverage(config.test?.coverage) ||
        process.argv.some((each) => /^--coverage(\.enabled)?(=true)?$/.test(each));
      return { test: { coverage: offerProvider(ownCoverage) } };
    },

    configResolved({ root, plugins }) {
      isVitest = plugins.some(({ name }) => name.startsWith("vitest"));
      build = isVitest ? undefined : Build.start(root, settings);
    },

    configureServer(server) {
      devServer = build && new Transformer([build.measurer]);
      devServer?.watch(server);
    },

    // Only the root config can choose the provider, and this plugin may be in a project's alone.
    configureVitest({ vitest }: VitestPluginContext) {
      const { coverage } = vitest.config;
      const wasSwitchedOff = !coverage.enabled && coverage.provider === "custom";
      if (!measuresTests || wasSwitchedOff || vitest.config.mode === "benchmark") return;
      Object.assign(coverage, offerProvider(isOwnCoverage(coverage)));
    },

    transform: {
      order: "pre",
      handler(text, id) {
        const transformer = isVitest ? meeting().transformer : devServer;
        return transformer ? transformer.transform(text, id, this.environment) : build?.transform(text, id, this);
      },
    },
    watchChange: () => build?.measurer.refresh(),
    intro: (chunk) => build?.intro(chunk) ?? "",
    buildEnd: () => build?.end(),
  };
  return plugin;
}
