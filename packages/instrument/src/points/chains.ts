// Optional chains. Their inner links have no out-edge, since a wrapper would end the short circuit.
import type * as t from "@babel/types";
import { isAnonymous, isParenthesized, nextToken, span, unwrap } from "../syntax/nodes.ts";
import { callArguments } from "./calls.ts";
import { expression } from "./expressions.ts";
import { type Count, NO_COUNT, ZERO } from "./plan.ts";
import { readsBuild } from "./shapes.ts";
import type { Walk } from "./walk.ts";

type Link = t.OptionalMemberExpression | t.OptionalCallExpression;

export function optionalChain(walk: Walk, node: Link): void {
  link(walk, node, node);
}

/** Walks a callee, or what is deleted or assigned to. No wrapper may stand round a chain there. */
export function reference(walk: Walk, whole: t.Node): void {
  const node = unwrap(whole);
  if (node.type === "OptionalMemberExpression") link(walk, node, undefined);
  else expression(walk, whole);
}

/** Returns how often the chain was cut short, here or further in. */
function link(walk: Walk, node: Link, chain: Link | undefined): Count {
  const isCall = node.type === "OptionalCallExpression";
  const before = isCall ? node.callee : node.object;
  let inner: t.Node = before;
  while (inner.type === "TSNonNullExpression" && !isParenthesized(inner)) inner = inner.expression;
  const isLink = inner.type === "OptionalMemberExpression" || inner.type === "OptionalCallExpression";
  let cut = ZERO;
  if (isLink && !isParenthesized(inner)) cut = link(walk, inner as Link, chain);
  else reference(walk, before);
  if (node.optional && cut !== NO_COUNT) cut = arms(walk, node, before, cut, chain);
  const { count, opening } = walk;
  // The rest is skipped when the chain is cut short.
  walk.forget();
  walk.opening = undefined;
  if (isCall) callArguments(walk, node);
  else if (node.computed) expression(walk, node.property);
  walk.opening = opening;
  walk.count = count;
  walk.mayThrow();
  return cut;
}

function arms(walk: Walk, node: Link, before: t.Node, cutEarlier: Count, chain: Link | undefined): Count {
  // React Compiler reads from a chain's text what a memoised value depends on.
  if (walk.isMemoised || readsBuild(walk, before) || isAnonymous(before)) return NO_COUNT;
  const start = nextToken(walk.source, span(before).end);
  const operator = { start, end: start + "?.".length };
  let wentOn: Count;
  let cut: Count;
  if (node.type === "OptionalMemberExpression") {
    cut = walk.around("when-nullish", before);
    wentOn = walk.difference(walk.around("after-value", before), cut);
  } else if (chain) {
    // A wrapper round the callee would change `this`, so the arguments tell one round the chain that they ran.
    const opens = nextToken(walk.source, (node.typeParameters ?? node.typeArguments)?.end ?? operator.end);
    wentOn = walk.counter("before-arguments", { start: opens + 1, end: span(node).end - 1 });
    cut = walk.counter("unless-flagged", span(chain));
    walk.counterAt(cut).requires = wentOn;
  } else {
    return NO_COUNT;
  }
  const decision = walk.newDecision();
  walk.point("chain-continued", operator, wentOn, decision);
  walk.point("chain-cut", operator, walk.difference(cut, cutEarlier), decision);
  return cut;
}
