// The decision that `@coverage always` or `ignore else` speaks of.
import type * as t from "@babel/types";
import { isParenthesized, nextToken, span } from "../syntax/nodes.ts";
import type { Attribute } from "./comments.ts";
import type { Neighbours } from "./neighbours.ts";

type Choice = t.IfStatement | t.ConditionalExpression;
type Decision = Choice | t.LogicalExpression | t.AssignmentExpression;

export function isChoice(node: t.Node): node is Choice {
  return node.type === "IfStatement" || node.type === "ConditionalExpression";
}

/** The decision whose second arm the attribute takes away. */
export function decisionOf({ effect, next, operator }: Attribute & Neighbours): Decision | undefined {
  if (next === undefined) return undefined;
  if (effect === "else") return isChoice(next) ? next : undefined;
  if (effect !== "always") return undefined;
  if (next.type === "IfStatement") return next;
  // The first operator after the operand that the attribute stands before.
  let decision: Decision | undefined = operator;
  for (let node: t.Node | undefined = next; node; node = firstPart(node)) {
    if (isOperator(node) || node.type === "ConditionalExpression") decision = node;
  }
  return decision;
}

function isOperator(node: t.Node): node is t.LogicalExpression | t.AssignmentExpression {
  return "operator" in node && /^(?:&&|\|\||\?\?)=?$/.test(node.operator ?? "");
}

/** Parentheses make one operand of all within them. */
function firstPart(node: t.Node): t.Node | undefined {
  if (node.type === "ExpressionStatement") return node.expression;
  const part = node.type === "ConditionalExpression" ? node.test : isOperator(node) ? node.left : undefined;
  return part && !isParenthesized(part) ? part : undefined;
}

/** Where its second arm stands, if that has no text of its own; else -1. */
export function emptyArmOf(decision: Decision, source: string): number {
  if (!isChoice(decision)) return nextToken(source, span(decision.left).end);
  return decision.alternate ? -1 : span(decision).start;
}
