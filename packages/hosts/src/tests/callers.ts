// Who has called a function of `fs`? A file that is loaded matters by its code, and one that is read by every byte.
import { dirname, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** A `tool` is one whose reads say nothing of what a test depends on. */
export type Caller = "node-loader" | "tool" | "package" | "project";

const OWN_FOLDER = dirname(fileURLToPath(import.meta.url)) + sep;
const OWN_URL = pathToFileURL(OWN_FOLDER).href;
const MOST_FRAMES = 60;

const PASSES_ON = /^node:(?:fs|internal\/fs\/|internal\/util)|[\\/]graceful-fs[\\/]/;
const SHOWS_SOURCE = /^node:(?:assert|internal\/(?:assert|source_map))|[\\/]source-map-support[\\/]/;
/** These say by other means what they load. */
const RUNS_MODULES = /[\\/](?:jest-runtime|vite-node)[\\/]/;
const PREPARES_MODULE = /[\\/](?:@jest[\\/]transform|jest-resolve|jest-haste-map)[\\/]/;
/** Vite runs a config from a copy in `node_modules/.vite-temp`. */
const IN_PACKAGE = /[\\/]node_modules[\\/][^.]|^node:/;

export function callerOf(callee: (...args: never[]) => unknown): Caller {
  const frames = framesBelow(callee).filter(({ file }) => file !== "" && !PASSES_ON.test(file));
  const direct = frames[0]?.file ?? "node:";
  if (direct.startsWith("node:internal/modules/")) return "node-loader";
  if (SHOWS_SOURCE.test(direct) || RUNS_MODULES.test(direct)) return "tool";
  for (const { file, name } of frames) {
    if (PREPARES_MODULE.test(file)) return "tool";
    if (!file.startsWith("node:internal/modules/")) continue;
    // Until `require` compiles a module, the code above it is a loader's, such as tsx's. From then on it is the module's.
    if (file.endsWith("cjs/loader") && !name.endsWith("_compile")) return "node-loader";
    break;
  }
  if (isOwn(direct)) return "tool";
  return IN_PACKAGE.test(direct) ? "package" : "project";
}

export function isOwn(file: string): boolean {
  return file.startsWith(OWN_FOLDER) || file.startsWith(OWN_URL);
}

function framesBelow(callee: (...args: never[]) => unknown): Array<{ file: string; name: string }> {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const probe: { stack?: NodeJS.CallSite[] | string } = {};
  // Not by assignment, which throws where `Error` is frozen.
  Reflect.set(Error, "prepareStackTrace", (_: Error, sites: NodeJS.CallSite[]) => sites);
  Reflect.set(Error, "stackTraceLimit", MOST_FRAMES);
  Error.captureStackTrace(probe, callee);
  const sites = Array.isArray(probe.stack) ? probe.stack : [];
  Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
  Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  return sites.map((site) => ({ file: site.getFileName() ?? "", name: site.getFunctionName() ?? "" }));
}
