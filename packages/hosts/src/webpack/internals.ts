// All that we take from the private parts of a loader's context. Holds for webpack 5 and Rspack 2.

interface Internals {
  _module?: { type?: string };
  _compiler?: { options: Caching & { experiments?: Caching } };
}

interface Caching {
  cache?: boolean | { type?: string };
}

/** A source that is imported for its text or its address. */
export function isAsset(context: object): boolean {
  return String((context as Internals)._module?.type).startsWith("asset");
}

/** Whether what a loader returns outlives the process. */
export function hasDiskCache(context: object): boolean {
  const options = (context as Internals)._compiler?.options;
  return [options?.cache, options?.experiments?.cache].some(
    (cache) => typeof cache === "object" && cache.type !== "memory",
  );
}
