// Parses text that never runs, and that is not the user's to correct: once, and forgiving all that Babel can.
import type { ParseResult } from "@babel/parser";
import { babelParser } from "../syntax/babel.ts";
import { isDeclarations } from "../syntax/parse.ts";

/** Throws Babel's own error. */
export function parseTypes(source: string, file: string): ParseResult {
  return babelParser()(source, {
    sourceType: "module",
    attachComment: false,
    allowUndeclaredExports: true,
    errorRecovery: true,
    plugins: [["typescript", { dts: isDeclarations(file) }], "decorators-legacy", "decoratorAutoAccessors"],
  });
}
