// Calls that the language or other tools recognise by their shape, and that a wrapper would hide from them.
import type * as t from "@babel/types";
import { type Call, calleeOf, isMember, keyName } from "../syntax/nodes.ts";
import type { Scope } from "../syntax/scopes.ts";

const RUNNERS = new Set(["vi", "vitest", "jest"]);
const HOISTED = new Set(["mock", "unmock", "hoisted", "deepUnmock", "enableAutomock", "disableAutomock"]);
const WORKER_STARTERS = new Set(["Worker", "SharedWorker", "register", "addModule"]);

/** Matches wherever `isHoistedByRunner` could. */
export const MENTIONS_HOISTING: RegExp = /\b(?:vi|vitest|jest)\s*\.\s*(?:mock|hoisted)\b/;

/** `super()`, `import()` and `require()`. */
export function hasNoOutEdge(node: Call, scope: Scope): boolean {
  if (node.type !== "CallExpression") return false;
  const { callee } = node;
  if (callee.type !== "Identifier") return callee.type === "Super" || callee.type === "Import";
  // At the top level, `require` is the host's or one made by `createRequire`. A local one is just a function.
  return callee.name === "require" && scope.lookUp("require")?.scope.parent === undefined;
}

/** `vi.mock(…)`, `jest.mock(…).mock(…)` and their like, which a test runner moves above the file's first line. */
export function isHoistedByRunner(node: Call): boolean {
  const callee = calleeOf(node);
  if (callee.type !== "MemberExpression" || !HOISTED.has(keyName(callee.property, callee.computed) as string))
    return false;
  const { object } = callee;
  return object.type === "Identifier"
    ? RUNNERS.has(object.name)
    : object.type === "CallExpression" && isHoistedByRunner(object);
}

/** The `new URL(…, import.meta.url)` in `new Worker(…)`, by which bundlers find a worker's entry. */
export function workerUrlIn(node: Exclude<Call, t.TaggedTemplateExpression>): t.NewExpression | undefined {
  const [url] = node.arguments;
  if (url?.type !== "NewExpression" || keyName(url.callee) !== "URL") return undefined;
  const [, base] = url.arguments;
  if (base?.type !== "MemberExpression" || base.object.type !== "MetaProperty") return undefined;
  const starter = isMember(node.callee) ? keyName(node.callee.property) : keyName(node.callee);
  return WORKER_STARTERS.has(starter as string) ? url : undefined;
}
