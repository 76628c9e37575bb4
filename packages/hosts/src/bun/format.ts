// Whether Bun takes a file for an ES module or for CommonJS.
import { compileFunction } from "node:vm";
import { isTypeScript } from "@outedge/instrument";
import { bun, type Loader } from "./api.ts";

/** `compiled-commonjs` needs Bun's compiler, which will not take CommonJS from a plugin. */
export type Format = "module" | "commonjs" | "compiled-commonjs";

const SIGNS_IN_JAVASCRIPT = /\b(?:module|exports|require)\b|["']use strict["']/;
const SIGNS_IN_TYPESCRIPT = /\bmodule\.exports\b|(?<![.\w])exports(?:\.\w+|\[.*?\])\s*=[^=]/;

export function formatOf(file: string, text: string): Format {
  if (/\.m[jt]s$/.test(file)) return "module";
  const isTyped = isTypeScript(file);
  if (isTyped && /^export\s*=/m.test(text)) return "compiled-commonjs";
  if (!file.endsWith(".cjs") && !(isTyped ? SIGNS_IN_TYPESCRIPT : SIGNS_IN_JAVASCRIPT).test(text)) return "module";
  if (!isTyped && isFunctionBody(text)) return "commonjs";
  return importsOrExports(file, text) ? "module" : "compiled-commonjs";
}

export function loaderOf(file: string): Loader {
  if (!isTypeScript(file)) return "jsx";
  return file.endsWith("x") ? "tsx" : "ts";
}

function isFunctionBody(text: string): boolean {
  try {
    compileFunction(text.replace(/^#!/, "//"));
    return true;
  } catch {
    return false;
  }
}

function importsOrExports(file: string, text: string): boolean {
  try {
    const { exports, imports } = new (bun().Transpiler)({ loader: loaderOf(file) }).scan(text);
    return exports.length > 0 || imports.some(({ kind }) => kind === "import-statement");
  } catch {
    // A syntax error, which is named when the file is loaded.
    return true;
  }
}
