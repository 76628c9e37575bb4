// Expressions, in the order in which they run. Whatever may throw says so.
import type * as t from "@babel/types";
import { isAnonymous, isNever, keyName, span } from "../syntax/nodes.ts";
import { assignment, target } from "./assignments.ts";
import { awaitExpression, call, unlessForeign, yieldExpression } from "./calls.ts";
import { optionalChain, reference } from "./chains.ts";
import { exhaustivenessCheck } from "./checks.ts";
import { classBody } from "./classes.ts";
import { conditional, logical } from "./conditions.ts";
import { functionBody } from "./functions.ts";
import { type Count, NO_COUNT } from "./plan.ts";
import { hasStaticStyles, isCssProp, isFolded } from "./shapes.ts";
import { Self, type Walk } from "./walk.ts";

type Handler<Node> = (walk: Walk, node: Node, after: Count, name: string | undefined) => void;

/** What each kind of expression counts. Any other, such as `this` before `super()`, has no parts and may throw. */
const HANDLERS: { [Type in t.Node["type"]]?: Handler<Extract<t.Node, { type: Type }>> } = {
  CallExpression: call,
  OptionalCallExpression: call,
  NewExpression: call,
  TaggedTemplateExpression: call,
  AwaitExpression: awaitExpression,
  YieldExpression: yieldExpression,

  ConditionalExpression: conditional,
  LogicalExpression: (walk, node) => logical(walk, node, false),
  AssignmentExpression: assignment,

  ArrowFunctionExpression: (walk, node, _after, name) => functionBody(walk, node, name),
  FunctionExpression: (walk, node, _after, name) => functionBody(walk, node, node.id?.name ?? name),
  ClassExpression: classBody,

  Identifier: identifier,
  MemberExpression: member,
  OptionalMemberExpression: optionalChain,
  BinaryExpression: binary,
  UnaryExpression: unary,
  UpdateExpression: update,
  SequenceExpression: (walk, node) => expressions(walk, node.expressions),
  ArrayExpression: (walk, node) => expressions(walk, node.elements),
  ObjectExpression: object,
  TemplateLiteral: (walk, node) => node.expressions.length > 0 && throwing(walk, node.expressions),
  SpreadElement: (walk, node) => throwing(walk, [node.argument]),
  ImportExpression: (walk, node) => throwing(walk, [node.source, node.options]),
  BindExpression: (walk, node) => throwing(walk, [node.object, node.callee]),
  RecordExpression: (walk, node) =>
    throwing(
      walk,
      node.properties.map((each) => ("value" in each ? each.value : each)),
    ),
  TupleExpression: (walk, node) => throwing(walk, node.elements),

  StringLiteral: constant,
  NumericLiteral: constant,
  BooleanLiteral: constant,
  NullLiteral: constant,
  BigIntLiteral: constant,
  RegExpLiteral: constant,

  TSSatisfiesExpression: satisfies,
  TSAsExpression: cast,
  TSNonNullExpression: cast,
  TSTypeAssertion: cast,
  TSInstantiationExpression: cast,
  TypeCastExpression: cast,

  JSXElement: (walk, node) => throwing(walk, [...node.openingElement.attributes, ...node.children]),
  JSXFragment: (walk, node) => throwing(walk, node.children),
  JSXAttribute: attribute,
  JSXSpreadAttribute: (walk, node) => throwing(walk, [node.argument]),
  JSXExpressionContainer: (walk, node) => throwing(walk, [node.expression]),
  JSXSpreadChild: (walk, node) => throwing(walk, [node.expression]),
};

/**
 * `after` is a count that the caller can offer for how often the expression completes.
 * `name` is what a function is called in reports if it has no name of its own.
 */
export function expression(walk: Walk, node: t.Node, after: Count = NO_COUNT, name?: string): void {
  const handler = HANDLERS[node.type] as Handler<t.Node> | undefined;
  if (handler === undefined) walk.mayThrow();
  else handler(walk, node, after, name);
}

function constant(): void {}

/** An operation that may throw before, between and after its parts. */
function throwing(walk: Walk, parts: Array<t.Node | null | undefined>): void {
  walk.mayThrow();
  for (const part of parts) {
    if (part) expression(walk, part);
    walk.mayThrow();
  }
}

function attribute(walk: Walk, node: t.JSXAttribute): void {
  const { value } = node;
  walk.mayThrow();
  if (value?.type !== "JSXExpressionContainer" || !isCssProp(node)) throwing(walk, [value]);
  else if (!hasStaticStyles(walk.scope)) expression(walk, value.expression, unlessForeign(walk, value.expression));
  walk.mayThrow();
}

function cast(walk: Walk, node: { expression: t.Node }, after: Count, name: string | undefined): void {
  expression(walk, node.expression, after, name);
}

function satisfies(walk: Walk, node: t.TSSatisfiesExpression, after: Count, name: string | undefined): void {
  if (isNever(node.typeAnnotation)) exhaustivenessCheck(walk, node.expression);
  cast(walk, node, after, name);
}

function identifier(walk: Walk, node: t.Identifier): void {
  if (walk.exact && !walk.isSafe(node, walk.scope.lookUp(node.name))) walk.mayThrow();
}

function member(walk: Walk, node: t.MemberExpression): void {
  expression(walk, node.object);
  if (node.computed) expression(walk, node.property);
  walk.mayThrow();
}

function binary(walk: Walk, { operator, left, right }: t.BinaryExpression): void {
  expression(walk, left);
  expression(walk, right);
  const comparesWithNull = (operator === "==" || operator === "!=") && right.type === "NullLiteral";
  // Any other operator may call `valueOf`, or throw on a symbol.
  if (operator !== "===" && operator !== "!==" && !comparesWithNull) walk.mayThrow();
}

function unary(walk: Walk, { operator, argument }: t.UnaryExpression): void {
  if (operator === "delete") reference(walk, argument);
  else expression(walk, argument);
  const converts = operator !== "!" && operator !== "typeof" && operator !== "void";
  if (converts && argument.type !== "NumericLiteral") walk.mayThrow();
}

function update(walk: Walk, node: t.UpdateExpression): void {
  target(walk, node.argument);
  walk.mayThrow();
}

function object(walk: Walk, node: t.ObjectExpression): void {
  for (const each of node.properties) {
    if (each.type === "SpreadElement") expression(walk, each);
    else property(walk, each, node);
  }
}

function expressions(walk: Walk, nodes: Array<t.Node | null>): void {
  for (const node of nodes) if (node !== null) expression(walk, node);
}

function property(walk: Walk, node: t.ObjectMethod | t.ObjectProperty, owner: t.ObjectExpression): void {
  if (node.computed) {
    expression(walk, node.key);
    walk.mayThrow();
  }
  const name = keyName(node.key, node.computed);
  if (node.type === "ObjectMethod") functionBody(walk, node, name, new Self(owner, walk.scope, true));
  else expression(walk, node.value, NO_COUNT, name);
}

/** The value of a variable or field, which is a statement point. */
export function initialiser(walk: Walk, node: t.Node, name: string | undefined, after: Count): void {
  walk.point("statement", span(node), walk.exact ? walk.count : walk.arrive(beforeValue(walk, node, name)));
  expression(walk, node, after, name);
}

/** A counter that runs as the expression begins. `name` is what it is being assigned to. */
export function beforeValue(walk: Walk, node: t.Node, name?: string): Count {
  // Round the first test alone, so that a chain of thousands does not become as many nested wrappers.
  if (node.type === "ConditionalExpression" && !isFolded(walk, node.test)) return beforeValue(walk, node.test);
  return walk.around("before-value", node, name !== undefined && isAnonymous(node) ? name : undefined);
}
