// The branch points of statements: `if`, `switch` and `try`.
import type * as t from "@babel/types";
import type { PointForm } from "@outedge/data";
import { span, statementsOf } from "../syntax/nodes.ts";
import { Scope } from "../syntax/scopes.ts";
import { declared } from "./assignments.ts";
import { test } from "./conditions.ts";
import { beforeValue, expression } from "./expressions.ts";
import { type Count, ZERO } from "./plan.ts";
import { block, bodyCounter, statement, statements } from "./statements.ts";
import type { Guarded, Walk } from "./walk.ts";

/** Past this many `else if`, counting inside new braces would nest the chain deeper than engines parse. */
const MAX_BRACED_ARMS = 32;

export function ifStatement(walk: Walk, node: t.IfStatement, depth = 0): void {
  const { consequent, alternate } = node;
  const decision = walk.newDecision();
  const { whenTrue, whenFalse } = test(walk, node.test, bodyCounter(walk, consequent), elseCounter(walk, node, depth));
  statement(walk, consequent, false, enterArm(walk, "true", consequent, [consequent], whenTrue, decision));
  const afterFirstArm = walk.flow();
  if (!alternate) {
    const { start } = span(node);
    walk.point("missing-else", { start, end: start + "if".length }, walk.arrive(whenFalse), decision);
  } else if (alternate.type === "IfStatement") {
    enterArm(walk, "false", alternate, [alternate], whenFalse, decision);
    walk.point("statement", span(alternate), whenFalse);
    walk.statement = span(alternate);
    ifStatement(walk, alternate, depth + 1);
  } else {
    statement(walk, alternate, false, enterArm(walk, "false", alternate, [alternate], whenFalse, decision));
  }
  walk.join(afterFirstArm);
}

function elseCounter(walk: Walk, { consequent, alternate }: t.IfStatement, depth: number): Count {
  if (!alternate)
    return walk.counter(
      consequent.type === "BlockStatement" ? "else-after-block" : "else-after-body",
      span(consequent),
    );
  if (alternate.type === "IfStatement" && depth >= MAX_BRACED_ARMS) return beforeValue(walk, alternate.test);
  return bodyCounter(walk, alternate);
}

export function switchStatement(walk: Walk, node: t.SwitchStatement): void {
  expression(walk, node.discriminant);
  walk.scope = new Scope(node, walk.scope);
  const decision = walk.newDecision();
  let fellIn = ZERO;
  for (const arm of node.cases) {
    const { consequent, test: label } = arm;
    const { end } = span(arm);
    walk.forget();
    if (label) expression(walk, label);
    const entered = walk.counter("block-start", { start: consequent[0]?.start ?? end, end });
    // Falling into a label is not matching it.
    const guarded = enterArm(
      walk,
      label ? "case" : "default",
      arm,
      consequent,
      walk.difference(entered, fellIn),
      decision,
    );
    walk.arrive(entered);
    statements(walk, consequent, guarded);
    if (walk.isMemoised && walk.count !== ZERO && consequent.length > 0) walk.mayThrow();
    fellIn = walk.exact ? walk.count : walk.counter("after-case", span(consequent.at(-1) as t.Statement));
  }
}

export function tryStatement(walk: Walk, { block: body, handler, finalizer }: t.TryStatement): void {
  block(walk, body);
  if (handler) {
    const { scope } = walk;
    const afterBody = walk.flow();
    walk.scope = new Scope(handler, scope);
    walk.forget();
    if (handler.param) declared(walk, handler.param);
    const caught = bodyCounter(walk, handler.body);
    block(walk, handler.body, enterArm(walk, "catch", handler, [handler.body], caught, walk.newDecision()));
    walk.scope = scope;
    walk.join(afterBody);
  }
  if (!finalizer) return;
  walk.forget();
  block(walk, finalizer);
  walk.forget();
}

/** Adds the arm's point, and returns what would go if its first statement is an exhaustiveness check. */
export function enterArm(
  walk: Walk,
  form: PointForm,
  arm: t.Node,
  body: t.Statement[],
  count: Count,
  decision: number,
): Guarded {
  const { start, end } = span(arm);
  const point = walk.point(form, { start, end }, walk.arrive(count), decision);
  if (walk.excluded) {
    const inner = statementsOf(body);
    // An attribute alone in a block marks the block itself.
    point.statements = (inner.length > 0 ? inner : body).map((each) => span(each).start);
  }
  return { start, end, missingElseAt: -1, isArm: true };
}
