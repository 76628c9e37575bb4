// Gives Bun each source with its counters. Bun then compiles it as it would the file.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { onRealDisk } from "@outedge/data";
import { listSources } from "@outedge/project";
import type { Measurer } from "@outedge/run";
import { bun, type LoadResult } from "./api.ts";
import { formatOf, loaderOf } from "./format.ts";
import { runCommonJs } from "./internals.ts";

const TEXT_IMPORT = /["']([^"'\n]+)["']\s*(?:with|assert|,\s*\{\s*with\s*:)\s*\{\s*type\s*:\s*["'](?:text|file)["']/g;

interface Uncounted {
  /** The sources whose code we have to leave to Bun. */
  left: string[];
  /** Those that we would count, but that Bun has not asked us for so far. */
  unasked: Set<string>;
}

export function addPlugin(measurer: Measurer): Uncounted {
  const { project } = measurer;
  const sources = listSources(project).sources.flatMap((path) => readSource(join(project.root, path)) ?? []);
  const left = sources.filter(({ file, text }) => formatOf(file, text) === "compiled-commonjs").map(({ file }) => file);
  const skipped = new Set([...left, ...sources.flatMap(importedAsText)]);
  const unasked = new Set(sources.map(({ file }) => file).filter((file) => !skipped.has(file)));
  // A plugin cannot decline a file that its filter has matched, so the filter names the sources one by one.
  const taken = [...unasked].map((file) => asPattern(file.slice(project.root.length)));
  const filter = new RegExp(`^${asPattern(project.root)}(?:${taken.join("|")})(?:\\?(?!raw$).*)?$`);
  bun().plugin({
    name: "outedge",
    setup: (builder) =>
      builder.onLoad({ filter }, ({ path }) => {
        unasked.delete(path);
        return loadSource(measurer, path);
      }),
  });
  return { left, unasked };
}

/** Bun does not tell which plugins it has. */
export function mayAddPlugin(file: string): boolean {
  return /\.onLoad\s*\(/.test(readSource(file)?.text ?? "");
}

function loadSource(measurer: Measurer, id: string): LoadResult {
  const file = id.replace(/\?[^\\/]*$/, "");
  const text = onRealDisk(() => readFileSync(file, "utf8"));
  const { code = text } = measurer.instrument(file, text) ?? {};
  if (formatOf(file, text) === "commonjs") return runCommonJs(id, file, code);
  // Without the export, TypeScript that only calls `require` would pass for CommonJS. A query hides the extension.
  return { contents: `${code}\nexport {};`, loader: id === file ? undefined : loaderOf(file) };
}

interface Source {
  file: string;
  text: string;
}

function readSource(file: string): Source | undefined {
  try {
    return { file, text: readFileSync(file, "utf8") };
  } catch {
    // Bun cannot read it either.
    return undefined;
  }
}

/** A plugin is not told that a file is wanted for its text or its address, and would have it run. */
function importedAsText({ file, text }: Source): string[] {
  if (!/\btype\s*:\s*["'](?:text|file)/.test(text)) return [];
  return [...text.matchAll(TEXT_IMPORT)].flatMap(([, specifier]) => {
    try {
      return bun().resolveSync(specifier, dirname(file));
    } catch {
      return [];
    }
  });
}

function asPattern(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}
