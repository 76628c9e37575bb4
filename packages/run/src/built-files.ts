// Decides that a loaded file is built from the project's sources, and says why visits to one are not counted.
import { existsSync, readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import {
  type BuildFault,
  counted,
  hashSource,
  isInstrumented,
  messageOf,
  onRealDisk,
  sendMessage,
  withoutByteOrderMark,
} from "@outedge/data";
import {
  type BuildMap,
  Cache,
  type CountedBuild,
  followMaps,
  type Instrumented,
  instrumentBuild,
  readBuildMap,
} from "@outedge/instrument";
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
      const whole = followMaps(map, (step, content) => this.mapOfStep(step, content, path));
      for (const source of whole.sources.flatMap((each) => sources.selection.componentPath(each.file) ?? []))
        tell({ kind: "component", file: path, source });
      const { counted, faults } = instrumentBuild(
        { file, path, text, map: whole },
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

  /** For a file between a source and the build at `path`. `content` is what it held when that was built. */
  private mapOfStep(file: string, content: string | undefined, path: string): BuildMap | undefined {
    const { selection, project } = this.sources;
    if (!mayBeBuilt(file) || selection.sourcePath(file) !== undefined || !existsSync(file)) return undefined;
    const text = readFileSync(file).toString();
    const map = readBuildMap(file, text);
    // A bundler may have taken the map's comment off.
    const code = (each: string): string => hashSource(each.replace(/\s*\/\/# sourceMappingURL=\S*\s*$/, "").trimEnd());
    if (map === undefined || content === undefined || code(content) === code(text)) return map;
    tell({ kind: "stale", file: path, source: pathFromRoot(project.root, file) ?? file });
    return undefined;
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
  return Object.entries(WORDS).flatMap(([kind, words]) => {
    const places = faults.filter((fault) => fault.kind === kind).map(placeOf);
    return places.length === 0 ? [] : words([...new Set(places)].sort());
  });
}

const WORDS: Record<BuildFault["kind"], (places: string[]) => string> = {
  unmapped: (places) =>
    `visits to ${counted(places.length, "built file")} are not counted, for lack of a source map that leads to the sources: ${nameSome(places)}; build with source maps ("sourceMap": true, --sourcemap), measure the build itself with "include", or list it in "exclude"`,
  minified: (places) =>
    `visits to ${counted(places.length, "built file")} are not counted, because of minifying: ${nameSome(places)}; test a build that is not minified`,
  stale: (places) => `the build is stale, so visits are not counted for ${nameSome(places)}; build again`,
  component: (places) =>
    `a compiled component is not counted: ${nameSome(places)}; test the sources, or build with outedge's plugin`,
  unmatched: (places) =>
    `some points could not be matched in the built code, so they may show as misses although they ran; build for a newer target (ES2022) and without tree-shaking, or test the sources:\n${places.join("\n")}`,
};

function placeOf(fault: BuildFault): string {
  if (!("source" in fault)) return fault.file;
  if (fault.kind !== "unmatched") return `${fault.source} (in ${fault.file})`;
  const { file, source, lines, points } = fault;
  const more = lines.length > MAX_LINES ? ",…" : "";
  return `${source}:${lines.slice(0, MAX_LINES).join(",")}${more} (${counted(points, "point")}, in ${file})`;
}
