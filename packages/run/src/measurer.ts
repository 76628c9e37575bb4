// What every host does with a file: decide whether it is a source of the project, and instrument it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isInputError, isInstrumented, messageOf, onRealDisk, sendMessage, withoutByteOrderMark } from "@outedge/data";
import { hasCompiler, type Instrumented, Instrumenter } from "@outedge/instrument";
import { enclosingRun, type Project, pathFromRoot, realPath, type Selection, selectSources } from "@outedge/project";
import { BuiltFiles, mayBeBuilt } from "./built-files.ts";
import { notice, noticeUnmeasured, refuse } from "./notices.ts";

export const CACHE_DIR = "node_modules/.cache/outedge";

/** A built file has no table of its own, and its code carries its own map. */
export type Measured = Pick<Instrumented, "code" | "dependencies"> & Partial<Instrumented>;

export class Measurer {
  readonly project: Project;
  readonly selection: Selection;
  /** Whether some source has been left without counters. */
  hasRefused = false;
  private readonly instrumenter: Instrumenter;
  private readonly takesComponents: boolean;
  private readonly built: BuiltFiles;

  /** `takesComponents` is for a host that hands over Vue's and Svelte's files before their compilers see them. */
  constructor(project: Project, takesComponents = false) {
    this.takesComponents = takesComponents;
    const { root, settings } = project;
    this.project = project;
    this.selection = selectSources(project);
    this.instrumenter = new Instrumenter({ ...settings, root, cacheDir: CACHE_DIR }, notice);
    this.built = new BuiltFiles(this, join(root, CACHE_DIR));
  }

  isSource(file: string): boolean {
    if (this.pathOf(file) !== undefined) return true;
    const guess = this.selection.guessAbout(file);
    if (guess) notice(`${guess.taken} is loaded, but left out as ${guess.rule}; list it in "include" or "exclude"`);
    return false;
  }

  /** Whether the file is a source, or may be built from some. */
  mayMeasure(file: string): boolean {
    return this.isSource(file) || mayBeBuilt(file);
  }

  /** Nothing for a file that is to run as it is. */
  instrument(file: string, text: string): Measured | undefined {
    if (onRealDisk(() => this.isSource(file))) return this.instrumentSource(file, text);
    const built = this.built.instrument(file, text);
    return built && { code: `${built.code}\n${built.mapComment}`, dependencies: built.dependencies };
  }

  /** A source that we cannot read is named, and stops no program. */
  instrumentSource(file: string, text: string): Instrumented | undefined {
    try {
      return onRealDisk(() => this.instrumentOrThrow(file, text));
    } catch (error) {
      const unforeseen = `${this.pathOf(file)}: cannot be instrumented (${messageOf(error)}); leave it out with "exclude"`;
      this.hasRefused = true;
      refuse(isInputError(error) ? error.message : unforeseen, file);
      return undefined;
    }
  }

  /** Nothing for a file that is not a source, or that has counters already. */
  instrumentOrThrow(file: string, text: string): Instrumented | undefined {
    if (!this.isSource(file) || isInstrumented(text)) return undefined;
    // By the disk's spelling, so that one file stays one file.
    const filename = join(this.project.root, this.pathOf(file) as string);
    return this.instrumenter.instrument(text, { filename }, true);
  }

  /** For a module of a bundler, whose id may carry a query and whose text another plugin may have made. */
  instrumentModule(id: string, text: string): Omit<Instrumented, "table"> | undefined {
    const file = fileOf(id);
    if (/[?&](?:raw|url)\b/.test(id) || !this.mayMeasure(file) || isInstrumented(text)) return undefined;
    const original = readIfThere(file);
    if (original === undefined) return undefined;
    const isOriginal = text === original || essence(text) === essence(original);
    if (!this.isSource(file)) return isOriginal ? this.built.instrument(file, original) : undefined;
    if (isOriginal) return this.instrumentSource(file, original);
    // With a query, as in `./a.ts?worker`, it is another module that only borrows the name.
    if (!id.includes("?")) {
      noticeUnmeasured(
        `${this.pathOf(file)} is not measured: another plugin changed it first; put outedge before that plugin`,
      );
    }
    return undefined;
  }

  /** Files have changed. */
  refresh(): void {
    this.instrumenter.refresh();
  }

  private pathOf(file: string): string | undefined {
    const component = this.takesComponents ? this.selection.componentPath(file) : undefined;
    return component !== undefined && hasCompiler(file) ? component : this.selection.sourcePath(file);
  }
}

/** The file behind a module's id. A bundler may be set to keep links, and one file must stay one file. */
export function fileOf(id: string): string {
  return realPath(id.split("?")[0]);
}

/** Of the packages that have settings of their own, the innermost that holds the file. */
export function homeOf(file: string, measurers: Measurer[]): string | undefined {
  return measurers
    .map(({ project }) => project.home)
    .filter((home) => pathFromRoot(home, file) !== undefined)
    .sort((a, b) => b.length - a.length)[0];
}

/** A measurer for a plugin, which tells an enclosing run of the plugin's options. */
export function measurerFor(project: Project, options: unknown, takesComponents = false): Measurer {
  if (takesComponents) sendMessage(enclosingRun(), { type: "components" });
  if (options !== undefined) sendMessage(enclosingRun(), { type: "plugin", home: project.home, options });
  return new Measurer(project, takesComponents);
}

function readIfThere(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
}

/** Without what hosts take off as they load a file. */
function essence(text: string): string {
  return withoutByteOrderMark(text)
    .replace(/^\/\/[#@] sourceMappingURL=.*$/gm, "")
    .trimEnd();
}
