// Instruments built files for the sources that their maps lead to, from the cache where it can.
import { statSync } from "node:fs";
import { type BuildFault, digest, fromTally, hashSource, readText } from "@outedge/data";
import type { Cache } from "../cache.ts";
import type { Instrumented, SourceMap } from "../instrumenter.ts";
import { loadRewriter } from "../load-rewriter.ts";
import type { BuildJob, BuildSource, RewrittenBuild } from "./rewrite.ts";
import type { BuildMap } from "./source-map.ts";

interface BuiltFile {
  file: string;
  /** From the project root. */
  path: string;
  text: string;
  map: BuildMap;
}

/** `map` leads to the built file, and `mapComment` all the way to the sources. */
export interface CountedBuild extends Omit<Instrumented, "table"> {
  mapComment: string;
}

interface InstrumentedBuild {
  /** Nothing if the file is to run as it is. */
  counted: CountedBuild | undefined;
  faults: BuildFault[];
}

/** `instrument` is asked of each source that `isSource` accepts, and gives nothing for one that cannot be measured. */
export function instrumentBuild(
  { file, path, text, map }: BuiltFile,
  isSource: (file: string) => boolean,
  instrument: (file: string, text: string) => Instrumented | undefined,
  cache: Cache,
): InstrumentedBuild {
  const sources: BuildSource[] = [];
  const dependencies: string[] = [];
  const stale: BuildFault[] = [];
  for (const [index, { file: sourceFile, content }] of map.sources.entries()) {
    if (!isSource(sourceFile)) continue;
    const source = readText(sourceFile);
    const own = instrument(sourceFile, source);
    dependencies.push(sourceFile, ...(own?.dependencies ?? []));
    if (own === undefined) continue;
    const { table } = own;
    const { path: sourcePath, hash, points } = fromTally({ table });
    if (points.length === 0) continue;
    const age =
      content !== undefined ? "same" : statSync(sourceFile).mtimeMs > statSync(file).mtimeMs ? "newer" : "older";
    if (content !== undefined && hashSource(content) !== hash)
      stale.push({ kind: "stale", file: path, source: sourcePath });
    else sources.push({ index, file: sourceFile, path: sourcePath, text: source, table, age });
  }
  if (sources.length === 0) return { counted: undefined, faults: stale };
  const { code, mappings, mapComment, faults } = throughCache({ path, text, map, sources }, cache);
  const ownMap: SourceMap = { version: 3, sources: [file], sourcesContent: [text], names: [], mappings };
  return {
    counted: code === "" ? undefined : { code, map: ownMap, mapComment, dependencies },
    faults: [...stale, ...faults],
  };
}

/** A table holds its source's hash, and all that the settings and the imported files make of it. */
function throughCache(job: BuildJob, cache: Cache): RewrittenBuild {
  const key = `built\0${job.path}`;
  const sources = job.sources.map(({ index, file, table, age }) => [index, file, table, age]);
  const stamp = digest(JSON.stringify(sources) + job.map.mappings + job.text);
  const [cachedStamp, code, mappings, mapComment, faults] = cache.read(key) ?? [];
  if (cachedStamp === stamp) return { code, mappings, mapComment, faults: JSON.parse(faults) };
  const result = loadRewriter().rewriteBuild(job);
  cache.write(key, [stamp, result.code, result.mappings, result.mapComment, JSON.stringify(result.faults)]);
  return result;
}
