// Loads the transformer that we wrap, as Jest itself would.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { codeOf, InputError } from "@outedge/data";
import { insideJest } from "./internals.ts";
import type { TransformEntry } from "./transform-entries.ts";

export interface JestOptions {
  /** The files that Jest has read for one test file. */
  cacheFS: Map<string, string>;
  collectCoverage?: boolean;
  config: { rootDir: string; transform: TransformEntry[] };
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
  transformerConfig: unknown;
}

/** Jest 27 also takes the code alone. */
export type Transformed = string | { code: string; map?: object | string | null };

type Step<Result> = (text: string, file: string, options: JestOptions) => Result;

export interface Transformer {
  canInstrument?: boolean;
  getCacheKey?: Step<string>;
  getCacheKeyAsync?: Step<Promise<string> | string>;
  process?: Step<Transformed>;
  processAsync?: Step<Promise<Transformed> | Transformed>;
}

type Loading = Transformer | Promise<Transformer>;

interface TransformerModule extends Transformer {
  default?: TransformerModule;
  createTransformer?(options: object): Loading;
}

export interface Wrapped {
  /** As found from our root, which is all that we know before the first file. */
  expected: Transformer | undefined;
  /** As found from Jest's `rootDir`. */
  from(rootDir: string): Transformer;
}

/** A promise only where there is no other way, because Jest 27 waits for none. */
export function loadWrapped(name: string, options: object, root: string): Wrapped | Promise<Wrapped> {
  const expectedFile = find(name, root);
  const withExpected = (expected: Transformer | undefined): Wrapped => {
    let actual: Transformer | undefined;
    const loadFrom = (rootDir: string): Transformer => {
      const file = find(name, rootDir) ?? expectedFile;
      const loading = file === undefined || file === expectedFile ? expected : load(file, options);
      if (loading instanceof Promise) {
        throw new InputError(`outedge/jest cannot wait for the transformer "${name}" to load; give its absolute path`);
      }
      if (loading !== undefined) return loading;
      throw new InputError(
        `outedge/jest cannot find the transformer "${name}" from ${rootDir}; install it, or correct the "transformer" option`,
      );
    };
    return { expected, from: (rootDir) => (actual ??= loadFrom(rootDir)) };
  };
  const loading = expectedFile === undefined ? undefined : load(expectedFile, options);
  return loading instanceof Promise ? loading.then(withExpected) : withExpected(loading);
}

function load(file: string, options: object): Loading {
  const create = (exported: TransformerModule): Loading => {
    const module = exported.default ?? exported;
    return module.createTransformer?.(options) ?? module;
  };
  let exported: TransformerModule;
  try {
    exported = createRequire(file)(file);
  } catch (error) {
    if (codeOf(error) !== "ERR_REQUIRE_ESM" && codeOf(error) !== "ERR_REQUIRE_ASYNC_MODULE") throw error;
    return import(pathToFileURL(file).href).then(create);
  }
  return create(exported);
}

/** From the folder, which `<rootDir>` stands for, or else among Jest's own dependencies. */
function find(name: string, folder: string): string | undefined {
  const from = join(folder, "package.json");
  for (const start of [() => from, () => insideJest(from)]) {
    try {
      return createRequire(start()).resolve(name.replace("<rootDir>", folder));
    } catch {
      // Try the next place.
    }
  }
  return undefined;
}
