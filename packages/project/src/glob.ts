import { createRequire } from "node:module";
import type { PicomatchOptions } from "picomatch";

/** The library is loaded on first use: with no settings, or only folders in them, few processes need it. */
export function matcherOf(globs: string | string[], options?: PicomatchOptions): (path: string) => boolean {
  const picomatch: typeof import("picomatch") = createRequire(import.meta.url)("picomatch");
  return picomatch(globs, options);
}
