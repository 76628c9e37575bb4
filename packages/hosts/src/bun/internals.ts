// All that we take from Bun's private parts. Holds for Bun 1.3 and 1.4.
import Module, { createRequire } from "node:module";
import type { LoadResult } from "./api.ts";

type Compilable = Module & { _compile(text: string, file: string): void };

const { cache } = createRequire(import.meta.url);
const compiled = new WeakSet<Module>();

/** Bun never runs CommonJS that a plugin has given it as text. So we run it, and give Bun its exports. */
export function runCommonJs(id: string, file: string, code: string): LoadResult {
  // For `require`, Bun has made the module by now. For `import`, it has not.
  const isRequired = cache[id] !== undefined && !compiled.has(cache[id]);
  const module = (cache[id] ?? Object.assign(new Module(id), { filename: file })) as Compilable;
  if (!compiled.has(module)) {
    cache[id] = module;
    compiled.add(module);
    try {
      // `_compile` alone gives a module the wrong `this`.
      module._compile(`(function () {${code.replace(/^#!/, "//")}\n}).call(exports)`, file);
      module.loaded = true;
    } catch (error) {
      delete cache[id];
      throw error;
    }
  }
  const { exports } = module;
  // `require` takes the default out of what is marked so.
  return { loader: "object", exports: isRequired ? { __esModule: true, default: exports } : namespaceOf(exports) };
}

function namespaceOf(exports: unknown): object {
  if (Object(exports) !== exports) return { default: exports };
  const { __esModule, ...named } = exports as Record<string, unknown>;
  return __esModule ? { default: exports, ...named } : { ...named, default: exports };
}
