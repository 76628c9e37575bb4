// Serves ES modules at the point where Node reads them. `module.register` would cost every process a thread, would
// come after a `--loader`, and is never asked about what an ES module imports once `require` has loaded it.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { removeFile, uniqueName, writeAtomically } from "../../../runtime/src/files.ts";
import type { Loader } from "./loader.ts";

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

  promises.readFile = function readFile(path: string, ...rest: []): Promise<string | Buffer> {
    const file = sourceAt(path, isLoaderThread ? undefined : readFile);
    const reading: Promise<string | Buffer> = read(path, ...rest);
    if (file === undefined) return reading;
    return reading.then((contents) => {
      const text = loader.serve(file, contents.toString());
      return typeof contents === "string" ? text : Buffer.from(text);
    });
  } as typeof read;

  // Node holds on to the original `readFileSync`, but that opens its file through here.
  fs.openSync = function openSync(path, ...rest): number {
    const file = sourceAt(path, openSync);
    if (file === undefined) return open(path, ...rest);
    const copy = join(folder, `outedge-${uniqueName()}`);
    writeAtomically(copy, loader.serve(file, readFileSync(path, "utf8")));
    const descriptor = open(copy, "r");
    removeFile(copy);
    return descriptor;
  };
}

/** A program that reads its own source must find it as written. */
function isCalledByNode(callee: Callee): boolean {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const probe: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.prepareStackTrace = (_error, sites) => sites;
    Error.stackTraceLimit = 6;
    Error.captureStackTrace(probe, callee);
    return (probe.stack as NodeJS.CallSite[]).some((site) => site.getFileName() === "node:internal/modules/esm/load");
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
