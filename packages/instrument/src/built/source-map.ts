// A built file's source map: where it is, which sources it names, and the same map once counters have moved the text.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { EncodedSourceMap, SourceMapSegment } from "@jridgewell/trace-mapping";
import { withoutByteOrderMark } from "@outedge/data";
import type { Lines } from "../syntax/lines.ts";
import type { Insertions } from "../text/splice.ts";

export interface BuildMap {
  /** The comment that names the map. */
  comment: { start: number; end: number };
  /** Absolute paths, and each source's text if the map holds it. */
  sources: Array<{ file: string; content: string | undefined }>;
  names: string[];
  mappings: string;
}

type Tracing = typeof import("@jridgewell/trace-mapping");

// Loaded on first use: a run with a warm cache decodes no map.
const load = createRequire(import.meta.url);
const tracing = (): Tracing => load("@jridgewell/trace-mapping");

/** Only other comments may follow it, such as the `debugId` that error trackers add. */
const MAP_COMMENT = /\/\/[#@] sourceMappingURL=([^\s"'`]+)(?=(?:\s+\/\/.*)*\s*$)/y;

/** Nothing if the text names no map, or one that cannot be read. */
export function readBuildMap(file: string, text: string): BuildMap | undefined {
  const start = text.lastIndexOf("sourceMappingURL=") - "//# ".length;
  if (start < 0) return undefined;
  MAP_COMMENT.lastIndex = start;
  const [comment, address] = MAP_COMMENT.exec(text) ?? [];
  if (comment === undefined) return undefined;
  try {
    return { comment: { start, end: start + comment.length }, ...readMap(address, file) };
  } catch {
    return undefined;
  }
}

function readMap(address: string, file: string): Omit<BuildMap, "comment"> {
  const isInline = address.startsWith("data:");
  const mapFile = isInline ? file : locate(address, file);
  // As bytes: Node's hooks take a read of text for the loading of a module.
  const json = isInline ? decodeDataUrl(address) : readFileSync(mapFile).toString();
  const { sources, sourcesContent, sourceRoot, names = [], mappings } = JSON.parse(withoutByteOrderMark(json));
  if (typeof mappings !== "string") throw new TypeError("a source map needs mappings");
  const prefix = sourceRoot ? sourceRoot.replace(/\/?$/, "/") : "";
  return {
    sources: (sources as Array<string | null>).map((name, index) => ({
      file: locate(prefix + (name ?? ""), mapFile),
      content: sourcesContent?.[index] ?? undefined,
    })),
    names,
    mappings,
  };
}

/** The map that leads on through those of its sources that are themselves built, as where Rollup has bundled tsc's output. */
export function followMaps(
  map: BuildMap,
  mapOf: (file: string, content: string | undefined) => BuildMap | undefined,
): BuildMap {
  const inner = new Map(map.sources.map(({ file, content }) => [pathToFileURL(file).href, mapOf(file, content)]));
  if (![...inner.values()].some(Boolean)) return map;
  const remapping: typeof import("@jridgewell/remapping").default = load("@jridgewell/remapping");
  const whole = remapping(toStandard(map), (url, { depth }) => {
    const next = depth === 1 ? inner.get(url) : undefined;
    return next && toStandard(next);
  });
  const sources = whole.sources.map((url, index) => ({
    file: fileURLToPath(url as string),
    content: whole.sourcesContent?.[index] ?? undefined,
  }));
  return { comment: map.comment, sources, names: whole.names, mappings: whole.mappings as string };
}

function toStandard({ sources, names, mappings }: BuildMap): EncodedSourceMap {
  const sourcesContent = sources.map(({ content }) => content ?? null);
  return { version: 3, sources: sources.map(({ file }) => pathToFileURL(file).href), sourcesContent, names, mappings };
}

function decodeDataUrl(address: string): string {
  const comma = address.indexOf(",");
  const data = address.slice(comma + 1);
  return address.slice(0, comma).endsWith(";base64")
    ? Buffer.from(data, "base64").toString()
    : decodeURIComponent(data);
}

/** By the standard these are URLs, and some tools escape them. Others write a path as it is. */
function locate(address: string, from: string): string {
  if (address.startsWith("file:")) return fileURLToPath(address);
  return resolve(from, "..", address.replace(/(?:%[0-9A-F]{2})+/g, decodeURIComponent));
}

/** For each line of the built file, its segments. */
export function decodeMappings({ mappings }: BuildMap): SourceMapSegment[][] {
  const { TraceMap, decodedMappings } = tracing();
  return decodedMappings(new TraceMap({ version: 3, sources: [], names: [], mappings })) as SourceMapSegment[][];
}

/** A comment with the map of the text that has had the insertions, so that stack traces still lead to the sources. */
export function shiftedMapComment(map: BuildMap, lines: Lines, { offsets, texts }: Insertions): string {
  const decoded = decodeMappings(map);
  let next = 0;
  decoded.forEach((segments, index) => {
    const lineStart = lines.startOf(index + 1);
    while (offsets[next] < lineStart) next++;
    let shift = 0;
    for (const segment of segments) {
      while (offsets[next] <= lineStart + segment[0]) shift += texts[next++].length;
      segment[0] += shift;
    }
  });
  const { presortedDecodedMap, encodedMappings } = tracing();
  const head = { ...toStandard(map), sourcesContent: undefined };
  const json = JSON.stringify({
    ...head,
    mappings: encodedMappings(presortedDecodedMap({ ...head, mappings: decoded })),
  });
  return `//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString("base64")}`;
}
