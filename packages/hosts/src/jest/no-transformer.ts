// What Jest does with a file that no transformer wants: it has Node strip the types, where Node can.
import Module from "node:module";
import { isTypeScript } from "@outedge/instrument";
import type { Transformer } from "./wrapped-transformer.ts";

const { stripTypeScriptTypes } = Module as { stripTypeScriptTypes?(code: string): string };

/** It moves no text, so it needs no source map. */
export const NO_TRANSFORMER: Transformer = {
  getCacheKey: () => process.version,
  process: (code, file) => ({ code: stripperFor(file)?.(code) ?? code }),
};

/** The counters of a TypeScript file have types, even if the file itself has none. */
export function runsWithoutTransformer(file: string): boolean {
  return !isTypeScript(file) || stripperFor(file) !== undefined;
}

function stripperFor(file: string): ((code: string) => string) | undefined {
  if (stripTypeScriptTypes === undefined || !/\.[cm]?ts$/.test(file)) return undefined;
  return (code) => {
    // Node warns that the function is experimental, and Jest does not pass that on.
    const { emitWarning } = process;
    process.emitWarning = () => {};
    try {
      return stripTypeScriptTypes(code);
    } finally {
      process.emitWarning = emitWarning;
    }
  };
}
