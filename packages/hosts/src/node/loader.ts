// What Node's two module systems share: a file's text on its way in.
import { existsSync, readFileSync } from "node:fs";
import { hashSource, isInstrumented, onRealDisk } from "@outedge/data";
import { isTypeScript } from "@outedge/instrument";
import type { Project } from "@outedge/project";
import { type Measured, Measurer, mayBeBuilt, noticeUnmeasured } from "@outedge/run";
import { withoutTypeCheck } from "../shared/type-check.ts";
import { addProviderToApi, isVitestApiUnderRun } from "../vitest/under-run.ts";
import { Transpiler } from "./transpiler.ts";
import { withoutVirtualFolder } from "./yarn.ts";

export class Loader {
  readonly measurer: Measurer;
  readonly transpiler: Transpiler;
  /** The files that have been handed out with counters. */
  private readonly counted = new Set<string>();
  private readonly paths = new Map<string, string | undefined>();

  constructor(project: Project) {
    this.measurer = new Measurer(project);
    this.transpiler = new Transpiler(project.root);
  }

  wants(file: string): boolean {
    return this.pathOf(file) !== undefined || mayBeBuilt(file) || isVitestApiUnderRun(file);
  }

  /** The text to give Node, or the user's own loader, in place of the file's. */
  withCounters(file: string, text: string): string {
    if (!this.wants(file)) return text;
    if (isVitestApiUnderRun(file)) return addProviderToApi(file, text);
    const result = this.instrument(file, text);
    if (result === undefined) return text;
    if (isInstrumented(result.code)) this.counted.add(file);
    return isTypeScript(file) && checksTypes() ? withoutTypeCheck({ code: result.code }).code : result.code;
  }

  /** The same, for a text that may have been through a loader which started before ours. */
  withCountersIfOriginal(file: string, text: string): string {
    if (!this.wants(file) || isInstrumented(text) || !existsSync(file)) return text;
    if (holds(file, text)) return this.withCounters(file, text);
    const path = this.pathOf(file);
    if (path)
      noticeUnmeasured(
        `${path} is not measured: another loader changed it first; put outedge/register before that loader`,
      );
    return text;
  }

  /** `text` is what a loader of the user's has made of the text that we gave it. */
  checkCounters(file: string, text: string): void {
    if (!this.counted.has(file) || isInstrumented(text)) return;
    noticeUnmeasured(
      `${this.pathOf(file) ?? file} is not measured: a loader ran it from its cache, or from the disk; switch that cache off, or use another loader`,
    );
  }

  /** For a file that neither Node nor a loader of the user's will compile. */
  compile(file: string, text: string, format: "esm" | "cjs"): string {
    const { code = text, map } = this.instrument(file, text) ?? {};
    return onRealDisk(() => this.transpiler.transpile(file, code, map, format));
  }

  private pathOf(file: string): string | undefined {
    if (!this.paths.has(file)) {
      const { measurer } = this;
      const real = withoutVirtualFolder(file);
      this.paths.set(
        file,
        onRealDisk(() => (measurer.isSource(real) ? measurer.selection.sourcePath(real) : undefined)),
      );
    }
    return this.paths.get(file);
  }

  private instrument(file: string, text: string): Measured | undefined {
    const real = withoutVirtualFolder(file);
    // A mocked disk can have anything under a source's name.
    if (this.pathOf(real) !== undefined && !onRealDisk(() => holds(real, text))) return undefined;
    return this.measurer.instrument(real, text);
  }
}

function holds(file: string, text: string): boolean {
  const onDisk = existsSync(file) ? readFileSync(file, "utf8") : undefined;
  return text === onDisk || (onDisk !== undefined && hashSource(text) === hashSource(onDisk));
}

function checksTypes(): boolean {
  return Symbol.for("ts-node.register.instance") in process;
}
