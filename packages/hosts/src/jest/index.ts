// The entry `outedge/jest`: a transformer that instruments a source, then hands it to the project's own.
import { InputError } from "@outedge/data";
import type { Settings } from "@outedge/project";
import { describeTooOld } from "../shared/unsupported-host.ts";
import { countersFor } from "./counters.ts";
import { NO_TRANSFORMER } from "./no-transformer.ts";
import { ownOptionsFor } from "./transform-entries.ts";
import { type JestOptions, loadWrapped, type Transformer, type Wrapped } from "./wrapped-transformer.ts";
import { Wrapper } from "./wrapper.ts";

interface Options extends Settings {
  /** The transformer to wrap, as Jest's `transform` names one, or `false` for none. By default, babel-jest. */
  transformer?: string | [name: string, options?: Record<string, unknown>] | false;
}

/** By their options. Jest 27 and 28 keep only the last transformer that a file has made, and give it every source. */
const wrappers = new Map<string, Wrapper>();

function createTransformer(options: Options = {}): Promise<Transformer> {
  const { transformer = "babel-jest", ...settings } = options;
  const counters = countersFor(settings);
  const [name, transformerConfig = {}] = Array.isArray(transformer) ? transformer : [transformer];
  const create = (wrapped: Wrapped): Transformer => {
    const wrapper = new Wrapper(counters, wrapped, transformerConfig);
    wrappers.set(JSON.stringify(options), wrapper);
    return dispatching(wrapper, wrapped.expected);
  };
  const loading =
    name === false
      ? { expected: NO_TRANSFORMER, from: () => NO_TRANSFORMER }
      : loadWrapped(name, transformerConfig, counters.root);
  if (loading instanceof Promise) return loading.then(create);
  const created = create(loading);
  // Jest 27 does not wait for the promise, and calls its methods.
  return Object.assign(Promise.resolve(created), created);
}

function dispatching(own: Wrapper, expected: Transformer | undefined): Transformer {
  const pick = (file: string, { config }: JestOptions): Wrapper => {
    if (config?.transform === undefined) throw new InputError(describeTooOld("Jest"));
    return wrappers.get(JSON.stringify(ownOptionsFor(file, config.transform))) ?? own;
  };
  const isAsyncOnly = expected !== undefined && expected.process === undefined;
  return {
    canInstrument: expected?.canInstrument,
    getCacheKey: (text, file, given) => pick(file, given).getCacheKey(text, file, given),
    getCacheKeyAsync: (text, file, given) => pick(file, given).getCacheKeyAsync(text, file, given),
    process: isAsyncOnly ? undefined : (text, file, given) => pick(file, given).process(text, file, given),
    processAsync: (text, file, given) => pick(file, given).processAsync(text, file, given),
  };
}

const factory: { createTransformer(options?: Options): Promise<object> } = { createTransformer };
export default factory;
