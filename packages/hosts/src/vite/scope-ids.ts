// The ids that scope a Vue component's styles.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { isInstrumented } from "@outedge/data";
import type { ResolvedConfig } from "vite";

type Hash = (text: string) => string;
type MakeId = (path: string, source: string, isProduction: boolean, hash: Hash) => string;

interface VueOptions {
  features?: { componentIdGenerator?: "filepath" | "filepath-source" | MakeId };
}

/** A production build makes `data-v-…` from a component's text, so give it the text as written. */
export function keepScopeIds({ plugins, root }: ResolvedConfig): void {
  const api: { options?: VueOptions } | undefined = plugins.find(({ name }) => name === "vite:vue")?.api;
  if (api?.options === undefined) return;
  const { features } = api.options;
  const chosen = features?.componentIdGenerator;
  if (chosen === "filepath") return;
  const componentIdGenerator: MakeId = (path, text, isProduction, hash) => {
    const source = isInstrumented(text) ? readFileSync(resolve(root, path), "utf8") : text;
    if (typeof chosen === "function") return chosen(path, source, isProduction, hash);
    return hash(chosen || isProduction ? path + source : path);
  };
  api.options = { ...api.options, features: { ...features, componentIdGenerator } };
}
