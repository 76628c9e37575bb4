import { createRequire } from "node:module";
import type { ParserOptions, ParserPlugin } from "@babel/parser";
import type { File } from "@babel/types";
import { InputError } from "@outedge/data";
import { Lines } from "./lines.ts";

export type SourceType = "module" | "script" | "commonjs";

interface ParseError extends SyntaxError {
  pos: number;
  reasonCode: string;
}

/** Babel rejects these, but they are a type checker's business: transpilers accept them, so the code does run. */
const TYPE_CHECKER_FAULTS = new Set([
  "VarRedeclaration",
  "DuplicateExport",
  "DuplicateDefaultExport",
  "DeclarationMissingInitializer",
  "NonAbstractClassHasAbstractMethod",
  "OverrideNotInSubClass",
  "UnsupportedParameterDecorator",
]);

// Loaded on first use: a run with a warm cache never parses.
const load = createRequire(import.meta.url);

/** `a.d.ts`, and `a.d.css.ts` for a file of another kind. Transpilers run `chart.d.util.ts`, so it is code. */
export function isDeclarations(path: string): boolean {
  return /\.d(?:\.(?:s?css|sass|less|styl|json[c5]?|ya?ml|toml|html|mdx?|txt|svg|png|wasm|node|vue|svelte|astro|graphql|gql))?\.[cm]?ts$/.test(
    path,
  );
}

export function isScript(path: string): boolean {
  return /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path);
}

export function isTypeScript(path: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(path);
}

/** Throws an `InputError` for a syntax error, and a `RangeError` where the nesting outgrows the stack. */
export function parse(source: string, path: string, sourceType?: SourceType): File {
  const babel: typeof import("@babel/parser") = load("@babel/parser");
  const options: ParserOptions = {
    sourceType:
      sourceType === "commonjs" ? "script" : (sourceType ?? (/\.m[jt]s$/.test(path) ? "module" : "unambiguous")),
    attachComment: false,
    allowReturnOutsideFunction: true,
    allowNewTargetOutsideFunction: true,
    allowUndeclaredExports: true,
  };
  const plugins = languagePlugins(source, path);
  const attempts: ParserOptions[] = [
    { plugins: [...plugins, "decorators-legacy"] },
    { plugins: [...plugins, "decorators"] },
  ];
  if (isTypeScript(path)) attempts.push(...attempts.map((attempt) => ({ ...attempt, errorRecovery: true })));
  let furthest: ParseError | undefined;
  for (const attempt of attempts) {
    try {
      const file = babel.parse(source, { ...options, ...attempt });
      const fault = file.errors?.find(({ reasonCode }) => !TYPE_CHECKER_FAULTS.has(reasonCode));
      if (fault) throw fault;
      return file;
    } catch (error) {
      if (typeof (error as ParseError).pos !== "number") throw error;
      if (furthest === undefined || (error as ParseError).pos > furthest.pos) furthest = error as ParseError;
    }
  }
  throw syntaxError(furthest as ParseError, source, path);
}

function languagePlugins(source: string, path: string): ParserPlugin[] {
  const plugins: ParserPlugin[] = [
    "decoratorAutoAccessors",
    "deprecatedImportAssert",
    "deferredImportEvaluation",
    "sourcePhaseImports",
  ];
  if (!/\.[cm]?ts$/.test(path)) plugins.push("jsx");
  if (isTypeScript(path)) plugins.push("typescript");
  else if (/^\s*(?:\/\/|\/?\*+)\s*@flow\b/m.test(source.slice(0, 2000))) plugins.push("flow");
  return plugins;
}

function syntaxError({ pos, message }: ParseError, source: string, path: string): InputError {
  const place = new Lines(source).describe(path, pos);
  if (source.slice(0, 100).includes("\0")) {
    return new InputError(`${path}: looks like UTF-16, which the host has read as UTF-8; save the file as UTF-8`);
  }
  if (source[pos] === "\ufffd") return new InputError(`${place}: this character is not UTF-8; save the file as UTF-8`);
  const what = message.replace(/\.? \(\d+:\d+\)$/, "");
  return new InputError(
    `${place}: syntax error: ${what}; correct it, or leave the file out with the "exclude" setting`,
  );
}
