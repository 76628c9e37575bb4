// Statement points, and how execution flows from one statement to the next.
import type * as t from "@babel/types";
import { isAnonymous, isCall, isNever, span, typeOf, unwrap, withoutExport } from "../syntax/nodes.ts";
import { Scope } from "../syntax/scopes.ts";
import { ifStatement, switchStatement, tryStatement } from "./arms.ts";
import { declared, target } from "./assignments.ts";
import { endsInCall, unlessForeign } from "./calls.ts";
import { afterDecision, exhaustivenessCheck, isFallback } from "./checks.ts";
import { classBody } from "./classes.ts";
import { test } from "./conditions.ts";
import { expression, initialiser } from "./expressions.ts";
import { functionBody } from "./functions.ts";
import { type Count, NO_COUNT, ZERO } from "./plan.ts";
import { isBuilderChain, isHook } from "./shapes.ts";
import type { Guarded, Walk } from "./walk.ts";

/** `arm` is what the list is the body of. */
export function statements(walk: Walk, list: t.Statement[], arm?: Guarded): void {
  const guarded = arm && !isFallback(list) ? arm : undefined;
  for (let index = 0; index < list.length; index++) {
    const node = list[index];
    statement(walk, node, true, index === 0 ? guarded : afterDecision(list, index));
    // Later points must not lean on counters inside an excluded statement: its text stays as written.
    if (walk.excluded?.has(span(node).start)) walk.forget();
  }
}

/** `inList` is false for the body of an `if`, loop or label, which has room for only one statement. */
export function statement(walk: Walk, whole: t.Statement, inList: boolean, guarded?: Guarded): void {
  const node = withoutExport(whole);
  walk.opening = undefined;
  walk.statement = span(whole);
  switch (node.type) {
    case "BlockStatement":
      block(walk, node, guarded);
      return;
    case "VariableDeclaration":
      if (node.declare) break;
      walk.opening = guarded;
      if (node.declarations.some(({ init }) => init)) begin(walk, whole, inList);
      declarations(walk, node, whole, inList);
      break;
    case "ExpressionStatement":
      walk.point("statement", span(node), begin(walk, whole, inList));
      walk.opening = guarded;
      expression(walk, node.expression, afterStatement(walk, node.expression, whole, inList));
      break;
    case "ReturnStatement":
    case "ThrowStatement":
      walk.point("statement", span(node), begin(walk, whole, inList));
      walk.opening = guarded;
      if (node.argument) expression(walk, node.argument, afterReturned(walk, node.argument));
      if (node.argument && node.type === "ReturnStatement") walk.returned.set(node.argument, walk.scope);
      walk.arrive(ZERO);
      break;
    case "BreakStatement":
    case "ContinueStatement":
      walk.point("statement", span(node), begin(walk, whole, inList));
      walk.arrive(ZERO);
      return;
    case "DebuggerStatement":
    case "IfStatement":
    case "SwitchStatement":
    case "TryStatement":
    case "LabeledStatement":
    case "WithStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
      walk.point("statement", span(node), begin(walk, whole, inList));
      compound(walk, node);
      return;
    case "FunctionDeclaration":
      functionBody(walk, node, node.id?.name ?? "default");
      return;
    case "ClassDeclaration":
      if (!node.declare) classBody(walk, node);
      return;
    case "TSModuleDeclaration":
      namespace(walk, node);
      return;
    case "EmptyStatement":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSDeclareFunction":
      return;
    default: {
      const value = node.type === "TSExportAssignment" ? node.expression : node;
      // An import or an enum has no points, but may run code: compiled to CommonJS, it does so in its place.
      if (value === whole || value.type.endsWith("Declaration")) {
        walk.forget();
        return;
      }
      begin(walk, whole, inList);
      expression(walk, value, afterStatement(walk, value, whole, inList), "default");
    }
  }
  walk.opening = undefined;
  walk.noteEnd(whole);
}

function begin(walk: Walk, node: t.Statement, inList: boolean): Count {
  return walk.here(inList ? "before-statement" : "before-body", span(node));
}

/** Counting after the statement leaves `f();` and `const x = f();` as other tools expect to find them. */
function afterStatement(walk: Walk, value: t.Node, node: t.Statement, inList: boolean): Count {
  return endsInCall(value) ? walk.counter(inList ? "after-statement" : "after-body", span(node)) : NO_COUNT;
}

/** React Compiler has no further use for the shape of a hook's call that is returned. */
export function afterReturned(walk: Walk, value: t.Node): Count {
  return walk.isMemoised && isCall(value) && isHook(value) ? walk.around("after-value", value) : NO_COUNT;
}

export function block(walk: Walk, node: t.BlockStatement | t.StaticBlock | t.TSModuleBlock, guarded?: Guarded): void {
  const { scope } = walk;
  walk.scope = new Scope(node, scope, node.type !== "BlockStatement");
  statements(walk, node.body, guarded);
  walk.scope = scope;
  if (walk.count !== ZERO && node.body.some(isUsing)) walk.mayThrow();
}

function isUsing(node: t.Node): boolean {
  return node.type === "VariableDeclaration" && node.kind.endsWith("using");
}

/** `whole` is the statement, unless the declaration is the head of a loop. */
function declarations(walk: Walk, node: t.VariableDeclaration, whole?: t.Statement, inList = true): void {
  const takesSiblings = whole !== undefined && !isUsing(node);
  for (const declarator of node.declarations) {
    const { id, init } = declarator;
    if (init) {
      const name = id.type === "Identifier" ? id.name : undefined;
      // Destructuring, `using` and a `var` that is a property can each still throw once the value is there.
      const isPlain = id.type === "Identifier" && !isUsing(node) && !(node.kind === "var" && isInWith(walk, id.name));
      if (walk.opening && isNever(typeOf(id))) exhaustivenessCheck(walk, init);
      if (takesSiblings && !walk.exact && isFoundByShape(walk, init, node.kind))
        walk.here("before-declarator", span(declarator));
      let after = NO_COUNT;
      if (!isPlain) after = unlessForeign(walk, init);
      else if (whole && declarator === node.declarations.at(-1)) after = afterStatement(walk, init, whole, inList);
      else if (takesSiblings && isCall(unwrap(init))) after = walk.counter("after-declarator", span(declarator));
      if (after !== NO_COUNT && isBuilderChain(walk, init))
        walk.link = { node: unwrap(init), depth: 0, chain: NO_COUNT, staysWhole: true };
      initialiser(walk, init, name, after);
      if (!isPlain) walk.mayThrow();
    }
    declared(walk, id);
  }
}

/** Compilers look for the call or the function that a variable holds, and evaluate constants, as for an enum. */
function isFoundByShape(walk: Walk, value: t.Node, kind: t.VariableDeclaration["kind"]): boolean {
  return kind === "const" || walk.isMemoised || isCall(unwrap(value)) || isAnonymous(value);
}

function isInWith(walk: Walk, name: string): boolean {
  return walk.scope.lookUp(name)?.kind === "opaque";
}

function compound(walk: Walk, node: t.Statement): void {
  const { scope } = walk;
  switch (node.type) {
    case "IfStatement":
      ifStatement(walk, node);
      return;
    case "TryStatement":
      tryStatement(walk, node);
      return;
    case "SwitchStatement":
      switchStatement(walk, node);
      break;
    case "LabeledStatement":
      // The count is known here, so no counter comes between the label and its loop.
      statement(walk, node.body, false);
      break;
    case "WithStatement":
      expression(walk, node.object);
      walk.mayThrow();
      walk.scope = new Scope(node, scope);
      statement(walk, node.body, false);
      break;
    case "DebuggerStatement":
      break;
    default:
      loop(walk, node as t.Loop);
  }
  walk.scope = scope;
  walk.forget();
}

function loop(walk: Walk, node: t.Loop): void {
  const { head } = walk;
  if (node.type === "ForStatement" || node.type === "ForInStatement" || node.type === "ForOfStatement") {
    walk.scope = new Scope(node, walk.scope);
    loopStart(walk, node);
  }
  const body = bodyCounter(walk, node.body);
  walk.beginHead(body);
  walk.mayThrow();
  if ("left" in node) {
    walk.forget();
    if (node.left.type === "VariableDeclaration") declared(walk, node.left.declarations[0].id);
    else target(walk, node.left);
  } else if (node.type !== "DoWhileStatement" && node.test) {
    test(walk, node.test, body, NO_COUNT);
  }
  walk.arrive(body);
  statement(walk, node.body, false);
  walk.forget();
  if (node.type === "DoWhileStatement") test(walk, node.test, NO_COUNT, NO_COUNT);
  else if (node.type === "ForStatement" && node.update) expression(walk, node.update);
  walk.head = head;
}

function loopStart(walk: Walk, node: t.For): void {
  if (node.type !== "ForStatement") {
    // Sloppy code allows `for (var key = 0 in object)`.
    if (node.left.type === "VariableDeclaration" && node.left.declarations[0].init) declarations(walk, node.left);
    expression(walk, node.right);
  } else if (node.init?.type === "VariableDeclaration") {
    declarations(walk, node.init);
  } else if (node.init) {
    expression(walk, node.init);
  }
}

/** A counter at the start of an arm or a loop's body. */
export function bodyCounter(walk: Walk, body: t.Statement): Count {
  const { start, end } = span(body);
  if (body.type !== "BlockStatement") return walk.counter("before-body", { start, end });
  return walk.counter("block-start", { start: start + 1, end: end - 1 });
}

function namespace(walk: Walk, node: t.TSModuleDeclaration): void {
  if (node.declare || !node.body) return;
  if (node.body.type === "TSModuleBlock") block(walk, node.body);
  else namespace(walk, node.body);
}
