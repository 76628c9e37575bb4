// What Vue's and Svelte's own plugins must do differently once a component has counters.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { isInstrumented } from "@outedge/data";
import type { Plugin, ResolvedConfig } from "vite";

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

/** How Svelte 5 compiles a `{@const}` of ours, where it does not also read it. */
const UNREAD_CONST = /\b((?:const|let|var) __visit\d+ = )(\$\.derived(?:_safe_equal)?)\(/g;

/**
 * A block of Svelte's markup is counted in a `{@const}`, the only code that it can hold without rendering something.
 * For a browser in production, that would run only when read, and nothing reads it.
 */
export const countSvelteBlocks: Plugin = {
  name: "outedge:svelte",
  transform: {
    order: "post",
    handler(code, id) {
      if (!/\.svelte(?:$|\?)/.test(id)) return undefined;
      const reading = code.replace(UNREAD_CONST, "$1((d) => ($$.get(d = $2(d)), d))(");
      return reading === code ? undefined : { code: reading, map: null };
    },
  },
};
