// Loads the transformer that we wrap, as Jest itself would.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "@outedge/data";

export type TransformerName = string | [name: string, options?: Record<string, unknown>];

export interface JestOptions {
  cacheFS: unknown;
  collectCoverage?: boolean;
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
  transformerConfig: unknown;
}

export interface Transformed {
  code: string;
  map?: object | string | null;
}

type Step<Result> = (text: string, file: string, options: JestOptions) => Result;

export interface Transformer {
  canInstrument?: boolean;
  getCacheKey?: Step<string>;
  getCacheKeyAsync?: Step<Promise<string> | string>;
  process?: Step<Transformed>;
  processAsync?: Step<Promise<Transformed> | Transformed>;
}

export async function loadTransformer(transformer: TransformerName | false, root: string): Promise<Transformer> {
  if (transformer === false) return { process: (code) => ({ code }) };
  const [name, options = {}] = typeof transformer === "string" ? [transformer] : transformer;
  const { default: exported } = await import(pathToFileURL(locate(name.replace("<rootDir>", root), root)).href);
  const module = exported?.default ?? exported;
  return module.createTransformer ? await module.createTransformer(options) : module;
}

/** In the project; or, as babel-jest is under a strict package manager, among Jest's own dependencies. */
function locate(name: string, root: string): string {
  for (const through of [[], ["jest", "jest-cli", "jest-config"]]) {
    try {
      const from = through.reduce((file, next) => createRequire(file).resolve(next), join(root, "package.json"));
      return createRequire(from).resolve(name);
    } catch {
      // Try the next place.
    }
  }
  throw new InputError(
    `outedge/jest cannot find the transformer "${name}" from ${root}; install it, or correct the "transformer" option`,
  );
}
