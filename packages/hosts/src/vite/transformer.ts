// Instruments the modules of Vite's servers, and keeps them current as files change.
import { resolve } from "node:path";
import type { SourceMap } from "@outedge/instrument";
import { fileOf, homeOf, type Measurer } from "@outedge/run";
import type { DevEnvironment, Environment, ViteDevServer } from "vite";

export class Transformer {
  readonly measurers: Measurer[];
  /** For each file, the modules whose points depend on it. */
  private readonly dependents = new Map<string, Map<Environment, Set<string>>>();

  constructor(measurers: Measurer[]) {
    this.measurers = measurers;
  }

  /** The measurers whose settings apply to a file. One outside every package with settings goes to them all. */
  measurersOf(file: string): Measurer[] {
    const home = homeOf(file, this.measurers);
    return this.measurers.filter(({ project }) => home === undefined || project.home === home);
  }

  transform(text: string, id: string, environment: Environment): { code: string; map: SourceMap } | undefined {
    for (const measurer of this.measurersOf(fileOf(id))) {
      const result = measurer.instrumentModule(id, text);
      if (result === undefined) continue;
      for (const file of result.dependencies) {
        const modules = this.dependents.get(file) ?? new Map<Environment, Set<string>>();
        this.dependents.set(file, modules.set(environment, (modules.get(environment) ?? new Set<string>()).add(id)));
      }
      return { code: result.code, map: result.map };
    }
    return undefined;
  }

  /** Vite does not transform a module again when only its imports change, but its points may have. */
  watch(server: ViteDevServer): void {
    server.watcher.on("all", (_event, file) => {
      for (const measurer of this.measurers) measurer.refresh();
      for (const [environment, ids] of this.dependents.get(resolve(file)) ?? []) {
        const { moduleGraph } = environment as DevEnvironment;
        for (const id of ids) {
          const module = moduleGraph.getModuleById(id);
          if (module) moduleGraph.invalidateModule(module);
        }
      }
    });
  }
}
