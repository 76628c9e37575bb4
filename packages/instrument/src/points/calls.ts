// Out-edges: the points after calls, `new`, tagged templates and `await`.
import type * as t from "@babel/types";
import { type Call, calleeOf, isCall, isMember, isParenthesized, span, unwrap } from "../syntax/nodes.ts";
import { beforeValue, expression, expressions } from "./expressions.ts";
import { type Count, NO_COUNT } from "./plan.ts";
import { hasNoOutEdge, isHoistedByRunner, workerUrlIn } from "./shapes.ts";
import { SeenCall, type Walk } from "./walk.ts";

/** Calls further than this from the end of a chain are counted in a flat sequence, not by nested wrappers. */
const MAX_WRAPPED_LINKS = 24;

export function isCallOrAwait(whole: t.Node): boolean {
  const node = unwrap(whole);
  return isCall(node) || node.type === "AwaitExpression";
}

/** Whether a counter after the expression could be of use to it. */
export function endsInCall(whole: t.Node): boolean {
  const node = unwrap(whole);
  if (node.type === "AssignmentExpression") return endsInCall(node.right);
  return isCallOrAwait(node) || node.type === "YieldExpression";
}

export function call(walk: Walk, node: Call, after: Count): void {
  const link = walk.link?.node === node ? walk.link : undefined;
  // A call that a test runner hoists has an out-edge only where that can be counted after its statement.
  const withoutOutEdge = hasNoOutEdge(node, walk.scope) || (after === NO_COUNT && isHoistedByRunner(node));
  if (withoutOutEdge) {
    invoke(walk, node, false);
    return;
  }
  if (walk.count === NO_COUNT) walk.arrive(beforeValue(walk, node));
  const depth = link?.depth ?? 0;
  let chain = link?.chain ?? NO_COUNT;
  let returned = after;
  if (chain !== NO_COUNT) {
    returned = walk.counter("after-link", span(node));
    walk.counterAt(returned).requires = chain;
  } else if (depth >= MAX_WRAPPED_LINKS) {
    chain = walk.counter("after-chain", span(node));
    returned = chain;
  } else if (after === NO_COUNT) {
    const mayBeConstructed =
      link !== undefined && (node.type === "NewExpression" || node.type === "TaggedTemplateExpression");
    returned = walk.counter(mayBeConstructed ? "after-callee" : "after-value", span(node));
  }
  const seen = invoke(walk, node, false, depth, chain);
  seen.outEdge = walk.point("call", span(node), returned);
  seen.outEdge.reached = walk.count;
  walk.arrive(returned);
}

export function awaitExpression(walk: Walk, node: t.AwaitExpression, after: Count): void {
  const argument = unwrap(node.argument);
  if (walk.count === NO_COUNT) walk.arrive(beforeValue(walk, node));
  // `await f()` has one out-edge, not two.
  const seen = isCall(argument) ? invoke(walk, argument, true) : undefined;
  if (seen === undefined) expression(walk, node.argument);
  if (after === NO_COUNT && isCall(argument) && isHoistedByRunner(argument)) return;
  const outEdge = walk.point("await", span(node), after === NO_COUNT ? walk.counter("after-value", span(node)) : after);
  outEdge.reached = walk.count;
  if (seen) seen.outEdge = outEdge;
  walk.arrive(outEdge.count);
}

/** No out-edge, but a generator may never be resumed. */
export function yieldExpression(walk: Walk, node: t.YieldExpression, after: Count): void {
  if (node.argument) expression(walk, node.argument);
  walk.arrive(after === NO_COUNT ? walk.counter("after-value", span(node)) : after);
}

/** Walks the callee and the arguments, up to the moment of the call. */
function invoke(walk: Walk, node: Call, awaited: boolean, depth = 0, chain = NO_COUNT): SeenCall {
  const seen = new SeenCall(walk, awaited);
  walk.calls.set(node, seen);
  const inner = linkIn(calleeOf(node));
  if (inner)
    walk.link =
      node.type === "NewExpression"
        ? { node: inner, depth: 0, chain: NO_COUNT }
        : { node: inner, depth: depth + 1, chain };
  if (node.type === "OptionalCallExpression") {
    chainLink(walk, node);
  } else {
    expression(walk, calleeOf(node));
    callArguments(walk, node);
  }
  walk.mayThrow();
  return seen;
}

/** The call that a callee begins with, as `a.b()` is for `a.b().c`, unless parentheses set it apart. */
function linkIn(callee: t.Node): t.Node | undefined {
  let node = callee;
  while (!isParenthesized(node)) {
    if (isCall(node)) return node;
    if (isMember(node)) node = node.object;
    else if (node.type === "TSNonNullExpression") node = node.expression;
    else break;
  }
  return undefined;
}

function callArguments(walk: Walk, node: Call): void {
  if (node.type === "TaggedTemplateExpression") {
    expressions(walk, node.quasi.expressions);
    return;
  }
  const { frame } = walk;
  if (isHoistedByRunner(node)) {
    const { start, end } = span(node);
    walk.frame = { kind: "inline", start, end, parent: frame, early: true, hoistedAt: start };
  }
  const workerUrl = workerUrlIn(node);
  for (const argument of node.arguments) {
    if (argument === workerUrl) invoke(walk, workerUrl, false);
    else expression(walk, argument);
  }
  walk.frame = frame;
}

/** A link of an optional chain. The inner ones have no out-edge: a wrapper would end the short circuit. */
export function chainLink(walk: Walk, node: t.OptionalMemberExpression | t.OptionalCallExpression): void {
  const before = node.type === "OptionalCallExpression" ? node.callee : node.object;
  let inner: t.Node = before;
  while (inner.type === "TSNonNullExpression" && !isParenthesized(inner)) inner = inner.expression;
  const isLink = inner.type === "OptionalMemberExpression" || inner.type === "OptionalCallExpression";
  if (isLink && !isParenthesized(inner)) chainLink(walk, inner as typeof node);
  else expression(walk, before);
  const { count, opening } = walk;
  // The rest is skipped when the chain is cut short.
  walk.forget();
  walk.opening = undefined;
  if (node.type === "OptionalCallExpression") callArguments(walk, node);
  else if (node.computed) expression(walk, node.property);
  walk.opening = opening;
  walk.count = count;
  walk.mayThrow();
}
