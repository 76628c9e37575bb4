// Whether a built node is a source's node still: the same construct, or one that compilers write for it.
import type * as t from "@babel/types";
import { type Call, calleeOf, dottedName, isCall, isMember, keyName, unwrap } from "../syntax/nodes.ts";
import { isFunction, isLiteral } from "./tree.ts";

/** A part of the source's node, and what stands in its place. */
export type Part = [source: t.Node, built: t.Node];

export interface Likeness {
  /** The map must agree with each of these. It shows an `if` whose arms were swapped, and a decision that is not ours. */
  required: Part[];
  /** For a lowered `??`: what runs when the right side is skipped. */
  skipped?: t.Node;
}

const ALIKE: Likeness = { required: [] };

/** Nothing if they are not alike. */
export function likeness(source: t.Node, built: t.Node): Likeness | undefined {
  if (isFunction(source)) return when(isFunction(built) && suspendsAlike(source, built));
  if (isCall(source)) return call(source, built);
  if (isLiteral(source)) return when(isLiteral(built) && built.value === source.value);
  switch (source.type) {
    case "LogicalExpression":
      return logical(source, source.operator, built);
    case "AssignmentExpression":
      if (/^(?:&&|\|\||\?\?)=$/.test(source.operator)) return logical(source, source.operator.slice(0, 2), built);
      break;
    case "AwaitExpression":
      if (built.type !== "AwaitExpression" && built.type !== "YieldExpression") return undefined;
      return built.argument ? { required: [[source.argument, built.argument]] } : undefined;
    case "ForOfStatement":
      if (built.type === "ForStatement") return built.init ? { required: [[source.right, built.init]] } : undefined;
      break;
    case "IfStatement":
    case "ConditionalExpression":
      return withParts(source, built, ["test", "consequent", "alternate"]);
    case "TryStatement":
      return withParts(source, built, ["block", "handler"]);
    case "SwitchStatement":
      return when(built.type === source.type && built.cases.length === source.cases.length);
    case "VariableDeclarator":
      // A lowered pattern, as in `var a = f().a`, does more than the value did.
      return when(built.type === source.type && built.id.type === source.id.type);
  }
  return when(source.type === built.type && field(source, "operator") === field(built, "operator"));
}

/** The other parts that stand in the same fields. Lists of statements are left to the map: tools add to them. */
export function sameFields(source: t.Node, built: t.Node, slots: Iterable<string>): Part[] {
  const parts: Part[] = [];
  for (const slot of slots) {
    const [ours, theirs] = [field(source, slot), field(built, slot)];
    if (!Array.isArray(ours)) {
      if (theirs && !Array.isArray(theirs)) parts.push([ours as t.Node, theirs as t.Node]);
    } else if (slot !== "body" && slot !== "consequent" && Array.isArray(theirs) && theirs.length === ours.length) {
      for (const [index, each] of ours.entries()) if (each && theirs[index]) parts.push([each, theirs[index]]);
    }
  }
  return parts;
}

/** Whether the last thing that the expression may do is to call or to wait, as in `a == null ? void 0 : a.b()`. */
export function endsInOutEdge(node: t.Node): boolean {
  if (node.type === "ConditionalExpression") return endsInOutEdge(node.alternate);
  if (node.type === "LogicalExpression") return endsInOutEdge(node.right);
  return isCall(node) || node.type === "AwaitExpression" || node.type === "YieldExpression";
}

function when(isAlike: boolean): Likeness | undefined {
  return isAlike ? ALIKE : undefined;
}

function field(node: t.Node, slot: string): unknown {
  return (node as unknown as Record<string, unknown>)[slot];
}

function withParts(source: t.Node, built: t.Node, slots: string[]): Likeness | undefined {
  const present = slots.filter((slot) => field(source, slot));
  const isAlike = source.type === built.type && slots.every((slot) => !field(built, slot) === !field(source, slot));
  return isAlike ? { required: sameFields(source, built, present) } : undefined;
}

/** For an older target, an async function becomes a plain one round a generator, which has its body. */
function suspendsAlike(source: t.Function, built: t.Function): boolean {
  return Boolean(source.async || source.generator) === Boolean(built.async || built.generator);
}

function call(source: Call, built: t.Node): Likeness | undefined {
  if (source.type === "OptionalCallExpression" && built.type !== source.type) {
    const test = built.type === "ConditionalExpression" ? built.test : built;
    return when(testedForNull(test) !== undefined && endsInOutEdge(built));
  }
  const isLoweredTag = source.type === "TaggedTemplateExpression" && built.type === "CallExpression";
  if (!isCall(built) || (built.type !== source.type && !isLoweredTag)) return undefined;
  const callee = unwrap(calleeOf(source));
  const builtCallee = bareCallee(calleeOf(built), callee);
  return isSameCallee(callee, builtCallee) ? { required: [[callee, builtCallee]] } : undefined;
}

/** `f` for `(0, f)`, and for an `f.call` or `f.apply` that the source did not write. */
function bareCallee(built: t.Node, source: t.Node): t.Node {
  if (built.type === "SequenceExpression" && source.type !== built.type)
    return bareCallee(built.expressions[built.expressions.length - 1], source);
  const name = memberName(built);
  return (name === "call" || name === "apply") && name !== memberName(source)
    ? (built as t.MemberExpression).object
    : built;
}

function memberName(node: t.Node): string | undefined {
  return isMember(node) ? keyName(node.property, node.computed) : undefined;
}

/** Tells a call from the others of its chain, which all begin at one place, and from the helpers of compilers. */
function isSameCallee(source: t.Node, built: t.Node): boolean {
  if (isCall(source)) return isCall(built);
  if (source.type === "Import") return built.type === source.type;
  if (source.type === "Identifier") {
    // An import may have any name by now.
    const name = dottedName(built)?.split(".").at(-1);
    return name !== undefined && (!name.startsWith("_") || name.includes(source.name));
  }
  if (!isMember(source) || source.property.type === "PrivateName") return true;
  const object = unwrap(source.object);
  // A bundler makes `f` of `namespace.f`.
  if (!isMember(built)) return built.type === "Identifier" && dottedName(object) !== undefined;
  return (
    (source.computed || memberName(source) === memberName(built)) && (!isCall(object) || endsInOutEdge(built.object))
  );
}

/** `a ?? b` may have become `a != null ? a : b`, and `a ||= b` may have become `a || (a = b)`. */
function logical(
  source: t.LogicalExpression | t.AssignmentExpression,
  operator: string,
  built: t.Node,
): Likeness | undefined {
  const { left, right } = source;
  const value = (node: t.Node): t.Node =>
    source.type === "AssignmentExpression" && node.type === "AssignmentExpression" ? node.right : node;
  if (built.type === "ConditionalExpression") {
    const tested = operator === "??" ? testedForNull(built.test, "!") : undefined;
    if (tested === undefined) return undefined;
    return {
      required: [
        [left, tested],
        [right, value(built.alternate)],
      ],
      skipped: built.consequent,
    };
  }
  const isLowered = built.type === "LogicalExpression" && built.operator === operator;
  if (!isLowered && (built.type !== "AssignmentExpression" || built.operator !== source.operator)) return undefined;
  return {
    required: [
      [left, built.left],
      [right, isLowered ? value(built.right) : built.right],
    ],
  };
}

/** The `a` in `(_a = a) !== null && _a !== void 0` and its like. `sign` is how the comparison must begin. */
function testedForNull(test: t.Node, sign = ""): t.Node | undefined {
  if (test.type === "LogicalExpression") return testedForNull(test.left, sign);
  if (test.type !== "BinaryExpression" || test.right.type !== "NullLiteral" || !test.operator.startsWith(sign))
    return undefined;
  return test.left.type === "AssignmentExpression" ? test.left.right : test.left;
}
