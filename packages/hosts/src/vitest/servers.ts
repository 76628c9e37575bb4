// Gets the transform into each of a Vitest run's Vite servers, with or without a plugin line in its config.

import type { Message } from "@outedge/data";
import { enclosingRun, findRoot, isEnabled, loadProject } from "@outedge/project";
import { Measurer, noticeUnmeasured } from "@outedge/run";
import type { Plugin, ViteDevServer } from "vite";
import type { Vitest } from "vitest/node";
import { countSvelteBlocks } from "../vite/internals.ts";
import { keepScopeIds } from "../vite/scope-ids.ts";
import { Transformer } from "../vite/transformer.ts";
import { InstrumentAhead } from "./instrument-ahead.ts";
import { bypassModuleCache, onBrowserServer, serverOf, transformFirst, transformLast } from "./internals.ts";
import { allowProviderModule } from "./provider-options.ts";

export const PLUGIN_NAME = "outedge";

/** The first measurer is the one whose settings give the reports and the gate. */
export function measureServers(vitest: Vitest): { transformer: Transformer; plugins: Message[] } {
  const main = serverOf(vitest);
  const servers = new Set([main, ...vitest.projects.map(serverOf)]);
  const root = enclosingRun()?.root ?? findRoot(vitest.config.root);
  const measurers = new Map<string, Measurer>();
  const plugins: Message[] = [{ type: "components" }];
  for (const server of servers) {
    const plugin = pluginIn(server);
    if (plugin === undefined && (server !== main || !enclosingRun())) continue;
    const options: unknown = plugin?.api.options;
    const project = loadProject(plugin ? server.config.root : root, { options, root });
    if (!enclosingRun() && !isEnabled(project.settings, true)) continue;
    measurers.set(JSON.stringify(project), new Measurer(project, true));
    if (plugin) plugins.push({ type: "plugin", home: project.home, options });
  }
  const ahead = InstrumentAhead.start([...measurers.values()].map(({ project }) => project));
  vitest.onClose(() => ahead?.stop());
  const transformer = new Transformer([...measurers.values()], {
    keepsText: mayShowSources(vitest),
    whenReady: (file) => ahead?.whenCached(file),
  });
  for (const server of servers) inject(server, transformer);
  onBrowserServer(vitest, (server) => inject(server, transformer));
  bypassModuleCache(vitest, (id) => transformer.isMeasured(id));
  if (vitest.projects.some(({ config }) => config.experimental?.viteModuleRunner === false)) {
    noticeUnmeasured(
      "tests that run without Vite's module runner are not measured; remove experimental.viteModuleRunner",
    );
  }
  transformer.watch(main);
  return { transformer, plugins };
}

function pluginIn(server: ViteDevServer): Plugin | undefined {
  return server.config.plugins.find(({ name }) => name === PLUGIN_NAME);
}

function inject(server: ViteDevServer, transformer: Transformer): void {
  allowProviderModule(server);
  transformer.serve(server);
  keepScopeIds(server.config);
  transformLast(server, countSvelteBlocks);
  if (pluginIn(server)) return;
  transformFirst(server, { name: PLUGIN_NAME, transform: (text, id) => transformer.transform(text, id) });
}

/** A debugger, a browser and Vitest's UI take a source's text from its map. The terminal's excerpts come from the disk. */
function mayShowSources({ config, projects }: Vitest): boolean {
  const isWatched = config.inspect || config.inspectBrk || config.ui || config.api?.port || config.watch;
  return (
    Boolean(isWatched) ||
    /--inspect/.test(process.env.NODE_OPTIONS ?? "") ||
    projects.some((each) => each.config.browser?.enabled)
  );
}
