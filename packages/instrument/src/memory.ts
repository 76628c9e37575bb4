// Whether a source fits in memory. Node ends a process whose heap is full, and names no file, so we look first.
import { createRequire } from "node:module";
import { InputError } from "@outedge/data";

const load = createRequire(import.meta.url);

/** In characters. */
export const MAX_SOURCE = 32_000_000;
/** No heap that Node can start with is too small for less. */
const SMALL_SOURCE = 50_000;
const LARGE_SOURCE = 2_000_000;
/** Bytes for each character of dense code: to instrument it, and then only to hold and report the result. */
const TO_INSTRUMENT = 200;
const TO_HOLD = 50;
/** The heap's limit counts the space for new objects, where nothing can stay. */
const NEW_SPACE = 48 * 2 ** 20;

/** How many characters of source this thread has room to instrument. */
export function roomForSource(): number {
  const v8: typeof import("node:v8") = load("node:v8");
  const { heap_size_limit: limit, used_heap_size: used } = v8.getHeapStatistics();
  return (limit - NEW_SPACE - used) / TO_INSTRUMENT;
}

/** Throws a `RangeError`, as a full stack does, if the source needs a process of its own. */
export function checkRoom({ length }: string): void {
  if (length > SMALL_SOURCE && length > roomForSource()) throw new RangeError("The heap is too small");
}

/** Throws an `InputError` for a source that no other process can help with. */
export function checkSize({ length }: string, path: string): void {
  if (length > MAX_SOURCE) throw tooLarge(path, `the limit is ${MAX_SOURCE / 1e6} MB`);
  if (length > SMALL_SOURCE && length * TO_HOLD > roomForSource() * TO_INSTRUMENT) throw shortOfMemory(path);
}

/**
 * Between the steps of instrumenting a large source. V8 would rather double its heap than collect what the last step
 * has left, and the process would peak at nearly twice the size.
 */
export function collectGarbage({ length }: string): void {
  if (length < LARGE_SOURCE) return;
  const v8: typeof import("node:v8") = load("node:v8");
  const vm: typeof import("node:vm") = load("node:vm");
  let collect = globalThis.gc;
  if (collect === undefined && !process.versions.bun) {
    // For one context of our own, and then as it was.
    v8.setFlagsFromString("--expose-gc");
    collect = vm.runInNewContext("globalThis.gc");
    v8.setFlagsFromString("--no-expose-gc");
  }
  // The first frees, and the second packs what is left, so that pages go back to the system.
  collect?.();
  collect?.();
}

export function shortOfMemory(path: string): InputError {
  return tooLarge(path, "Node is short of memory", "raise --max-old-space-size, or ");
}

function tooLarge(path: string, why: string, otherFix = ""): InputError {
  return new InputError(`${path}: too large to instrument (${why}); ${otherFix}leave the file out with "exclude"`);
}
