// Hooks for `require`. Loaders such as tsx and ts-node read a file themselves and compile it before Node sees it,
// so the one place that is before them all is that read.
import fs from "node:fs";
import Module from "node:module";
import { enclosingRun } from "@outedge/project";
import { isJestConfigModule, withOurTransformer } from "../jest/internals.ts";
import type { Loader } from "./loader.ts";
import { isModule, needsTranspiler } from "./transpiler.ts";

interface Internals {
  _resolveFilename(request: string, parent?: { filename?: string | null }, ...rest: unknown[]): string;
  prototype: {
    id: string;
    exports: never;
    load(file: string): void;
    _compile(text: string, file: string, ...rest: unknown[]): unknown;
  };
}

export function hookRequire(loader: Loader): void {
  const internals = Module as unknown as Internals;
  const { _resolveFilename, prototype } = internals;
  const { load, _compile } = prototype;
  const { existsSync, readFileSync: read } = fs;
  /** The file being loaded, until it has been read. */
  let unread: string | undefined;

  prototype.load = function (file) {
    const outer = unread;
    unread = file;
    try {
      load.call(this, file);
    } finally {
      // A loader may load its own modules before it reads ours.
      unread = outer;
    }
    if (isJestConfigModule(file) && enclosingRun()) this.exports = withOurTransformer(this.exports) as never;
  };

  fs.readFileSync = function readFileSync(this: unknown, file: string, ...rest: []): string | Buffer {
    const contents: string | Buffer = read.call(this, file, ...rest);
    if (file !== unread || typeof contents !== "string") return contents;
    unread = undefined;
    return loader.serve(file, contents);
  } as typeof read;

  prototype._compile = function (given, file, ...rest) {
    // When an ES module imports this one, Node has read it by other means.
    const wasServed = unread !== file;
    unread = undefined;
    const original = needsTranspiler(file) && existsSync(file) ? read(file, "utf8") : undefined;
    // Any other text is the work of the user's own loader.
    if (original === undefined || (given !== original && given !== loader.serve(file, original))) {
      return _compile.call(this, wasServed ? given : loader.serveOriginal(file, given), file, ...rest);
    }
    process.setSourceMapsEnabled(true);
    // Node tries a main file that is no CommonJS again as an ES module, which allows it a top-level `await`.
    const format = this.id === "." && canRequireModules() && isModule(file, original) ? "esm" : "cjs";
    return _compile.call(this, loader.compile(file, original, format), file, ...rest);
  };

  internals._resolveFilename = function (request, parent, ...rest) {
    try {
      return _resolveFilename.call(this, request, parent, ...rest);
    } catch (error) {
      const file = parent?.filename ? loader.transpiler.resolve(request, parent.filename) : undefined;
      if (file === undefined) throw error;
      return file;
    }
  };
}

function canRequireModules(): boolean {
  return (process.features as { require_module?: boolean }).require_module === true;
}
