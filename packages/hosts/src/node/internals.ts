// All that we take from Node's private parts. Holds for Node 20.6 to 26; `interceptImportReads` for 20.6 to 25.
import fs from "node:fs";
import Module from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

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

/** jiti 1 and 2 read and run a module with no call to Node's loader. */
const JITI = /[\\/]jiti[\\/]dist[\\/]jiti\.c?js\b/;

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
  let hasJiti = false;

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
    hasJiti ||= JITI.test(file);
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
    if (typeof contents !== "string") return contents;
    if (file !== unread) return hasJiti && isCalledFrom(JITI, readFileSync, 1) ? hooks.read(file, contents) : contents;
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
  // A program that reads its own source must find it as written.
  const readByNode = (path: unknown, callee: Callee): string | undefined => {
    const file = path instanceof URL ? wanted(path) : undefined;
    return file && isCalledFrom(/node:internal\/modules\/esm\/load:/, callee, 6) ? file : undefined;
  };
  const wanted = (path: unknown): string | undefined => {
    const file = path instanceof URL && path.protocol === "file:" ? fileURLToPath(path) : path;
    return typeof file === "string" && hooks.wants(file) ? file : undefined;
  };

  promises.readFile = function readFile(path: string, ...rest: []): Promise<string | Buffer> {
    const file = isLoaderThread ? wanted(path) : readByNode(path, readFile);
    const reading: Promise<string | Buffer> = read(path, ...rest);
    if (file === undefined) return reading;
    return reading.then((contents) => {
      const text = hooks.read(file, contents.toString());
      return typeof contents === "string" ? text : Buffer.from(text);
    });
  } as typeof read;

  // Node holds on to the original `readFileSync`, but that opens its file through here.
  fs.openSync = function openSync(path, ...rest): number {
    const file = readByNode(path, openSync);
    if (file === undefined) return open(path, ...rest);
    const text = hooks.read(file, readFileSync(path, "utf8"));
    // Node takes a file's length from the disk, but reads anything else to its end. So nothing need be written.
    const descriptor = open(dirname(file), "r");
    answerNextReads(Buffer.from(text));
    return descriptor;
  };
}

/** Until the end of `bytes`, which `readFileSync` reaches before any other code runs. */
function answerNextReads(bytes: Buffer): void {
  const { readSync } = fs;
  let done = 0;
  fs.readSync = ((_descriptor: number, into: Buffer): number => {
    const length = bytes.copy(into, 0, done);
    done += length;
    if (length === 0) fs.readSync = readSync;
    return length;
  }) as typeof readSync;
}

/** Whether `place` is among so many of the frames that led to `callee`. */
function isCalledFrom(place: RegExp, callee: Callee, frames: number): boolean {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const probe: { stack?: string } = {};
  // Not by assignment, which throws where `Error` is frozen.
  Reflect.set(Error, "prepareStackTrace", undefined);
  Reflect.set(Error, "stackTraceLimit", frames);
  Error.captureStackTrace(probe, callee);
  const stack = String(probe.stack);
  Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
  Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  return place.test(stack);
}
