// Runs one job, with whatever it needs from the files that it imports.
import { InputError, isInputError } from "@outedge/data";
import { type Analysis, analyse } from "./analyse.ts";
import { leadingExclusion } from "./attributes/comments.ts";
import type { Dependency, Imports } from "./imports.ts";
import { checkRoom, checkSize, MAX_SOURCE, roomForSource } from "./memory.ts";
import { readDeclarations } from "./never/declarations.ts";
import type { Import, Value } from "./never/facts.ts";
import { Solver } from "./never/solver.ts";
import { type Job, leaveAlone, type Rewritten, rewrite } from "./rewrite.ts";

export interface Outcome extends Rewritten {
  dependencies: Dependency[];
}

/** In characters of source. A file's analysis is kept from when it is first imported until its own turn. */
const MAX_KEPT = 12_000_000;

/** Keyed by file and text, so an entry is never stale. The oldest go first. */
const analyses = new Map<string, { analysis: Analysis; size: number }>();
let kept = 0;
/** Far smaller than analyses, and needed for as long as anything imports the file. */
const exported = new Map<string, { digest: string; exports: Value | undefined }>();

/** The same for files that are read for their declarations alone. */
const declared = new Map<string, { digest: string; exports: Value | undefined }>();

/** In characters. Larger declarations are generated, and would take longer to parse than a whole project. */
const MAX_DECLARATIONS = 1_000_000;
/** A file with one of these can export a name that it never spells. */
const EXPORTS_UNNAMED = /\bexport\s*(?:type\s*)?[*=]/;

/** Throws a `RangeError` if this file or one that it imports outgrows the stack, or is likely to outgrow the heap. */
export function runJob(job: Job, imports: Imports, isLastResort = false): Outcome {
  const dependencies = new Set<Dependency>();
  const load = (target: Import, name?: string): Value | undefined => {
    const dependency = imports.follow(target);
    dependencies.add(dependency);
    return exportsOf(dependency, imports, isLastResort, name);
  };
  try {
    checkSize(job.source, job.path);
    if (!isLastResort) checkRoom(job.source);
    const rewritten = rewrite(job, takeAnalysis(job), new Solver(load, job.neverReturns));
    return { ...rewritten, dependencies: [...dependencies] };
  } catch (error) {
    const exclusion = leadingExclusion(job.source);
    if (exclusion && (isInputError(error) || isLastResort))
      return { ...leaveAlone(job, [exclusion]), dependencies: [] };
    if (!(error instanceof RangeError && isLastResort)) throw error;
    throw new InputError(
      `${job.path}: nested too deeply to instrument; split the code, or leave the file out with "exclude"`,
    );
  }
}

function takeAnalysis({ source, digest: sourceDigest, file, path, sourceType }: Job): Analysis {
  const key = `${file}\0${sourceDigest}`;
  const early = sourceType === undefined ? analyses.get(key)?.analysis : undefined;
  release(key);
  if (early) return early;
  const analysis = analyse(source, file, path, sourceType);
  if (sourceType === undefined) exported.set(file, { digest: sourceDigest, exports: analysis.exports });
  return analysis;
}

/** `name` is the export that is wanted. */
function exportsOf(dependency: Dependency, imports: Imports, isLastResort: boolean, name = ""): Value | undefined {
  const { file, digest, declarations } = dependency;
  if (file === undefined || digest === undefined) return undefined;
  const known = declarations ? declared : exported;
  if (known.get(file)?.digest === digest) return known.get(file)?.exports;
  let exports: Value | undefined;
  try {
    const source = imports.read(file)?.source ?? "";
    // A package's index may pass on hundreds of files with `export *`.
    if (declarations && !source.includes(name) && !EXPORTS_UNNAMED.test(source)) return undefined;
    if (source.length <= (declarations ? MAX_DECLARATIONS : MAX_SOURCE)) {
      if (!isLastResort) checkRoom(source);
      exports = declarations ? readDeclarations(source, file) : analyseEarly(source, file, digest).exports;
    }
  } catch (error) {
    // A source's fault is reported when its own turn comes, and a package's is not the user's to correct.
    if (error instanceof RangeError && !isLastResort) throw error;
  }
  known.set(file, { digest, exports });
  return exports;
}

function analyseEarly(source: string, file: string, digest: string): Analysis {
  const key = `${file}\0${digest}`;
  const analysis = analyse(source, file, file);
  release(key);
  analyses.set(key, { analysis, size: source.length });
  kept += source.length;
  const most = Math.min(MAX_KEPT, roomForSource());
  for (const oldest of analyses.keys()) {
    if (kept <= most) break;
    release(oldest);
  }
  return analysis;
}

function release(key: string): void {
  kept -= analyses.get(key)?.size ?? 0;
  analyses.delete(key);
}
