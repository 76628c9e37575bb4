// What the Vite plugin does under Vitest: it gets our provider chosen, and hands the sources to its transformer.
import { enclosingRun, isEnabled, loadProject, type Settings } from "@outedge/project";
import { notice } from "@outedge/run";
import type { UserConfig, ViteDevServer } from "vite";
import type { Vitest } from "vitest/node";
import type { Transformer } from "../vite/transformer.ts";
import { readFlags } from "./flags.ts";
import { mergedCoverageOptions, roleOf } from "./internals.ts";
import { offerProvider } from "./offer-provider.ts";
import { processState } from "./process-state.ts";
import { allowProviderModule, isOwnCoverage } from "./provider-options.ts";

export class VitestHooks {
  private measures = false;
  private canChooseProvider = false;

  config(config: UserConfig, options: Settings): UserConfig | undefined {
    const { enabled } = readFlags(process.argv);
    this.measures = enabled !== false && isEnabled(loadProject(config.root ?? ".", { options }).settings, true);
    if (!this.measures || !process.env.VITEST) return undefined;
    // Under `outedge run` the flags are ours.
    const ownCoverage = (enabled && !enclosingRun()) || isOwnCoverage(config.test?.coverage);
    return { test: { coverage: offerProvider(ownCoverage) } };
  }

  configureServer(server: ViteDevServer): void {
    if (!this.measures || roleOf(server.config.plugins) !== "root") return;
    allowProviderModule(server);
    // Vitest's options by now include its flags, and `--coverage.provider` would have won over the config.
    const coverage = mergedCoverageOptions(server);
    if (coverage?.enabled) Object.assign(coverage, offerProvider(false));
    this.canChooseProvider = coverage !== undefined || !readFlags(process.argv).namesProvider;
  }

  /** Only the root config can choose the provider, and this plugin may be in a project's alone. From Vitest 3.1. */
  configureVitest(vitest: Vitest): void {
    this.canChooseProvider = true;
    const { coverage, mode } = vitest.config;
    const wasSwitchedOff = !coverage.enabled && coverage.provider === "custom";
    if (!this.measures || wasSwitchedOff || mode === "benchmark") return;
    allowProviderModule(vitest.vite);
    Object.assign(coverage, offerProvider(isOwnCoverage(coverage)));
  }

  transform(text: string, id: string): ReturnType<Transformer["transform"]> | undefined {
    const { transformer } = processState();
    if (this.measures && !transformer && !this.canChooseProvider) {
      notice(
        "nothing is measured: before Vitest 3.1, the plugin must be in the root config, with no --coverage.provider; or use `outedge run`",
      );
    }
    return transformer?.transform(text, id);
  }
}
