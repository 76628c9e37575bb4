// Small questions about syntax that need no scope.
import type * as t from "@babel/types";

/** Offsets into the source. */
export interface Span {
  start: number;
  end: number;
}

export type Call = t.CallExpression | t.OptionalCallExpression | t.NewExpression | t.TaggedTemplateExpression;

/** Babel's types leave the offsets optional for nodes built by hand; the parser always sets them. */
export function span(node: t.Node | t.Comment): Span {
  return node as Span;
}

/** The expression that is left when types are stripped. */
export function unwrap(node: t.Node): t.Node {
  switch (node.type) {
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
    case "TypeCastExpression":
      return unwrap(node.expression);
    default:
      return node;
  }
}

export function isCall(node: t.Node): node is Call {
  const { type } = node;
  return (
    type === "CallExpression" ||
    type === "OptionalCallExpression" ||
    type === "NewExpression" ||
    type === "TaggedTemplateExpression"
  );
}

export function calleeOf(call: Call): t.Node {
  return call.type === "TaggedTemplateExpression" ? call.tag : call.callee;
}

export function isMember(node: t.Node): node is t.MemberExpression | t.OptionalMemberExpression {
  return node.type === "MemberExpression" || node.type === "OptionalMemberExpression";
}

export function isFunctionValue(node: t.Node): node is t.ArrowFunctionExpression | t.FunctionExpression {
  return node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression";
}

export function isParenthesized(node: t.Node): boolean {
  return node.extra?.parenthesized === true;
}

/** Whether the expression takes its `name` from the variable or field that it is assigned to. */
export function isAnonymous(node: t.Node): boolean {
  const value = unwrap(node);
  if (value.type === "FunctionExpression" || value.type === "ClassExpression") return !value.id;
  return value.type === "ArrowFunctionExpression";
}

/** Nothing for anything but a boolean or a number. */
export function literalTruth(node: t.Node | undefined): boolean | undefined {
  return node?.type === "BooleanLiteral" || node?.type === "NumericLiteral" ? Boolean(node.value) : undefined;
}

/** The name of a property, where the source spells it. */
export function keyName(key: t.Node, computed?: boolean | null): string | undefined {
  if (key.type === "StringLiteral" || key.type === "NumericLiteral") return String(key.value);
  if (key.type === "PrivateName") return `#${key.id.name}`;
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

/** `a.b.c` as its root `a` and the path `b`, `c`; nothing if a key is computed. */
export function memberPath(node: t.Node): { root: t.Node; path: string[] } | undefined {
  const path: string[] = [];
  let root = unwrap(node);
  for (; isMember(root); root = unwrap(root.object)) {
    const name = keyName(root.property, root.computed);
    if (name === undefined) return undefined;
    path.push(name);
  }
  return { root, path: path.reverse() };
}

/** `a.b.c` as text, where it starts from a name. */
export function dottedName(node: t.Node): string | undefined {
  const member = memberPath(node);
  return member?.root.type === "Identifier" ? [member.root.name, ...member.path].join(".") : undefined;
}

/** `a` for `exports.a` and `module.exports.a`, and the empty name for `module.exports` itself. */
export function commonJsExport(node: t.Node): string | undefined {
  const name = dottedName(node) ?? "";
  return name === "module.exports" ? "" : /^(?:module\.)?exports\.([^.]+)$/.exec(name)?.[1];
}

/** The declaration that an `export` wraps, else the statement itself. */
export function withoutExport(statement: t.Statement): t.Node {
  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  return (isExport && statement.declaration) || statement;
}

/** The statements of an arm, whether or not it has braces. */
export function statementsOf(body: t.Statement[]): t.Statement[] {
  return body[0]?.type === "BlockStatement" ? [...body[0].body, ...body.slice(1)] : body;
}

/** The type that annotates a name, a parameter or a field. */
export function typeOf(node: t.Node): t.Node | undefined {
  return (node as { typeAnnotation?: t.TSTypeAnnotation | null }).typeAnnotation?.typeAnnotation;
}

export function isNever(type: t.Node | undefined): boolean {
  return type?.type === "TSNeverKeyword";
}

/** A parameter without its `private` or `readonly`. */
export function withoutModifiers(node: t.Node): t.Node {
  return node.type === "TSParameterProperty" ? node.parameter : node;
}

const TRIVIA = /(?:[\s)]|\/\/.*|\/\*[\s\S]*?\*\/)*/y;

/** The offset of the next token after a node, past the parentheses that close round it. */
export function nextToken(source: string, offset: number): number {
  TRIVIA.lastIndex = offset;
  TRIVIA.test(source);
  return TRIVIA.lastIndex;
}
