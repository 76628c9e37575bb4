// Serves ES modules at the point where Node reads them. `module.register` would cost every process a thread, would
// come after a `--loader`, and is never asked about what an ES module imports once `require` has loaded it.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { removeFile, uniqueName, writeAtomically } from "@outedge/data";
import type { Loader } from "./loader.ts";
import { isModule } from "./transpiler.ts";

type Callee = (...args: never[]) => unknown;

const HOOKED = Symbol.for("outedge.reads");

/** On the thread of Node's loaders, whatever reads a source does so to load it. */
export function hookModuleReads(loader: Loader, isLoaderThread: boolean): void {
  if (HOOKED in process) return;
  Object.defineProperty(process, HOOKED, { value: true });
  const { openSync: open, readFileSync, promises } = fs;
  const { readFile: read } = promises;
  const folder = tmpdir();
  const sourceAt = (path: unknown, callee?: Callee): string | undefined => {
    const file = path instanceof URL && path.protocol === "file:" ? fileURLToPath(path) : undefined;
    return file && loader.measurer.isSource(file) && (!callee || isCalledByNode(callee)) ? file : undefined;
  };
  const serve = (file: string, text: string): string =>
    !isLoaderThread && hasCommonJsExports(file, text) ? text : loader.serve(file, text);

  promises.readFile = function readFile(path: string, ...rest: []): Promise<string | Buffer> {
    const file = sourceAt(path, isLoaderThread ? undefined : readFile);
    const reading: Promise<string | Buffer> = read(path, ...rest);
    if (file === undefined) return reading;
    return reading.then((contents) => {
      const text = serve(file, contents.toString());
      return typeof contents === "string" ? text : Buffer.from(text);
    });
  } as typeof read;

  // Node holds on to the original `readFileSync`, but that opens its file through here.
  fs.openSync = function openSync(path, ...rest): number {
    const file = sourceAt(path, openSync);
    if (file === undefined) return open(path, ...rest);
    const copy = join(folder, `outedge-${uniqueName()}`);
    writeAtomically(copy, serve(file, readFileSync(path, "utf8")));
    const descriptor = open(copy, "r");
    removeFile(copy);
    return descriptor;
  };
}

/** Node finds their names by patterns in the text, which counters would break. The hooks for `require` add those. */
function hasCommonJsExports(file: string, text: string): boolean {
  return /\bexports\b/.test(text) && (file.endsWith(".cjs") || (file.endsWith(".js") && !isModule(file, text)));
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
