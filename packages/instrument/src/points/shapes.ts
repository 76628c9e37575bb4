// Compilers that run after us find code by its shape, and a wrapper would hide it from them. This file holds all that
// we know of such shapes. They stay as written: a counter stands beside them where that is exact, or else the point goes.
import { isBuiltin } from "node:module";
import type * as t from "@babel/types";
import { type Call, calleeOf, isCall, isMember, keyName, memberPath, span, unwrap } from "../syntax/nodes.ts";
import type { Binding, Scope } from "../syntax/scopes.ts";
import type { Walk } from "./walk.ts";

/**
 * What a compiler may do with a call, judged by the name that it begins with.
 * - `own`: nothing. The function is the project's, the language's or Node's.
 * - `package`: look for it where it initialises something, or stands in a tagged template.
 * - `macro`: replace it, wherever it stands. Its arguments may run later, often or never.
 * - `static`: that, and evaluate its arguments during the build.
 */
type Origin = "own" | "package" | "macro" | "static";

/** Names that no file declares: Svelte's runes, and the macros of Vue and Nuxt. */
const GLOBAL_MACRO = /^(?:\$[a-z]|define[A-Z]|withDefaults$)/;
/** The convention of babel-plugin-macros. */
const MACRO_MODULE = /[./]macro(?:\.c?js)?$/;
const STATIC_STYLES = /^(?:@stylexjs\/|react-strict-dom$|@linaria\/|@compiled\/|@pigment-css\/)/;
const STATIC_FONTS = /^@?next\/font\//;
/** What such styles leave to run time: choosing among styles. */
const JOINS_STYLES = new Set(["props", "attrs", "cx"]);
/** A path, or one of the usual aliases for a project's own folder. */
const OWN_MODULE = /^(?:[./#~]|@\/|node:)/;
/** More than any compiler looks for, but few enough that a chain of thousands takes linear time. */
const MAX_CALLS_TO_ROOT = 8;

const RUNNERS = new Set(["vi", "vitest", "jest"]);
const HOISTED = new Set(["mock", "unmock", "hoisted", "deepUnmock", "enableAutomock", "disableAutomock"]);
const WORKER_STARTERS = new Set(["Worker", "SharedWorker", "register", "addModule"]);

/** Matches wherever `isHoistedByRunner` could. */
export const MENTIONS_HOISTING: RegExp = /\b(?:vi|vitest|jest)\s*\.\s*(?:mock|hoisted)\b/;

export function originOf(whole: t.Node | null | undefined, scope: Scope): Origin {
  const node = whole && unwrap(whole);
  if (node?.type !== "CallExpression" && node?.type !== "TaggedTemplateExpression") return "own";
  const root = rootOf(node);
  if (root.type !== "Identifier") return "own";
  const binding = scope.lookUp(root.name);
  if (binding === undefined || binding.isAmbient) return GLOBAL_MACRO.test(root.name) ? "macro" : "own";
  if (root === calleeOf(node) && isTakenFromMacro(binding)) return "macro";
  const specifier = moduleOf(binding);
  if (specifier === undefined) return "own";
  if (isImportedAsMacro(binding) || STATIC_FONTS.test(specifier)) return "static";
  if (MACRO_MODULE.test(specifier)) return "macro";
  if (STATIC_STYLES.test(specifier)) return JOINS_STYLES.has(nameOf(node)) ? "package" : "static";
  return OWN_MODULE.test(specifier) || isBuiltin(specifier) ? "own" : "package";
}

function rootOf(whole: t.Node): t.Node {
  let node = whole;
  for (let calls = 0; ; node = unwrap(node)) {
    if (isMember(node)) node = node.object;
    else if (isCall(node) && calls++ < MAX_CALLS_TO_ROOT) node = calleeOf(node);
    else return node;
  }
}

function moduleOf({ declaration }: Binding): string | undefined {
  if (declaration.type === "ImportDeclaration") return declaration.source.value;
  let value = declaration.type === "VariableDeclarator" ? declaration.init : undefined;
  if (value?.type === "MemberExpression") value = value.object;
  const [specifier] = value?.type === "CallExpression" && keyName(value.callee) === "require" ? value.arguments : [];
  return specifier?.type === "StringLiteral" ? specifier.value : undefined;
}

/** Lingui's `const { t } = useLingui()`. */
function isTakenFromMacro({ declaration, scope }: Binding): boolean {
  if (declaration.type !== "VariableDeclarator" || declaration.id.type !== "ObjectPattern") return false;
  const callee = declaration.init?.type === "CallExpression" ? declaration.init.callee : undefined;
  const binding = callee?.type === "Identifier" ? scope.lookUp(callee.name) : undefined;
  return binding !== undefined && MACRO_MODULE.test(moduleOf(binding) ?? "");
}

/** `import … with { type: "macro" }`, as Bun and Parcel have it. */
function isImportedAsMacro({ declaration }: Binding): boolean {
  if (declaration.type !== "ImportDeclaration") return false;
  return declaration.attributes?.some(({ key, value }) => keyName(key) === "type" && value.value === "macro") ?? false;
}

/** `b` for both `b()` and `a.b()`. */
export function nameOf(node: Call): string {
  const callee = calleeOf(node);
  return (isMember(callee) ? keyName(callee.property, callee.computed) : keyName(callee)) ?? "";
}

/** Whether the value is a call that a compiler may look for where it initialises something. */
export function isForeignCall(node: t.Node, scope: Scope): boolean {
  return originOf(node, scope) !== "own";
}

/** `createServerFn().handler(…)`: a compiler may follow such a chain from a top-level variable back to its import. */
export function isBuilderChain(walk: Walk, value: t.Node): boolean {
  return walk.scope.parent === undefined && isForeignCall(value, walk.scope);
}

/** CSS-in-JS plugins compile the value of this prop. */
export function isCssProp({ name }: t.JSXAttribute): boolean {
  return name.name === "css";
}

/** Whether the file imports a library that works out its styles during the build. */
export function hasStaticStyles(scope: Scope): boolean {
  if (scope.parent) return hasStaticStyles(scope.parent);
  const { body } = scope.node as t.Program;
  return body.some((each) => each.type === "ImportDeclaration" && STATIC_STYLES.test(each.source.value));
}

export function isMacro(origin: Origin): boolean {
  return origin === "macro" || origin === "static";
}

/** The variable may be compiled to a getter or a setter, as one that holds a rune is. */
export function holdsMacro({ declaration, scope }: Binding): boolean {
  return declaration.type === "VariableDeclarator" && isMacro(originOf(declaration.init, scope));
}

/** Svelte's `$inspect.trace()`, which like a directive must stay the first statement of its function. */
export function staysFirst(statement: t.Statement | undefined): statement is t.ExpressionStatement {
  const node = statement?.type === "ExpressionStatement" ? statement.expression : undefined;
  if (node?.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  return keyName(node.callee.object) === "$inspect" && nameOf(node) === "trace";
}

/** `super()`, `import()` and `require()`. */
export function hasNoOutEdge(node: Call, scope: Scope): boolean {
  return calleeOf(node).type === "Super" || loadsModule(node, scope);
}

export function loadsModule(node: Call, scope: Scope): boolean {
  if (node.type !== "CallExpression") return false;
  const { callee } = node;
  if (callee.type !== "Identifier") return callee.type === "Import";
  // At the top level, `require` is the host's or one made by `createRequire`. A local one is just a function.
  return callee.name === "require" && scope.lookUp("require")?.scope.parent === undefined;
}

/** `vi.mock(…)`, `jest.mock(…).mock(…)` and their like, which a test runner moves above the file's first line. */
export function isHoistedByRunner(node: Call): boolean {
  const callee = calleeOf(node);
  if (callee.type !== "MemberExpression" || !HOISTED.has(nameOf(node))) return false;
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
  return WORKER_STARTERS.has(nameOf(node)) ? url : undefined;
}

// Conditions that a bundler folds, to leave the dead arm out of the build.

/** Of a condition: a bundler may be told its value, or by convention knows it. */
const FOLDS = { never: 0, ifDefined: 1, usually: 2 } as const;
const BUILD_SWITCH = /^(?:process\.env\.NODE_ENV|import\.meta\.(?:env\..+|hot)|module\.hot|__\w+__)$/;
const DEFINABLE = /^(?:process|module|__\w+__|[A-Z][A-Z_\d]+)$/;
const LOADS_MODULE = /\b(?:require(?:\.\w+)?|import)\s*\(/;

/**
 * `process.env.PORT || 80` is no such condition, and keeps its points. What is not a switch by convention, and any
 * default value, stays as written only in a statement that loads a module, where a dead arm could fail the build.
 */
export function isFolded(walk: Walk, node: t.Node, isDefault = false): boolean {
  const folds = folding(walk, node);
  if (folds === FOLDS.never) return false;
  if (folds === FOLDS.usually && !isDefault) return true;
  return LOADS_MODULE.test(walk.source.slice(walk.statement.start, walk.statement.end));
}

/** `import.meta.env`, `module.hot` and their like, whose members a bundler looks for. */
export function readsBuild(walk: Walk, node: t.Node): boolean {
  return rootOf(node).type === "MetaProperty" || foldingOfName(node, walk.scope) === FOLDS.usually;
}

function folding(walk: Walk, whole: t.Node): number {
  const node = unwrap(whole);
  if (node.type === "LogicalExpression") {
    // This is asked at each link of a chain.
    const folds = walk.foldings.get(node) ?? Math.max(folding(walk, node.left), folding(walk, node.right));
    if (node.left.type === "LogicalExpression") walk.foldings.set(node, folds);
    return folds;
  }
  if (node.type === "UnaryExpression" && node.operator === "!") return folding(walk, node.argument);
  if (node.type !== "BinaryExpression") return foldingOfName(node, walk.scope);
  if (node.right.type.endsWith("Literal")) return foldingOfName(node.left, walk.scope);
  return node.left.type.endsWith("Literal") ? foldingOfName(node.right, walk.scope) : FOLDS.never;
}

function foldingOfName(whole: t.Node, scope: Scope): number {
  const isTypeOf = whole.type === "UnaryExpression" && whole.operator === "typeof";
  const node = isTypeOf ? whole.argument : whole;
  const root = rootOf(node);
  let name = "import.meta";
  if (root.type === "Identifier" && (isTypeOf || DEFINABLE.test(root.name))) {
    name = root.name;
    if (scope.lookUp(name)?.isAmbient === false) return FOLDS.never;
  } else if (root.type !== "MetaProperty" || root.meta.name !== "import") {
    return FOLDS.never;
  }
  const named = memberPath(node);
  if (named?.root !== root) return FOLDS.never;
  return BUILD_SWITCH.test([name, ...named.path].join(".")) ? FOLDS.usually : FOLDS.ifDefined;
}

// React Compiler gives up on a function that writes to an outer variable, and skips code whose inputs are as before.

const HOOK = /^use(?:[A-Z\d]|$)/;
const JSX_OR_HOOK = /\/>|<\/|\buse(?:[A-Z\d]\w*)?[(<]/;

export function isHook(node: Call): boolean {
  return node.type === "CallExpression" && HOOK.test(nameOf(node));
}

/** Its first argument is a component, whatever its name. */
export function wrapsComponent(node: Call): boolean {
  const name = nameOf(node);
  return name === "memo" || name === "forwardRef";
}

/** Whether React Compiler may take the function for a component or a hook. */
export function isMemoisable(walk: Walk, node: t.Function, name = ""): boolean {
  const { body } = node;
  if (body.type === "BlockStatement" && body.directives.some(({ value }) => value.value === "use memo")) return true;
  const isNamedSo = /^[A-Z]/.test(name) || HOOK.test(name) || node === walk.wrappedComponent;
  return isNamedSo && JSX_OR_HOOK.test(walk.source.slice(span(body).start, span(body).end));
}
