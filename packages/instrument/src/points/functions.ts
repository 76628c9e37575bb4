// Function points. Each function is a flow of its own, and leaves the one round it as it was.
import type * as t from "@babel/types";
import { neverParameters, nextToken, type Span, span } from "../syntax/nodes.ts";
import { Scope } from "../syntax/scopes.ts";
import { declared } from "./assignments.ts";
import { beforeValue, expression } from "./expressions.ts";
import { type Frame, NO_COUNT } from "./plan.ts";
import { statements } from "./statements.ts";
import type { Self, Walk } from "./walk.ts";

/** `self` is given for a method. */
export function functionBody(walk: Walk, node: t.Function, name: string | undefined, self?: Self): void {
  const outer = walk.save();
  const { frame, scope } = outer;
  const isDeclaration = node.type === "FunctionDeclaration";
  const early = frame.early || (isDeclaration && frame.kind === "program" && walk.canRunEarly);
  const hoistedAt = isDeclaration ? span(node).start : frame.hoistedAt;
  const enter = (kind: Frame["kind"], { start, end }: Span): void => {
    walk.frame = { kind, start, end, parent: frame, early, hoistedAt };
    walk.head = NO_COUNT;
    walk.forget();
  };
  const range = withoutDecorators(walk, node);
  if (neverParameters(node.params).length > 0) walk.checks.push({ ...range, missingElseAt: -1, isArm: true });
  walk.scope = new Scope(node, scope);
  walk.opening = undefined;
  if (node.type !== "ArrowFunctionExpression") walk.self = self;

  if (node.params.some(({ type }) => type !== "Identifier")) {
    enter("inline", range);
    for (const parameter of node.params) declared(walk, parameter);
  }
  const { body } = node;
  const isBlock = body.type === "BlockStatement";
  const inside = isBlock ? insideOf(body) : { start: (body.extra?.parenStart ?? body.start) as number, end: range.end };
  enter(isBlock ? "block" : "arrow", inside);
  const entered = walk.arrive(isBlock ? walk.counter("block-start", inside) : beforeValue(walk, body));
  walk.beginHead(entered);
  walk.point("function", range, entered).name = name;
  if (isBlock) {
    walk.scope = new Scope(body, walk.scope, true);
    statements(walk, body.body);
  } else {
    walk.point("statement", span(body), entered);
    expression(walk, body);
  }
  walk.restore(outer);
}

/** Directives such as `"use strict"` stay first. */
function insideOf(body: t.BlockStatement): Span {
  const { start, end } = span(body);
  return { start: body.directives.at(-1)?.end ?? start + 1, end: end - 1 };
}

function withoutDecorators(walk: Walk, node: t.Function): Span {
  const decorator = (node as t.ClassMethod).decorators?.at(-1);
  const { start, end } = span(node);
  return { start: decorator ? nextToken(walk.source, span(decorator).end) : start, end };
}
