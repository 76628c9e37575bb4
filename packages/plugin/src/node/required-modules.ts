// When `require` loads an ES module, as Mocha does, Node 20 and 22 read what that imports without asking any hook.
// They do open the file through `fs.openSync`, and are handed an instrumented copy.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { removeFile, uniqueName, writeAtomically } from "../../../runtime/src/files.ts";
import type { Loader } from "./loader.ts";

export function hookRequiredModules(loader: Loader): void {
  const { openSync, readFileSync } = fs;
  const folder = tmpdir();
  fs.openSync = function open(this: unknown, path, ...rest): number {
    const file = path instanceof URL && path.protocol === "file:" ? fileURLToPath(path) : undefined;
    if (file === undefined || !loader.measurer.isSource(file) || !isCalledByNode(open))
      return openSync.call(this, path, ...rest);
    const copy = join(folder, `outedge-${uniqueName()}`);
    writeAtomically(copy, loader.serve(file, readFileSync(path, "utf8")));
    const descriptor = openSync(copy, "r");
    removeFile(copy);
    return descriptor;
  };
}

/** A program that reads its own source must find it as written. */
function isCalledByNode(callee: (...args: never[]) => unknown): boolean {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const probe: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.prepareStackTrace = (_error, sites) => sites;
    Error.stackTraceLimit = 4;
    Error.captureStackTrace(probe, callee);
    return probe.stack?.some((site) => site.getFileName() === "node:internal/modules/esm/load") === true;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
