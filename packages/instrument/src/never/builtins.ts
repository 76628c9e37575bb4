// Functions outside the project that never return.
import type { Reference } from "./facts.ts";

const NEVER_RETURN = new Set([
  "process.exit",
  "process.abort",
  "process.reallyExit",
  "Deno.exit",
  "assert.fail",
  "expect.fail",
  "expect.unreachable",
]);
const ALWAYS_REJECT = new Set(["Promise.reject"]);
const ASSERT_TRUTH = new Set(["assert", "assert.ok", "invariant", "tiny-invariant"]);

/** Methods of arrays, strings, maps and promises. They are most of all calls, and no reason to read a package. */
const EVERYDAY = new Set(
  `add at catch concat delete endsWith entries every filter finally find findIndex findLast flatMap forEach get has includes
  indexOf join keys map match pop push reduce replace set shift slice some sort split startsWith test then toString trim
  values`.split(/\s+/),
);

/** Packages that export `assert` or `expect` under that name. */
const ASSERTION_LIBRARIES = new Set(["chai", "vitest"]);

/** One name for a function however it is reached: `process.exit` is also `exit` from `node:process`. */
export function canonicalName(specifier: string | undefined, path: string[]): string {
  const bare = specifier?.replace(/^node:/, "").replace(/^assert\/strict$/, "assert");
  const root = bare === undefined || ASSERTION_LIBRARIES.has(bare) ? [] : [bare];
  return [...root, ...path.filter((name) => name !== "default")]
    .join(".")
    .replace(/^(?:globalThis|global)\./, "")
    .replace(/^assert\.strict\b/, "assert");
}

export function isEverydayMethod({ path }: Reference): boolean {
  return path.length > 1 && EVERYDAY.has(path.at(-1) as string);
}

export function builtinCannotComplete(name: string, call: { awaited: boolean; assertsFalse: boolean }): boolean {
  return (
    NEVER_RETURN.has(name) || (call.awaited && ALWAYS_REJECT.has(name)) || (call.assertsFalse && ASSERT_TRUTH.has(name))
  );
}
