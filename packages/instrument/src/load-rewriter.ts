import { createRequire } from "node:module";

type Rewriter = typeof import("./rewriter.ts");

/** Kept here, since tests clear `require`'s own cache. */
let rewriter: Rewriter | undefined;

/** On first use: most processes of a run find every source in the cache, and loading this would double their cost. */
export function loadRewriter(): Rewriter {
  // The build puts every entry and chunk in one folder.
  rewriter ??= createRequire(import.meta.url)("./rewriter.cjs") as Rewriter;
  return rewriter;
}
