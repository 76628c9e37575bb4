// What Node's two module systems share: a file's text on its way in.
import { existsSync, readFileSync } from "node:fs";
import { hashSource, isInstrumented } from "@outedge/data";
import { isTypeScript } from "@outedge/instrument";
import type { Project } from "@outedge/project";
import { Measurer, notice } from "@outedge/run";
import { withoutTypeCheck } from "../shared/type-check.ts";
import { addProviderToApi, isVitestApiUnderRun } from "../vitest/under-run.ts";
import { Transpiler } from "./transpiler.ts";

export class Loader {
  readonly measurer: Measurer;
  readonly transpiler: Transpiler;

  constructor(project: Project) {
    this.measurer = new Measurer(project);
    this.transpiler = new Transpiler(project.root);
  }

  wants(file: string): boolean {
    return this.measurer.isSource(file) || isVitestApiUnderRun(file);
  }

  /** The text to give Node, or the user's own loader, in place of the file's. */
  withCounters(file: string, text: string): string {
    if (isVitestApiUnderRun(file)) return addProviderToApi(file, text);
    const result = this.measurer.instrument(file, text);
    if (result === undefined) return text;
    return isTypeScript(file) && checksTypes() ? withoutTypeCheck({ code: result.code }).code : result.code;
  }

  /** The same, for a text that may have been through a loader which started before ours. */
  withCountersIfOriginal(file: string, text: string): string {
    if (!this.wants(file) || isInstrumented(text) || !existsSync(file)) return text;
    if (hashSource(text) === hashSource(readFileSync(file, "utf8"))) return this.withCounters(file, text);
    const path = this.measurer.selection.sourcePath(file);
    notice(`${path} is not measured: another loader changed it first; put outedge/register before that loader`);
    return text;
  }

  /** For a file that neither Node nor a loader of the user's will compile. */
  compile(file: string, text: string, format: "esm" | "cjs"): string {
    const { code = text, map } = this.measurer.instrument(file, text) ?? {};
    return this.transpiler.transpile(file, code, map, format);
  }
}

function checksTypes(): boolean {
  return Symbol.for("ts-node.register.instance") in process;
}
