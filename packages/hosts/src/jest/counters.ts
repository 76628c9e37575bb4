// Adds counters to the files that Jest hands to our transformer.
import { isTypeScript, type SourceMap } from "@outedge/instrument";
import { enclosingRun, isEnabled, loadProject, type Settings } from "@outedge/project";
import { type Measurer, measurerFor, notice, refuse } from "@outedge/run";
import { startSaving } from "@outedge/runtime";
import { noteTestsRan } from "../shared/test-runs.ts";
import { withoutTypeCheck } from "../shared/type-check.ts";
import { runsWithoutTransformer } from "./no-transformer.ts";
import type { JestOptions } from "./wrapped-transformer.ts";

export interface Prepared {
  code: string;
  map?: SourceMap;
}

const SHEBANG = /^#!.*/;

/** Jest makes each transformer anew for each test file, and under `outedge run` there are several. They share these. */
const bySettings = new Map<string, Counters>();

export function countersFor(settings: Settings): Counters {
  const key = JSON.stringify([process.cwd(), settings]);
  const counters = bySettings.get(key) ?? new Counters(settings);
  bySettings.set(key, counters);
  return counters;
}

export class Counters {
  readonly root: string;
  private readonly measurer: Measurer | undefined;
  private round: unknown;
  /** Jest asks for a file's cache key, and then for its code. */
  private last: { file: string; text: string; prepared: Prepared } | undefined;

  constructor(options: Settings) {
    const project = loadProject(".", { options });
    this.root = project.root;
    if (!isEnabled(project.settings, true)) return;
    this.measurer = measurerFor(project, options);
    if ((project.settings.perTest || project.settings.affected) && !enclosingRun()) {
      notice("perTest and affected are off, since Jest was started on its own; use `outedge run -- jest`");
    }
    // Before Jest makes a sandbox, so that each finds this thread's counters and they outlive it.
    startSaving({ root: project.root, saveInterval: project.settings.saveInterval });
  }

  add(text: string, file: string, { cacheFS, collectCoverage }: JestOptions, hasTransformer: boolean): Prepared {
    const { measurer } = this;
    if (measurer === undefined) return { code: text };
    if (collectCoverage) {
      // Jest would count our counters as the user's statements.
      notice("nothing is measured while Jest's own coverage is on; leave out --coverage, or use `outedge run -- jest`");
      return { code: text };
    }
    // Jest makes a new one for each test file, and in watch mode files change in between.
    if (this.round !== cacheFS) {
      this.round = cacheFS;
      this.last = undefined;
      measurer.refresh();
      noteTestsRan("Jest");
    }
    if (this.last?.file !== file || this.last.text !== text) {
      // Jest has taken the shebang off, but counts belong to the file as it is written.
      const written = cacheFS.get(file) ?? text;
      const source = written.replace(SHEBANG, "") === text ? written : text;
      this.last = { file, text, prepared: instrument(measurer, file, source, hasTransformer) ?? { code: text } };
    }
    return this.last.prepared;
  }
}

function instrument(measurer: Measurer, file: string, source: string, hasTransformer: boolean): Prepared | undefined {
  if (!hasTransformer && !runsWithoutTransformer(file)) {
    const path = measurer.selection.sourcePath(file);
    if (path) refuse(`${path}: Jest has no transformer for this TypeScript; name one in "transform"`, file);
    return undefined;
  }
  const result = measurer.instrument(file, source);
  if (result === undefined) return undefined;
  const prepared = { code: result.code.replace(SHEBANG, ""), map: result.map };
  return hasTransformer && isTypeScript(file) ? withoutTypeCheck(prepared) : prepared;
}
