import { createRequire } from "node:module";

/** On first use: most processes of a run find every source in the cache, and loading this would double their cost. */
export function loadRewriter(): typeof import("./rewriter.ts") {
  // The build puts every entry and chunk in one folder.
  return createRequire(import.meta.url)("./rewriter.cjs");
}
