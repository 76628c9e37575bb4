// One measured build, in any bundler.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { SourceMap } from "@outedge/instrument";
import { enclosingRun, isEnabled, loadProject, type Settings } from "@outedge/project";
import { describeComponents, fileOf, type Measurer, measurerFor, notice } from "@outedge/run";

/** A script that saves the counts when it finds itself under Node, and does nothing in a browser. */
export const LINK_FILE: string = fileURLToPath(new URL("link.js", import.meta.url));

export function readLink(): string {
  return readFileSync(LINK_FILE, "utf8");
}

export class Build {
  readonly measurer: Measurer;
  private readonly instrumented = new Set<string>();
  private readonly components = new Set<string>();

  /** Nothing, unless coverage is switched on. */
  static start(folder: string, options: Settings = {}, takesComponents = false): Build | undefined {
    const project = loadProject(folder, { options });
    return isEnabled(project.settings, false) ? new Build(measurerFor(project, options, takesComponents)) : undefined;
  }

  private constructor(measurer: Measurer) {
    this.measurer = measurer;
  }

  wants(id: string): boolean {
    const file = fileOf(id);
    if (this.measurer.mayMeasure(file)) return true;
    const component = this.measurer.selection.componentPath(file);
    if (component !== undefined) this.components.add(component);
    return false;
  }

  transform(
    text: string,
    id: string,
    host: { addWatchFile(file: string): void },
  ): { code: string; map: SourceMap } | undefined {
    const result = this.measurer.instrumentModule(id, text);
    if (result === undefined) return undefined;
    this.instrumented.add(id);
    for (const file of result.dependencies) host.addWatchFile(file);
    return { code: result.code, map: result.map };
  }

  /** In Rollup's terms: the text to put before a chunk's code. */
  intro({ moduleIds }: { moduleIds: string[] }): string {
    return moduleIds.some((id) => this.instrumented.has(id)) ? readLink() : "";
  }

  end(): void {
    // The output is whole, but its data will lack a source, and no run is there to say so.
    if (this.measurer.hasRefused && !enclosingRun()) process.exitCode ||= 2;
    // A run names them itself.
    if (this.components.size > 0 && !enclosingRun()) notice(describeComponents([...this.components].sort()));
  }
}
