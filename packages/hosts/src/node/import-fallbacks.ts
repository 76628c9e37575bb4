// What `import` does with TypeScript and JSX once Node, and any loader of the user's, has given up.
import { readFileSync } from "node:fs";
import type { LoadFnOutput, ResolveFnOutput } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { codeOf } from "@outedge/data";
import type { Loader } from "./loader.ts";
import { isModule, needsTranspiler } from "./transpiler.ts";

export function resolveFailed(
  { transpiler }: Loader,
  specifier: string,
  parentURL: string | undefined,
  error: unknown,
): ResolveFnOutput {
  const file = parentURL?.startsWith("file:") ? transpiler.resolve(specifier, fileURLToPath(parentURL)) : undefined;
  if (file === undefined) throw error;
  return { url: pathToFileURL(file).href, shortCircuit: true };
}

export function loadFailed(loader: Loader, url: string, error: unknown): LoadFnOutput {
  if (codeOf(error) !== "ERR_UNKNOWN_FILE_EXTENSION") throw error;
  const file = fileURLToPath(url);
  if (!needsTranspiler(file)) throw error;
  const text = readFileSync(file, "utf8");
  // With no source, it goes on to the hooks for `require`.
  if (!isModule(file, text)) return { format: "commonjs", shortCircuit: true };
  return { format: "module", source: loader.compile(file, text, "esm"), shortCircuit: true };
}
