// Hooks for `import`, as `module.register` takes them. Node runs them on a thread of their own.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import type { Project } from "@outedge/project";
import { loadFailed, resolveFailed } from "./import-fallbacks.ts";
import { hookImportReads } from "./import-reads.ts";
import { Loader } from "./loader.ts";

let loader: Loader;

export const initialize: InitializeHook<Project> = (project) => {
  loader = new Loader(project);
  hookImportReads(loader, true);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  try {
    return await next(specifier, context);
  } catch (error) {
    return resolveFailed(loader, specifier, parentURL, error);
  }
};

export const load: LoadHook = async (url, context, next) => {
  try {
    return await next(url, context);
  } catch (error) {
    return loadFailed(loader, url, error);
  }
};
