// All that we take from Node's private parts. Holds for Node 20.6 to 26; `interceptImportReads` for 20.6 to 25.
import fs from "node:fs";
import Module from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { removeFile, uniqueName, writeAtomically } from "@outedge/data";

interface CommonJsLoader {
  _resolveFilename(request: string, parent?: { filename?: string | null }, ...rest: unknown[]): string;
  prototype: {
    id: string;
    exports: unknown;
    load(file: string): void;
    _compile(text: string, file: string, ...rest: unknown[]): unknown;
  };
}

const commonJs = Module as unknown as CommonJsLoader;

/** Why this Node cannot be measured, if it cannot. */
export function describeUnknownNode(): string | undefined {
  const { _resolveFilename, prototype } = commonJs;
  const members = { _resolveFilename, "prototype.load": prototype?.load, "prototype._compile": prototype?._compile };
  const [missing] = Object.entries(members).find(([, member]) => typeof member !== "function") ?? [];
  return (
    missing &&
    `Node ${process.versions.node} has no Module.${missing}, so its programs run unmeasured; use Node 20.6 to 26, or upgrade outedge`
  );
}

/** The steps of `require`. Each returns what is to take the place of what it is given. */
export interface RequireHooks {
  /** Node has not found `request`. With no answer, its error stands. */
  unresolved(request: string, from: string): string | undefined;
  /** Node, or a loader of the user's, has read the file that is being loaded. */
  read(file: string, text: string): string;
  /** Every loader has had its turn. `wasRead` is false if `read` never saw the file. */
  compile(file: string, text: string, module: { wasRead: boolean; isMain: boolean }): string;
  loaded(file: string, exports: unknown): unknown;
}

/**
 * Loaders such as tsx and ts-node read a file themselves and compile it before Node sees it, so the one place that is
 * before them all is that read. No public hook is called there.
 */
export function interceptRequire(hooks: RequireHooks): void {
  const { _resolveFilename, prototype } = commonJs;
  const { load, _compile } = prototype;
  const { readFileSync: read } = fs;
  /** The file being loaded, until it has been read. */
  let unread: string | undefined;

  commonJs._resolveFilename = function (request, parent, ...rest) {
    try {
      return _resolveFilename.call(this, request, parent, ...rest);
    } catch (error) {
      const file = parent?.filename ? hooks.unresolved(request, parent.filename) : undefined;
      if (file === undefined) throw error;
      return file;
    }
  };

  prototype.load = function (file) {
    const outer = unread;
    unread = file;
    try {
      load.call(this, file);
    } finally {
      // A loader may load its own modules before it reads ours.
      unread = outer;
    }
    const exports = hooks.loaded(file, this.exports);
    if (exports !== this.exports) this.exports = exports;
  };

  fs.readFileSync = function readFileSync(this: unknown, file: string, ...rest: []): string | Buffer {
    const contents: string | Buffer = read.call(this, file, ...rest);
    if (file !== unread || typeof contents !== "string") return contents;
    unread = undefined;
    return hooks.read(file, contents);
  } as typeof read;

  prototype._compile = function (text, file, ...rest) {
    // When an ES module imports this one, Node has read it by other means.
    const wasRead = unread !== file;
    unread = undefined;
    return _compile.call(this, hooks.compile(file, text, { wasRead, isMain: this.id === "." }), file, ...rest);
  };
}

export interface ImportReadHooks {
  wants(file: string): boolean;
  read(file: string, text: string): string;
}

type Callee = (...args: never[]) => unknown;

const INTERCEPTED = Symbol.for("outedge.reads");

/** The `fs` calls by which Node reads ES modules. On the thread of its loaders, any read is made to load a module. */
export function interceptImportReads(hooks: ImportReadHooks, isLoaderThread: boolean): void {
  if (INTERCEPTED in process) return;
  Object.defineProperty(process, INTERCEPTED, { value: true });
  const { openSync: open, readFileSync, promises } = fs;
  const { readFile: read } = promises;
  const folder = tmpdir();
  const moduleAt = (path: unknown, callee?: Callee): string | undefined => {
    const file = path instanceof URL && path.protocol === "file:" ? fileURLToPath(path) : undefined;
    return file && hooks.wants(file) && (!callee || isCalledByNode(callee)) ? file : undefined;
  };

  promises.readFile = function readFile(path: string, ...rest: []): Promise<string | Buffer> {
    const file = moduleAt(path, isLoaderThread ? undefined : readFile);
    const reading: Promise<string | Buffer> = read(path, ...rest);
    if (file === undefined) return reading;
    return reading.then((contents) => {
      const text = hooks.read(file, contents.toString());
      return typeof contents === "string" ? text : Buffer.from(text);
    });
  } as typeof read;

  // Node holds on to the original `readFileSync`, but that opens its file through here.
  fs.openSync = function openSync(path, ...rest): number {
    const file = moduleAt(path, openSync);
    if (file === undefined) return open(path, ...rest);
    const copy = join(folder, `outedge-${uniqueName()}`);
    writeAtomically(copy, hooks.read(file, readFileSync(path, "utf8")));
    const descriptor = open(copy, "r");
    removeFile(copy);
    return descriptor;
  };
}

/** A program that reads its own source must find it as written. */
function isCalledByNode(callee: Callee): boolean {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const probe: { stack?: string } = {};
  // Not by assignment, which throws where `Error` is frozen.
  Reflect.set(Error, "prepareStackTrace", undefined);
  Reflect.set(Error, "stackTraceLimit", 6);
  Error.captureStackTrace(probe, callee);
  const isNode = String(probe.stack).includes("node:internal/modules/esm/load:");
  Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
  Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  return isNode;
}
