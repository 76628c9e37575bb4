// Instruments the modules of Vite's servers, and keeps them current as files change.
import { resolve } from "node:path";
import type { SourceMap } from "@outedge/instrument";
import { fileOf, homeOf, type Measurer } from "@outedge/run";
import type { ViteDevServer } from "vite";

/** As much as Vite 5's graph has in common with the later ones. */
interface ModuleGraph {
  idToModuleMap: Map<string, unknown>;
  invalidateModule(module: unknown): void;
}

interface Options {
  /** Without it, maps lack the source's text. That is most of a map, which each worker loads with each module. */
  keepsText: boolean;
  /** Waited for before a file is instrumented. */
  whenReady?(file: string): Promise<void> | undefined;
}

export class Transformer {
  readonly measurers: Measurer[];
  private readonly servers = new Set<ViteDevServer>();
  /** For each file, the ids of the modules whose points depend on it. */
  private readonly dependents = new Map<string, Set<string>>();
  private readonly options: Options;

  constructor(measurers: Measurer[], options: Options = { keepsText: true }) {
    this.options = options;
    this.measurers = measurers;
  }

  /** The measurers whose settings apply to a file. One outside every package with settings goes to them all. */
  measurersOf(file: string): Measurer[] {
    const home = homeOf(file, this.measurers);
    return this.measurers.filter(({ project }) => home === undefined || project.home === home);
  }

  isMeasured(id: string): boolean {
    const file = fileOf(id);
    return this.measurers.some((each) => each.mayMeasure(file));
  }

  async transform(text: string, id: string): Promise<{ code: string; map: SourceMap } | undefined> {
    const source = fileOf(id);
    await this.options.whenReady?.(source);
    for (const measurer of this.measurersOf(source)) {
      const result = measurer.instrumentModule(id, text);
      if (result === undefined) continue;
      for (const file of result.dependencies) {
        this.dependents.set(file, (this.dependents.get(file) ?? new Set<string>()).add(id));
      }
      // Vite would fill in a text that is missing.
      return { code: result.code, map: this.options.keepsText ? result.map : { ...result.map, sourcesContent: [""] } };
    }
    return undefined;
  }

  /** An editor switches coverage on in a server that is running, and may hold sources without counters. */
  serve(server: ViteDevServer): void {
    if (this.servers.has(server)) return;
    this.servers.add(server);
    invalidate(server, (id) => this.isMeasured(id));
  }

  /** Vite does not transform a module again when only its imports change, but its points may have. */
  watch({ watcher }: ViteDevServer): void {
    watcher.on("all", (_event, file) => {
      for (const measurer of this.measurers) measurer.refresh();
      const ids = this.dependents.get(resolve(file));
      if (ids) for (const server of this.servers) invalidate(server, (id) => ids.has(id));
    });
  }
}

function invalidate(server: ViteDevServer, isOutdated: (id: string) => boolean): void {
  for (const { moduleGraph: graph } of environmentsOf(server)) {
    for (const [id, module] of graph.idToModuleMap) if (isOutdated(id)) graph.invalidateModule(module);
  }
}

/** In Vite 5, the server is its own one environment. */
export function environmentsOf(server: ViteDevServer): Array<{ moduleGraph: ModuleGraph; pluginContainer: object }> {
  return server.environments ? Object.values(server.environments) : [server];
}
