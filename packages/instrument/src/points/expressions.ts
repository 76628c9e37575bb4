// Expressions and patterns, in the order in which they run. Whatever may throw says so.
import type * as t from "@babel/types";
import { isAnonymous, isMember, isNever, keyName, span, unwrap } from "../syntax/nodes.ts";
import { awaitExpression, call, chainLink } from "./calls.ts";
import { classBody } from "./classes.ts";
import { conditional, logical, logicalAssignment } from "./conditions.ts";
import { functionBody } from "./functions.ts";
import { type Count, NO_COUNT } from "./plan.ts";
import { exhaustivenessCheck } from "./statements.ts";
import type { Walk } from "./walk.ts";

/**
 * `after` is a count that the caller can offer for how often the expression completes.
 * `name` is what a function is called in reports if it has no name of its own.
 */
export function expression(walk: Walk, node: t.Node, after: Count = NO_COUNT, name?: string): void {
  switch (node.type) {
    case "Identifier":
      if (walk.exact && !walk.isSafe(node, walk.scope.lookUp(node.name))) walk.mayThrow();
      return;
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
    case "NullLiteral":
    case "BigIntLiteral":
    case "RegExpLiteral":
      return;
    case "MemberExpression":
      expression(walk, node.object);
      if (node.computed) expression(walk, node.property);
      break;
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression":
    case "TaggedTemplateExpression":
      call(walk, node, after);
      return;
    case "OptionalMemberExpression":
      chainLink(walk, node);
      break;
    case "AwaitExpression":
      awaitExpression(walk, node, after);
      return;
    case "YieldExpression":
      if (node.argument) expression(walk, node.argument);
      walk.arrive(after === NO_COUNT ? walk.counter("after-value", span(node)) : after);
      return;
    case "ArrowFunctionExpression":
      functionBody(walk, node, name);
      return;
    case "FunctionExpression":
      functionBody(walk, node, node.id?.name ?? name);
      return;
    case "ClassExpression":
      classBody(walk, node);
      return;
    case "LogicalExpression":
      logical(walk, node);
      return;
    case "ConditionalExpression":
      conditional(walk, node);
      return;
    case "AssignmentExpression":
      assignment(walk, node, after);
      return;
    case "BinaryExpression":
      expression(walk, node.left);
      expression(walk, node.right);
      if (comparesWithoutConverting(node)) return;
      break;
    case "UnaryExpression":
      expression(walk, node.argument);
      if (node.operator === "!" || node.operator === "typeof" || node.operator === "void") return;
      if (node.argument.type === "NumericLiteral") return;
      break;
    case "UpdateExpression":
      target(walk, node.argument);
      break;
    case "SequenceExpression":
      expressions(walk, node.expressions);
      return;
    case "ArrayExpression":
      expressions(walk, node.elements);
      return;
    case "ObjectExpression":
      for (const member of node.properties) property(walk, member);
      return;
    case "TemplateLiteral":
      expressions(walk, node.expressions);
      if (node.expressions.length === 0) return;
      break;
    case "TSSatisfiesExpression":
      if (isNever(node.typeAnnotation)) exhaustivenessCheck(walk, node.expression);
      expression(walk, node.expression, after, name);
      return;
    case "TSAsExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
    case "TypeCastExpression":
      expression(walk, node.expression, after, name);
      return;
    default:
      // Spreading, a JSX tag, `this` before `super()`: each may throw, before its parts as well as after.
      walk.mayThrow();
      for (const part of partsOf(node)) {
        if (part) expression(walk, part);
        walk.mayThrow();
      }
  }
  walk.mayThrow();
}

const NO_PARTS: t.Node[] = [];

function partsOf(node: t.Node): Array<t.Node | null | undefined> {
  switch (node.type) {
    case "SpreadElement":
    case "JSXSpreadAttribute":
      return [node.argument];
    case "JSXExpressionContainer":
    case "JSXSpreadChild":
      return [node.expression];
    case "JSXAttribute":
      return [node.value];
    case "JSXElement":
      return [...node.openingElement.attributes, ...node.children];
    case "JSXFragment":
      return node.children;
    case "ImportExpression":
      return [node.source, node.options];
    default:
      return NO_PARTS;
  }
}

export function expressions(walk: Walk, nodes: Array<t.Node | null>): void {
  for (const node of nodes) if (node !== null) expression(walk, node);
}

/** Any other operator may call `valueOf`, or throw on a symbol. */
function comparesWithoutConverting({ operator, right }: t.BinaryExpression): boolean {
  return (
    operator === "===" ||
    operator === "!==" ||
    ((operator === "==" || operator === "!=") && right.type === "NullLiteral")
  );
}

function property(walk: Walk, node: t.ObjectExpression["properties"][number]): void {
  if (node.type === "SpreadElement") {
    expression(walk, node);
    return;
  }
  if (node.computed) {
    expression(walk, node.key);
    walk.mayThrow();
  }
  const name = keyName(node.key, node.computed);
  if (node.type === "ObjectMethod") functionBody(walk, node, name);
  else expression(walk, node.value, NO_COUNT, name);
}

function assignment(walk: Walk, node: t.AssignmentExpression, after: Count): void {
  const { operator, right } = node;
  if (operator === "&&=" || operator === "||=" || operator === "??=") {
    logicalAssignment(walk, node);
    return;
  }
  const left = unwrap(node.left);
  if (left.type === "ObjectPattern" || left.type === "ArrayPattern") {
    expression(walk, right);
    target(walk, left);
    return;
  }
  const isVariable = target(walk, left);
  const isSilent = isVariable && operator === "=";
  const name = isMember(left) ? keyName(left.property, left.computed) : keyName(left);
  expression(walk, right, isSilent ? after : NO_COUNT, name);
  if (!isSilent) walk.mayThrow();
}

/** Walks what is assigned to or declared. Returns whether it is a variable that takes a value without throwing. */
export function target(walk: Walk, whole: t.Node): boolean {
  const node = unwrap(whole);
  switch (node.type) {
    case "Identifier": {
      const binding = walk.scope.lookUp(node.name);
      if (binding) binding.reassigned = true;
      if ((binding?.kind === "let" || binding?.kind === "var") && walk.isSafe(node, binding)) return true;
      break;
    }
    case "MemberExpression":
      walk.noteReplaced(keyName(node.property, node.computed));
      expression(walk, node);
      break;
    case "ObjectPattern":
    case "ArrayPattern":
      pattern(walk, node, target);
      break;
    default:
      expression(walk, node);
  }
  walk.mayThrow();
  return false;
}

/** Walks a pattern that declares names, which is no assignment to them. */
export function declared(walk: Walk, node: t.Node): void {
  if (node.type !== "Identifier") pattern(walk, node, declared);
}

function pattern(walk: Walk, node: t.Node, inner: (walk: Walk, node: t.Node) => unknown): void {
  const part = (each: t.Node | null): void => {
    if (each === null) return;
    if (each.type === "AssignmentPattern" || each.type === "RestElement") pattern(walk, each, inner);
    else inner(walk, each);
  };
  walk.mayThrow();
  if (node.type === "ArrayPattern") {
    for (const element of node.elements) part(element);
  } else if (node.type === "ObjectPattern") {
    for (const each of node.properties) {
      if (each.type === "ObjectProperty" && each.computed) expression(walk, each.key);
      walk.mayThrow();
      part(each.type === "ObjectProperty" ? each.value : each);
    }
  } else if (node.type === "AssignmentPattern") {
    defaultValue(walk, node);
    part(node.left);
  } else {
    part(node.type === "TSParameterProperty" ? node.parameter : (node as t.RestElement).argument);
  }
  walk.mayThrow();
}

function defaultValue(walk: Walk, { left, right }: t.AssignmentPattern): void {
  const { count, opening } = walk;
  // `[(a) = function () {}] = []` gives the function no name.
  const name = left.type === "Identifier" && !left.extra?.parenthesized ? left.name : undefined;
  walk.point("default-value", span(right), walk.arrive(beforeValue(walk, right, name)), walk.newDecision());
  walk.opening = undefined;
  expression(walk, right, NO_COUNT, name);
  walk.opening = opening;
  walk.count = count;
  walk.mayThrow();
}

/** The value of a variable or field, which is a statement point. */
export function initialiser(walk: Walk, node: t.Node, name: string | undefined, after: Count): void {
  walk.point("statement", span(node), walk.exact ? walk.count : walk.arrive(beforeValue(walk, node, name)));
  expression(walk, node, after, name);
}

/** A counter that runs as the expression begins. `name` is what it is being assigned to. */
export function beforeValue(walk: Walk, node: t.Node, name?: string): Count {
  // Round the first test alone, so that a chain of thousands does not become as many nested wrappers.
  if (node.type === "ConditionalExpression") return beforeValue(walk, node.test);
  return walk.counter("before-value", span(node), name !== undefined && isAnonymous(node) ? name : undefined);
}
