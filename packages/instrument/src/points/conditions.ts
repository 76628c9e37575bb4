// The branch points of expressions: `?:`, `&&`, `||`, `??` and their `=` forms.
import type * as t from "@babel/types";
import { literalTruth, nextToken, span, unwrap } from "../syntax/nodes.ts";
import { enterArm } from "./arms.ts";
import { target } from "./assignments.ts";
import { isCallOrAwait } from "./calls.ts";
import { beforeValue, expression } from "./expressions.ts";
import { type Count, NO_COUNT } from "./plan.ts";
import { isFolded } from "./shapes.ts";
import type { Walk } from "./walk.ts";

const MAX_BOOLEAN_DEPTH = 16;

interface Outcomes {
  whenTrue: Count;
  whenFalse: Count;
}

/** The condition of an `if`, `?:` or loop. */
export function test(walk: Walk, node: t.Node, ifTrue: Count, ifFalse: Count): Outcomes {
  return condition(walk, node, ifTrue, ifFalse, "");
}

/**
 * Walks an expression of which only the truth matters. The caller may offer a counter that runs exactly when it is
 * true, or false; the counts returned are exact, and may or may not use those.
 * In a `test`, `next` is the operator that follows the expression, or the empty string.
 */
function condition(walk: Walk, whole: t.Node, ifTrue: Count, ifFalse: Count, next: string | undefined): Outcomes {
  const node = whole.type === "TSNonNullExpression" || whole.type === "TSAsExpression" ? unwrap(whole) : whole;
  const within = next === undefined ? undefined : "";
  if (node.type === "UnaryExpression" && node.operator === "!") {
    const { whenTrue, whenFalse } = condition(walk, node.argument, ifFalse, ifTrue, within);
    return { whenTrue: whenFalse, whenFalse: whenTrue };
  }
  if (node.type !== "LogicalExpression" || node.operator === "??" || isFolded(walk, node))
    return leaf(walk, node, ifTrue, ifFalse);
  const { opening } = walk;
  const skipped = leftCondition(walk, node, next !== undefined);
  const isAnd = node.operator === "&&";
  const right = condition(walk, node.right, isAnd ? ifTrue : NO_COUNT, isAnd ? NO_COUNT : ifFalse, within);
  if (next !== undefined && next !== node.operator) lastOperand(walk, node.right, right);
  walk.opening = opening;
  if (isAnd) return { whenTrue: right.whenTrue, whenFalse: walk.sum(skipped, right.whenFalse) };
  return { whenTrue: walk.sum(skipped, right.whenTrue), whenFalse: right.whenFalse };
}

/** The arms of the operator after an operand tell what it was. The last of a chain has none after it. */
function lastOperand(walk: Walk, node: t.Node, { whenTrue, whenFalse }: Outcomes): void {
  let inner = unwrap(node);
  while (inner.type === "UnaryExpression" && inner.operator === "!") inner = unwrap(inner.argument);
  const isChain = inner.type === "LogicalExpression" && inner.operator !== "??";
  if (isChain || literalTruth(inner) !== undefined) return;
  const decision = walk.newDecision();
  walk.point("operand-true", span(node), whenTrue, decision);
  walk.point("operand-false", span(node), whenFalse, decision);
}

function leaf(walk: Walk, node: t.Node, ifTrue: Count, ifFalse: Count): Outcomes {
  const whenTrue = ifTrue === NO_COUNT ? walk.counter("when-true", span(node)) : ifTrue;
  const whenFalse = ifFalse === NO_COUNT ? walk.counter("when-false", span(node)) : ifFalse;
  if (isCallOrAwait(node)) {
    // A call that returned was then true or false, so its out-edge needs no counter, and a type guard stays as written.
    expression(walk, node, walk.sum(whenTrue, whenFalse));
    return { whenTrue, whenFalse };
  }
  if (node.type === "LogicalExpression" && isFolded(walk, node)) folded(walk, node);
  else expression(walk, node);
  if (!walk.exact || walk.isMemoised) return { whenTrue, whenFalse };
  if (ifTrue === NO_COUNT && ifFalse !== NO_COUNT)
    return { whenTrue: walk.difference(walk.count, whenFalse), whenFalse };
  return { whenTrue, whenFalse: walk.difference(walk.count, whenTrue) };
}

/** Walks the left side as a condition, moves on to the right side, and returns how often that is skipped. */
function leftCondition(walk: Walk, node: t.LogicalExpression, isInTest: boolean): Count {
  const isAnd = node.operator === "&&";
  const right = beforeValue(walk, node.right);
  const next = isInTest ? node.operator : undefined;
  const { whenTrue, whenFalse } = condition(walk, node.left, isAnd ? right : NO_COUNT, isAnd ? NO_COUNT : right, next);
  return isAnd ? enterRight(walk, node, whenTrue, whenFalse) : enterRight(walk, node, whenFalse, whenTrue);
}

function enterRight(walk: Walk, node: t.LogicalExpression | t.AssignmentExpression, ran: Count, skipped: Count): Count {
  const decision = walk.newDecision();
  const start = nextToken(walk.source, span(node.left).end);
  walk.point("right-skipped", { start, end: start + node.operator.length }, skipped, decision);
  walk.opening = enterArm(walk, "right-ran", node.right, [], ran, decision);
  return skipped;
}

/** A logical expression whose value is used. With `exactly`, the count after it is exact. */
export function logical(walk: Walk, node: t.LogicalExpression, exactly: boolean): void {
  if (isFolded(walk, node, node.operator !== "&&")) {
    folded(walk, node);
    return;
  }
  const { opening } = walk;
  let skipped: Count;
  if (node.operator !== "??" && isBoolean(node.left)) {
    skipped = leftCondition(walk, node, false);
  } else {
    const decided = completion(walk, node.left);
    const ran = beforeValue(walk, node.right);
    skipped = enterRight(walk, node, ran, walk.difference(decided, ran));
  }
  if (exactly) completion(walk, node.right);
  else expression(walk, node.right);
  walk.opening = opening;
  walk.join({ count: skipped, exact: true });
}

/**
 * Operators that a bundler folds. A counter can stand only before a right side that is no part of what is folded, so
 * that is the only arm. In any one build, the others could not all be taken anyway.
 */
function folded(walk: Walk, whole: t.Node): void {
  const node = unwrap(whole);
  if (node.type === "UnaryExpression" && node.operator === "!") {
    folded(walk, node.argument);
  } else if (node.type !== "LogicalExpression" || !isFolded(walk, node)) {
    expression(walk, node);
  } else {
    folded(walk, node.left);
    const { count, opening } = walk;
    walk.forget();
    walk.opening = isFolded(walk, node.right)
      ? undefined
      : enterArm(walk, "right-ran", node.right, [], beforeValue(walk, node.right), walk.newDecision());
    folded(walk, node.right);
    walk.opening = opening;
    walk.count = count;
    walk.mayThrow();
  }
}

/** Walks an expression, and returns exactly how often it completes. */
function completion(walk: Walk, node: t.Node): Count {
  // Operand by operand, so that a chain of thousands does not become as many nested wrappers.
  if (node.type === "LogicalExpression") logical(walk, node, true);
  else expression(walk, node);
  // A count from before the expression would go on rising while React Compiler skips it.
  const isOwnCount = !walk.isMemoised || node.type === "LogicalExpression" || isCallOrAwait(node);
  return walk.exact && isOwnCount ? walk.count : walk.arrive(walk.around("after-value", node));
}

/** Whether the value is sure to be `true` or `false`, so that counting it as a condition keeps it. */
function isBoolean(node: t.Node, depth = 0): boolean {
  // This is asked at each link of a chain, so looking all the way down would take quadratic time.
  if (depth > MAX_BOOLEAN_DEPTH) return false;
  if (node.type === "LogicalExpression")
    return node.operator !== "??" && isBoolean(node.right, depth + 1) && isBoolean(node.left, depth + 1);
  if (node.type === "BinaryExpression") return /^(?:[=!]==?|[<>]=?|in|instanceof)$/.test(node.operator);
  return node.type === "UnaryExpression" && node.operator === "!";
}

export function conditional(walk: Walk, node: t.ConditionalExpression): void {
  choice(walk, node, beforeValue(walk, node.consequent), beforeValue(walk, node.alternate), expression);
}

/** Bundlers find both modules in `require(a ? "./b" : "./c")`, so its counters stand round the test. */
export function moduleSpecifier(walk: Walk, whole: t.Node): void {
  const node = unwrap(whole);
  if (node.type !== "ConditionalExpression") expression(walk, node);
  else if (isFolded(walk, node.test)) walk.mayThrow();
  else choice(walk, node, NO_COUNT, NO_COUNT, moduleSpecifier);
}

function choice(
  walk: Walk,
  node: t.ConditionalExpression,
  ifTrue: Count,
  ifFalse: Count,
  arm: (walk: Walk, node: t.Node) => void,
): void {
  const { consequent, alternate } = node;
  const { opening } = walk;
  const decision = walk.newDecision();
  const { whenTrue, whenFalse } = test(walk, node.test, ifTrue, ifFalse);
  walk.opening = enterArm(walk, "true", consequent, [], whenTrue, decision);
  arm(walk, consequent);
  const afterFirstArm = walk.flow();
  walk.opening = enterArm(walk, "false", alternate, [], whenFalse, decision);
  arm(walk, alternate);
  walk.opening = opening;
  walk.join(afterFirstArm);
}

export function logicalAssignment(walk: Walk, node: t.AssignmentExpression): void {
  const { opening } = walk;
  const left = unwrap(node.left);
  const name = left.type === "Identifier" ? left.name : undefined;
  target(walk, left);
  const ran = beforeValue(walk, node.right, name);
  const skipped = walk.exact && !walk.isMemoised ? walk.difference(walk.count, ran) : unassigned(walk, node, ran);
  enterRight(walk, node, ran, skipped);
  expression(walk, node.right, NO_COUNT, name);
  walk.opening = opening;
  walk.mayThrow();
  walk.join({ count: skipped, exact: true });
}

/** The left side cannot be wrapped, and both reading and writing it may throw, so no difference would be exact. */
function unassigned(walk: Walk, node: t.AssignmentExpression, ran: Count): Count {
  const assigned = walk.around("assigned", node.right);
  const skipped = walk.counter("unless-flagged", span(node));
  // The flag's wrapper would hide a function from its name; the counter before it keeps the name.
  walk.counterAt(assigned).requires = ran;
  walk.counterAt(skipped).requires = assigned;
  return skipped;
}
