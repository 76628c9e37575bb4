// Parses text that never runs, and that is not the user's to correct: once, and forgiving all that Babel can.
import { createRequire } from "node:module";
import type { ParseResult } from "@babel/parser";
import { isDeclarations } from "../syntax/parse.ts";

const load = createRequire(import.meta.url);

/** Throws Babel's own error. */
export function parseTypes(source: string, file: string): ParseResult {
  const babel: typeof import("@babel/parser") = load("@babel/parser");
  return babel.parse(source, {
    sourceType: "module",
    attachComment: false,
    allowUndeclaredExports: true,
    errorRecovery: true,
    plugins: [["typescript", { dts: isDeclarations(file) }], "decorators-legacy", "decoratorAutoAccessors"],
  });
}
