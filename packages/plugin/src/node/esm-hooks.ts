// Hooks for `import`. Node runs them on a thread of their own. Registered before any of the user's, they are the
// nearest to the disk, so another loader gets instrumented source and compiles it as it would the original.
import { readFileSync } from "node:fs";
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { codeOf } from "../../../runtime/src/errors.ts";
import type { Project } from "../project/project.ts";
import { Loader } from "./loader.ts";
import { isModule, needsTranspiler } from "./transpiler.ts";

let loader: Loader;

export const initialize: InitializeHook<Project> = (project) => {
  loader = new Loader(project);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  try {
    return await next(specifier, context);
  } catch (error) {
    const file = parentURL?.startsWith("file:")
      ? loader.transpiler.resolve(specifier, fileURLToPath(parentURL))
      : undefined;
    if (file === undefined) throw error;
    return { url: pathToFileURL(file).href };
  }
};

export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith("file:")) return next(url, context);
  const file = fileURLToPath(url);
  let loaded: Awaited<ReturnType<typeof next>>;
  try {
    loaded = await next(url, context);
  } catch (error) {
    if (codeOf(error) !== "ERR_UNKNOWN_FILE_EXTENSION" || !needsTranspiler(file)) throw error;
    const text = readFileSync(file, "utf8");
    if (!isModule(file, text)) return { format: "commonjs", shortCircuit: true };
    return { format: "module", source: loader.compile(file, text, "esm"), shortCircuit: true };
  }
  // With no source, it is CommonJS, and comes to the other hooks.
  if (!loaded.source || !loader.measurer.isSource(file)) return loaded;
  const text = typeof loaded.source === "string" ? loaded.source : Buffer.from(loaded.source as Uint8Array).toString();
  return { ...loaded, source: loader.serveOriginal(file, text) };
};
