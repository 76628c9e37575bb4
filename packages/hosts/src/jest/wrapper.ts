// A transformer that adds counters to a source, and then hands it to the project's own.
import { digest, InputError } from "@outedge/data";
import type { Counters, Prepared } from "./counters.ts";
import { NO_TRANSFORMER } from "./no-transformer.ts";
import { mapBack } from "./source-maps.ts";
import type { JestOptions, Transformed, Transformer, Wrapped } from "./wrapped-transformer.ts";

interface Task extends Prepared {
  inner: Transformer;
  options: JestOptions;
}

export class Wrapper {
  private readonly counters: Counters;
  private readonly wrapped: Wrapped;
  private readonly transformerConfig: object;

  constructor(counters: Counters, wrapped: Wrapped, transformerConfig: object) {
    this.counters = counters;
    this.wrapped = wrapped;
    this.transformerConfig = transformerConfig;
  }

  getCacheKey(text: string, file: string, given: JestOptions): string {
    const { inner, code, options } = this.prepare(text, file, given);
    return cacheKey(code, file, given, inner.getCacheKey?.(code, file, options));
  }

  async getCacheKeyAsync(text: string, file: string, given: JestOptions): Promise<string> {
    const { inner, code, options } = this.prepare(text, file, given);
    const getCacheKey = inner.getCacheKeyAsync ?? inner.getCacheKey;
    return cacheKey(code, file, given, await getCacheKey?.call(inner, code, file, options));
  }

  process(text: string, file: string, given: JestOptions): Transformed {
    const { inner, code, map, options } = this.prepare(text, file, given);
    if (inner.process) return mapBack(inner.process(code, file, options), map);
    throw new InputError(`${file} is loaded by require, but its transformer has only processAsync; import the file`);
  }

  async processAsync(text: string, file: string, given: JestOptions): Promise<Transformed> {
    const { inner, code, map, options } = this.prepare(text, file, given);
    if (inner.processAsync) return mapBack(await inner.processAsync(code, file, options), map);
    return this.process(text, file, given);
  }

  private prepare(text: string, file: string, given: JestOptions): Task {
    const inner = this.wrapped.from(given.config.rootDir);
    const options = { ...given, transformerConfig: this.transformerConfig };
    return { ...this.counters.add(text, file, given, inner !== NO_TRANSFORMER), inner, options };
  }
}

/** The instrumented text holds all that our part depends on: our version, the settings and the imported files. */
function cacheKey(
  code: string,
  file: string,
  { configString, instrument, supportsStaticESM }: JestOptions,
  innerKey = "",
): string {
  return digest(JSON.stringify([innerKey, file, configString, instrument, supportsStaticESM]) + code);
}
