// Measures what `import` loads, at the point where Node reads it. `module.register` would cost every process a thread,
// would come after a `--loader`, and is never asked about what an ES module imports once `require` has loaded it.
import { syncBuiltinESMExports } from "node:module";
import { interceptImportReads } from "./internals.ts";
import type { Loader } from "./loader.ts";
import { isModule } from "./transpiler.ts";

export function hookImportReads(loader: Loader, isLoaderThread: boolean): void {
  interceptImportReads(
    {
      wants: (file) => loader.wants(file),
      read: (file, text) =>
        !isLoaderThread && hasCommonJsExports(file, text) ? text : loader.withCounters(file, text),
    },
    isLoaderThread,
  );
  // A loader that started first has imported `readFile` by name.
  if (isLoaderThread) syncBuiltinESMExports();
}

/** Node finds their names by patterns in the text, which counters would break. The hooks for `require` add those. */
function hasCommonJsExports(file: string, text: string): boolean {
  return /\bexports\b/.test(text) && (file.endsWith(".cjs") || (file.endsWith(".js") && !isModule(file, text)));
}
