// Assignments and patterns, with the branch point of each default value.
import type * as t from "@babel/types";
import { commonJsExport, isMember, keyName, span, unwrap } from "../syntax/nodes.ts";
import { unlessForeign } from "./calls.ts";
import { reference } from "./chains.ts";
import { hasPlainField } from "./classes.ts";
import { logicalAssignment } from "./conditions.ts";
import { beforeValue, expression } from "./expressions.ts";
import { type Count, NO_COUNT } from "./plan.ts";
import { isMacro, originOf } from "./shapes.ts";
import type { Walk } from "./walk.ts";

export function assignment(walk: Walk, node: t.AssignmentExpression, after: Count): void {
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
  if (walk.self && !walk.self.isStatic && left.type === "MemberExpression" && left.object.type === "ThisExpression")
    walk.fieldWrites.set(node, walk.scope);
  const isVariable = target(walk, left);
  const name = isMember(left) ? keyName(left.property, left.computed) : keyName(left);
  const owner = operator === "=" && after !== NO_COUNT ? classInitialisedBy(walk, left) : undefined;
  const isSilent = owner ? hasPlainField(owner, name) : isVariable && operator === "=";
  expression(walk, right, isSilent ? after : owner ? unlessForeign(walk, right) : NO_COUNT, name);
  if (!isSilent) walk.mayThrow();
}

/** The class, for a `this.x` that stands directly in its constructor. */
function classInitialisedBy({ scope, self }: Walk, left: t.Node): t.Class | undefined {
  const method = scope.parent?.node;
  const isInConstructor = method?.type === "ClassMethod" && method.kind === "constructor";
  return isInConstructor && isMember(left) && left.object.type === "ThisExpression"
    ? (self?.node as t.Class)
    : undefined;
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
    case "MemberExpression": {
      walk.noteReplaced(keyName(node.property, node.computed));
      const exported = commonJsExport(node);
      if (exported !== undefined) walk.exportWrites.set(exported, (walk.exportWrites.get(exported) ?? 0) + 1);
      expression(walk, node);
      break;
    }
    case "ObjectPattern":
    case "ArrayPattern":
      pattern(walk, node, target);
      break;
    default:
      reference(walk, node);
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
  } else if (node.type !== "VoidPattern") {
    part(node.type === "TSParameterProperty" ? node.parameter : (node as t.RestElement).argument);
  }
  walk.mayThrow();
}

function defaultValue(walk: Walk, { left, right }: t.AssignmentPattern): void {
  const outer = walk.save();
  if (walk.isMemoised) walk.enter("inline", span(right)).style = "reorderable";
  // `[(a) = function () {}] = []` gives the function no name.
  const name = left.type === "Identifier" && !left.extra?.parenthesized ? left.name : undefined;
  if (!isMacro(originOf(right, walk.scope)))
    walk.point("default-value", span(right), walk.arrive(beforeValue(walk, right, name)), walk.newDecision());
  walk.opening = undefined;
  expression(walk, right, NO_COUNT, name);
  walk.restore(outer);
  walk.mayThrow();
}
