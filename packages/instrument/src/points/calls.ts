// Out-edges: the points after calls, `new`, tagged templates and `await`.
import type * as t from "@babel/types";
import { type Call, calleeOf, isCall, isMember, isParenthesized, span, unwrap } from "../syntax/nodes.ts";
import { optionalChain, reference } from "./chains.ts";
import { moduleSpecifier } from "./conditions.ts";
import { beforeValue, expression } from "./expressions.ts";
import { AS_WRITTEN, type Count, type Frame, NO_COUNT, type Place } from "./plan.ts";
import {
  hasNoOutEdge,
  isForeignCall,
  isHoistedByRunner,
  isHook,
  isMacro,
  loadsModule,
  originOf,
  workerUrlIn,
  wrapsComponent,
} from "./shapes.ts";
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

/** For the `after` of a value that initialises something, where no counter beside it would be exact. */
export function unlessForeign(walk: Walk, value: t.Node): Count {
  return isForeignCall(value, walk.scope) ? AS_WRITTEN : NO_COUNT;
}

export function call(walk: Walk, node: Call, after: Count): void {
  const link = walk.link?.node === node ? walk.link : undefined;
  const staysAsWritten = after === NO_COUNT ? link?.staysWhole || takesNoWrapper(walk, node) : after === AS_WRITTEN;
  if (staysAsWritten || hasNoOutEdge(node, walk.scope)) {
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
    returned = walk.counter(mayBeConstructed ? "after-callee" : placeAfter(walk, node), span(node));
  }
  const seen = invoke(walk, node, false, depth, chain);
  seen.outEdge = walk.point("call", span(node), returned);
  seen.outEdge.reached = walk.count;
  walk.arrive(returned);
}

function takesNoWrapper(walk: Walk, node: Call): boolean {
  return isHoistedByRunner(node) || isMacro(originOf(node, walk.scope)) || (walk.isMemoised && isHook(node));
}

export function awaitExpression(walk: Walk, node: t.AwaitExpression, after: Count): void {
  // In a pipeline, `await` can stand alone.
  if (!node.argument) {
    walk.mayThrow();
    return;
  }
  const argument = unwrap(node.argument);
  const place = placeAfter(walk, node);
  if (walk.count === NO_COUNT) walk.arrive(beforeValue(walk, node));
  // `await f()` has one out-edge, not two.
  const seen = isCall(argument) ? invoke(walk, argument, true) : undefined;
  if (seen === undefined) expression(walk, argument);
  if (after === NO_COUNT && isCall(argument) && isHoistedByRunner(argument)) return;
  const outEdge = walk.point("await", span(node), after === NO_COUNT ? walk.counter(place, span(node)) : after);
  outEdge.reached = walk.count;
  if (seen) seen.outEdge = outEdge;
  walk.arrive(outEdge.count);
}

/** No out-edge, but a generator may never be resumed. */
export function yieldExpression(walk: Walk, node: t.YieldExpression, after: Count): void {
  const place = placeAfter(walk, node);
  if (node.argument) expression(walk, node.argument);
  walk.arrive(after === NO_COUNT ? walk.counter(place, span(node)) : after);
}

function placeAfter(walk: Walk, node: t.Node): Place {
  return node === walk.callee ? "after-callee" : "after-value";
}

/** Walks the callee and the arguments, up to the moment of the call. */
function invoke(walk: Walk, node: Call, awaited: boolean, depth = 0, chain = NO_COUNT): SeenCall {
  const seen = new SeenCall(walk, awaited);
  walk.calls.set(node, seen);
  walk.callee = unwrap(calleeOf(node));
  const inner = linkIn(calleeOf(node));
  if (inner) {
    // `styled(Box)({ … })` is a tagged template in another spelling.
    const isCurried = inner === walk.callee && isForeignCall(node, walk.scope);
    const staysWhole =
      node.type === "TaggedTemplateExpression" || isCurried || (walk.link?.node === node && walk.link.staysWhole);
    walk.link =
      node.type === "NewExpression"
        ? { node: inner, depth: 0, chain: NO_COUNT, staysWhole }
        : { node: inner, depth: depth + 1, chain, staysWhole };
  }
  if (node.type === "OptionalCallExpression") {
    optionalChain(walk, node);
  } else {
    reference(walk, calleeOf(node));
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

export function callArguments(walk: Walk, node: Call): void {
  const origin = originOf(node, walk.scope);
  if (origin === "static") return;
  const isHoisted = isHoistedByRunner(node);
  // Such arguments do not run where they stand, so they share no count with the code round them.
  const outer = isHoisted || origin === "macro" ? walk.save() : undefined;
  const frame = outer && walk.enter("inline", span(node));
  if (isHoisted) Object.assign(frame as Frame, { early: true, hoistedAt: span(node).start });
  if (node.type === "TaggedTemplateExpression") {
    for (const each of node.quasi.expressions) expression(walk, each, unlessForeign(walk, each));
  } else if (loadsModule(node, walk.scope)) {
    for (const each of node.arguments) moduleSpecifier(walk, each);
  } else {
    if (wrapsComponent(node)) [walk.wrappedComponent] = node.arguments;
    const workerUrl = workerUrlIn(node);
    for (const each of node.arguments) expression(walk, each, each === workerUrl ? AS_WRITTEN : NO_COUNT);
  }
  if (outer) walk.restore(outer);
}
