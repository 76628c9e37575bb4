// Instruments the files of one project, from the cache where it can.
import { relative, resolve, sep } from "node:path";
import { digest, isInstrumented, type PointChoice, runAddress, withoutByteOrderMark } from "@outedge/data";
import { Cache } from "./cache.ts";
import { type Dependency, Imports, IN_PACKAGE } from "./imports.ts";
import type { Outcome } from "./job.ts";
import { loadRewriter } from "./load-rewriter.ts";
import type { Job } from "./rewrite.ts";
import { isDeclarations, type SourceType } from "./syntax/parse.ts";

export interface ProjectOptions {
  /** The folder that paths in the data start from. By default, the current one. */
  root?: string;
  /** Functions that never return, as calls spell them: `"invariant.fail"`. */
  neverReturns?: string[];
  /** Which of the optional arms are points. */
  points?: PointChoice;
  /** A folder in which to keep results for the next run. By default, none are kept. */
  cacheDir?: string;
}

export interface SourceOptions {
  /** Absolute, or from the root. Its extension tells the language, and its imports are looked for beside it. */
  filename: string;
  /** By default, a file with `import` or `export` is a module, and any other may be run as a script. */
  sourceType?: SourceType;
}

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface Instrumented {
  code: string;
  map: SourceMap;
  table: string;
  /** The other files of the project that the points depend on. */
  dependencies: string[];
}

const BELIEVED_FOR_MS = 5000;

export class Instrumenter {
  private readonly root: string;
  private readonly neverReturns: string[];
  private readonly points: PointChoice;
  private readonly perTest: boolean;
  private readonly cache: Cache | undefined;
  private readonly warn: ((message: string) => void) | undefined;
  private imports: Imports;
  private runBegan = runAddress()?.began ?? Number.POSITIVE_INFINITY;

  constructor(
    { root = ".", neverReturns = [], points = {}, cacheDir, perTest = false }: ProjectOptions & { perTest?: boolean },
    warn?: (message: string) => void,
  ) {
    this.warn = warn;
    this.imports = new Imports(warn);
    this.root = resolve(root);
    this.neverReturns = neverReturns;
    this.points = points;
    this.perTest = perTest;
    this.cache = cacheDir === undefined ? undefined : new Cache(resolve(root, cacheDir));
  }

  /** Files have changed: look at imports afresh. */
  refresh(): void {
    this.runBegan = Math.max(this.runBegan, Date.now());
    this.imports = new Imports(this.warn);
  }

  /** `ownScope` says that the host never runs a file as a classic script, which allows faster counters. */
  instrument(text: string, { filename, sourceType }: SourceOptions, ownScope = false): Instrumented {
    const source = withoutByteOrderMark(text);
    const file = resolve(this.root, filename);
    const path = relative(this.root, file).replaceAll(sep, "/");
    const job: Job = {
      source,
      digest: digest(source),
      file,
      path,
      sourceType,
      ownScope,
      perTest: this.perTest,
      neverReturns: this.neverReturns,
      points: this.points,
    };
    const isBare = isDeclarations(path) || isInstrumented(source);
    const { code, mappings, table, dependencies } = isBare
      ? { ...loadRewriter().leaveAlone(job), dependencies: [] }
      : this.throughCache(job);
    return {
      code,
      map: { version: 3, sources: [filename], sourcesContent: [source], names: [], mappings },
      table,
      dependencies: [...new Set(dependencies.flatMap((dependency) => dependency.file ?? []))].filter(
        (each) => !IN_PACKAGE.test(each),
      ),
    };
  }

  /** One entry for each file and settings: a new version of the text replaces the last. */
  private throughCache(job: Job): Outcome {
    if (this.cache === undefined) return this.run(job);
    const key = JSON.stringify({ ...job, source: undefined, digest: undefined });
    const [cachedDigest, dependencyList, code, mappings, table] = this.cache.read(key) ?? [];
    if (cachedDigest === job.digest) {
      const dependencies: Dependency[] = JSON.parse(dependencyList);
      if (this.areCurrent(dependencies, this.cache, key)) return { code, mappings, table, dependencies };
    }
    const outcome = this.run(job);
    this.cache.write(key, [
      job.digest,
      JSON.stringify(outcome.dependencies),
      outcome.code,
      outcome.mappings,
      outcome.table,
    ]);
    return outcome;
  }

  /** Resolving imports takes a native addon, so the processes of a run believe one another for a little while. */
  private areCurrent(dependencies: Dependency[], cache: Cache, key: string): boolean {
    if (dependencies.length === 0) return true;
    if (cache.checkedAt(key) > Math.max(this.runBegan, Date.now() - BELIEVED_FOR_MS)) {
      return dependencies.every(
        ({ file, digest: was }) => file === undefined || this.imports.read(file)?.digest === was,
      );
    }
    const areSame = dependencies.every((dependency) => {
      const now = this.imports.follow(dependency);
      return now.file === dependency.file && now.digest === dependency.digest;
    });
    if (areSame) cache.markChecked(key);
    return areSame;
  }

  private run(job: Job): Outcome {
    const { runJob, runDeepJob } = loadRewriter();
    try {
      return runJob(job, this.imports);
    } catch (error) {
      if (error instanceof RangeError) return runDeepJob(job);
      throw error;
    }
  }
}
