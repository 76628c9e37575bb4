// Function points. Each function is a flow of its own, and leaves the one round it as it was.
import type * as t from "@babel/types";
import { nextToken, type Span, span } from "../syntax/nodes.ts";
import { Scope } from "../syntax/scopes.ts";
import { declared } from "./assignments.ts";
import { isCheckHelper } from "./checks.ts";
import { beforeValue, expression } from "./expressions.ts";
import { AS_WRITTEN, type Count, type Frame } from "./plan.ts";
import { isMemoisable, staysFirst } from "./shapes.ts";
import { afterReturned, statements } from "./statements.ts";
import type { Self, Walk } from "./walk.ts";

/** `self` is given for a method. */
export function functionBody(walk: Walk, node: t.Function, name: string | undefined, self?: Self): void {
  const outer = walk.save();
  const { frame, scope } = outer;
  const isDeclaration = node.type === "FunctionDeclaration";
  const early = frame.early || (isDeclaration && frame.kind === "program" && walk.canRunEarly);
  const hoistedAt = isDeclaration ? span(node).start : frame.hoistedAt;
  const style = styleOf(walk, node, name);
  const enter = (kind: Frame["kind"], where: Span): void => {
    const inner = walk.enter(kind, where, frame);
    inner.style = style;
    inner.early = early;
    inner.hoistedAt = hoistedAt;
  };
  const range = withoutDecorators(walk, node);
  if (isCheckHelper(node, walk.source)) walk.checks.push({ ...range, missingElseAt: -1, isArm: true });
  walk.scope = new Scope(node, scope);
  walk.opening = undefined;
  if (node.type !== "ArrowFunctionExpression") walk.self = self;
  if (walk.self) walk.selves.set(node, walk.self);

  if (node.params.some(({ type }) => type !== "Identifier")) {
    enter("inline", range);
    for (const parameter of node.params) declared(walk, parameter);
  }
  const { body } = node;
  const isBlock = body.type === "BlockStatement";
  const inside = isBlock ? insideOf(body) : { start: (body.extra?.parenStart ?? body.start) as number, end: range.end };
  enter(isBlock ? "block" : "arrow", inside);
  const entered = walk.arrive(entryCounter(walk, body, inside));
  walk.beginHead(entered);
  walk.point("function", range, entered).name = name;
  if (isBlock) {
    walk.scope = new Scope(body, walk.scope, true);
    const [first] = body.body;
    const head = staysFirst(first) ? first : body.directives.at(-1);
    if (head) walk.noteEnd(head);
    if (staysFirst(first)) expression(walk, first.expression, AS_WRITTEN);
    walk.arrive(entered);
    statements(walk, head === first ? body.body.slice(1) : body.body);
  } else {
    walk.point("statement", span(body), entered);
    walk.statement = span(body);
    expression(walk, body, afterReturned(walk, body));
    walk.returned.set(body, walk.scope);
  }
  walk.restore(outer);
}

function styleOf(walk: Walk, node: t.Function, name: string | undefined): Frame["style"] {
  if (!walk.isMemoised) return isMemoisable(walk, node, name) ? "memoised" : "plain";
  const { body } = node;
  const hasStatements = body.type === "BlockStatement" && body.body.length + body.directives.length > 0;
  return node.type === "ArrowFunctionExpression" && !hasStatements ? walk.frame.style : "memoised";
}

function entryCounter(walk: Walk, body: t.Node, inside: Span): Count {
  const { style } = walk.frame;
  if (body.type === "BlockStatement")
    return style === "reorderable" ? walk.counter("empty-arrow", span(body)) : walk.counter("block-start", inside);
  // React Compiler memoises a sequence only as a whole.
  return style === "memoised" ? walk.counter("arrow-start", inside) : beforeValue(walk, body);
}

/** Directives such as `"use strict"` stay first. */
function insideOf(body: t.BlockStatement): Span {
  const { start, end } = span(body);
  const head = staysFirst(body.body[0]) ? body.body[0] : body.directives.at(-1);
  return { start: head?.end ?? start + 1, end: end - 1 };
}

function withoutDecorators(walk: Walk, node: t.Function): Span {
  const decorator = (node as t.ClassMethod).decorators?.at(-1);
  const { start, end } = span(node);
  return { start: decorator ? nextToken(walk.source, span(decorator).end) : start, end };
}
