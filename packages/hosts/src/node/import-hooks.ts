// Measures what `import` loads, by `module.registerHooks`. These hooks run on the program's own thread.
import Module, { type LoadFnOutput, type ResolveFnOutput } from "node:module";
import { fileURLToPath } from "node:url";
import { loadFailed, resolveFailed } from "./import-fallbacks.ts";
import type { Loader } from "./loader.ts";

type Hook<Output> = (
  name: string,
  context: { parentURL?: string },
  next: (name: string, context: object) => Output,
) => Output;

interface Hooks {
  resolve: Hook<ResolveFnOutput>;
  load: Hook<LoadFnOutput>;
}

/** Earlier versions have the function, but using it breaks CommonJS for a program with a loader of the other kind. */
export const HAS_SYNC_HOOKS: boolean = Number.parseInt(process.versions.node, 10) >= 26;

export function hookImport(loader: Loader): void {
  (Module as unknown as { registerHooks(hooks: Hooks): void }).registerHooks({
    resolve(specifier, context, next) {
      const { parentURL } = context;
      try {
        return next(specifier, context);
      } catch (error) {
        return resolveFailed(loader, specifier, parentURL, error);
      }
    },
    load(url, context, next) {
      try {
        const loaded = next(url, context);
        const { source, format } = loaded;
        // The hooks for `require` see to CommonJS, unless Node strips its types first.
        if (!source || !url.startsWith("file:") || format === "commonjs") return loaded;
        const file = fileURLToPath(url);
        if (!loader.wants(file)) return loaded;
        const text = typeof source === "string" ? source : new TextDecoder().decode(source);
        return { ...loaded, source: loader.withCountersIfOriginal(file, text) };
      } catch (error) {
        return loadFailed(loader, url, error);
      }
    },
  });
}
