// Decides that a loaded file is built from the project's sources, and says why visits to one are not counted.
import { existsSync } from "node:fs";
import { isAbsolute } from "node:path";
import {
  type BuildFault,
  counted,
  isInstrumented,
  messageOf,
  onRealDisk,
  sendMessage,
  withoutByteOrderMark,
} from "@outedge/data";
import { Cache, type CountedBuild, type Instrumented, instrumentBuild, readBuildMap } from "@outedge/instrument";
import { enclosingRun, type Project, pathFromRoot, type Selection, selectSources } from "@outedge/project";
import { nameSome, notice } from "./notices.ts";

/** Not in a hidden folder such as `.next`, where a tool keeps its own code. */
const BUILD_FOLDER = /^(?:[^./][^/]*\/)*?(?:dist|build|out)(?=\/)/;
const MAX_LINES = 10;

interface Sources {
  project: Project;
  selection: Selection;
  instrumentSource(file: string, text: string): Instrumented | undefined;
}

/** By its path alone, for a file that is no source. */
export function mayBeBuilt(file: string): boolean {
  return /\.(?:[cm]?js|jsx)$/.test(file) && !/[\\/]node_modules[\\/]/.test(file);
}

export class BuiltFiles {
  private readonly sources: Sources;
  private readonly cache: Cache;

  constructor(sources: Sources, cacheDir: string) {
    this.sources = sources;
    this.cache = new Cache(cacheDir);
  }

  /** Nothing for a file that is to run as it is. If it is built from the sources, the user hears why. */
  instrument(file: string, text: string): CountedBuild | undefined {
    return mayBeBuilt(file) ? onRealDisk(() => this.instrumentIfBuilt(file, withoutByteOrderMark(text))) : undefined;
  }

  private instrumentIfBuilt(file: string, text: string): CountedBuild | undefined {
    const path = pathFromRoot(this.sources.project.root, file) ?? file;
    const map = readBuildMap(file, text);
    if (!map?.sources.some((source) => existsSync(source.file))) {
      if (this.isInBuildFolder(path) && !isInstrumented(text)) tell({ kind: "unmapped", file: path });
      return undefined;
    }
    if (isInstrumented(text)) return undefined;
    const { sources } = this;
    try {
      const { counted, faults } = instrumentBuild(
        { file, path, text, map },
        (source) => sources.selection.sourcePath(source) !== undefined && existsSync(source),
        (source, sourceText) => sources.instrumentSource(source, sourceText),
        this.cache,
      );
      faults.forEach(tell);
      return counted;
    } catch (error) {
      notice(`visits to ${path} are not counted (${messageOf(error)}); run the tests on its sources`);
      return undefined;
    }
  }

  /** It would be a source but for its folder: so not a compiled test, nor a file that `exclude` names. */
  private isInBuildFolder(path: string): boolean {
    const [folder] = BUILD_FOLDER.exec(path) ?? [];
    if (folder === undefined || isAbsolute(path)) return false;
    const { project } = this.sources;
    const named = selectSources({ ...project, settings: { ...project.settings, include: [folder] } });
    return named.whyNot(path.replace(".min.", ".")) === undefined && !this.sources.selection.whyNot(path)?.isByExclude;
  }
}

function tell(fault: BuildFault): void {
  if (!sendMessage(enclosingRun(), { type: "built", fault })) describeBuildFaults([fault]).forEach(notice);
}

/** One warning for each kind, however many files it has. */
export function describeBuildFaults(faults: BuildFault[]): string[] {
  const warnings: string[] = [];
  const say = <Kind extends BuildFault["kind"]>(
    kind: Kind,
    name: (fault: BuildFault & { kind: Kind }) => string,
    words: (files: string[]) => string,
  ): void => {
    const files = faults.flatMap((fault) => (fault.kind === kind ? name(fault as BuildFault & { kind: Kind }) : []));
    if (files.length > 0) warnings.push(words([...new Set(files)].sort()));
  };
  const uncounted = (what: string, fix: string) => (files: string[]) =>
    `visits to ${counted(files.length, "built file")} are not counted, ${what}: ${nameSome(files)}; ${fix}`;
  say(
    "unmapped",
    ({ file }) => file,
    uncounted(
      "for lack of a source map that leads to the sources",
      'build with source maps ("sourceMap": true, --sourcemap), measure the build itself with "include", or list it in "exclude"',
    ),
  );
  say("minified", ({ file }) => file, uncounted("because of minifying", "test a build that is not minified"));
  say(
    "stale",
    ({ file, source }) => `${source} (in ${file})`,
    (files) => `the build is stale, so visits are not counted for ${nameSome(files)}; build again`,
  );
  say(
    "unmatched",
    ({ file, source, lines, points }) =>
      `${source}:${lines.slice(0, MAX_LINES).join(",")}${lines.length > MAX_LINES ? ",…" : ""} (${counted(points, "point")}, in ${file})`,
    (files) =>
      `some points could not be matched in the built code, so they may show as misses although they ran; build for a newer target (ES2022) and without tree-shaking, or test the sources:\n${files.join("\n")}`,
  );
  return warnings;
}
