// The points of Svelte's markup. No node is added to what it renders, not even an empty one.
import type * as t from "@babel/types";
import type { PointForm } from "@outedge/data";
import type { AST } from "svelte/compiler";
import { declared, target } from "../points/assignments.ts";
import { beforeValue, expression } from "../points/expressions.ts";
import { NO_COUNT, type PlannedPoint } from "../points/plan.ts";
import { keyName, nextToken, type Span, span } from "../syntax/nodes.ts";
import type { Arm, Block, Component } from "./component.ts";
import { asRune } from "./runes.ts";

type Node = AST.Fragment["nodes"][number];
/** Svelte's types for code leave out the offsets that its parser sets. */
type Code = { type: string } | null | undefined;

export function readFragment(component: Component, fragment: AST.Fragment | null | undefined): void {
  for (const node of fragment?.nodes ?? []) {
    if (node.type === "Comment") component.pieces.markupComment(node);
    else if (node.type !== "Text") component.element(node, () => readNode(component, node));
  }
}

function readNode(component: Component, node: Node): void {
  switch (node.type) {
    case "IfBlock":
      readIf(component, node);
      return;
    case "EachBlock":
      readValues(component, node.expression, node.key);
      readPatterns(component, node.context);
      // With no `as`, Svelte takes `(a, b)` for a list and the name of its index.
      if (!node.context) component.add(spanOf(node.expression), "0||(", ")");
      readBlocks(component, node, { "list-item": node.body, "list-empty": node.fallback });
      return;
    case "AwaitBlock":
      readValues(component, node.expression);
      readPatterns(component, node.value, node.error);
      readBlocks(component, node, { pending: node.pending, fulfilled: node.then, rejected: node.catch });
      return;
    case "SnippetBlock":
      readSnippet(component, node);
      return;
    case "ConstTag":
    case "DeclarationTag":
      readDeclarations(component, node);
      return;
    case "RenderTag": {
      // The call is the compiler's own, and each argument is worked out when the snippet uses it.
      const call = node.expression.type === "ChainExpression" ? node.expression.expression : node.expression;
      readValues(component, call.callee, ...call.arguments);
      return;
    }
    default:
      if ("expression" in node) readValues(component, node.expression);
      if ("tag" in node) readValues(component, node.tag);
      if ("attributes" in node) for (const attribute of node.attributes) readAttribute(component, attribute);
      if ("fragment" in node) readFragment(component, node.fragment);
  }
}

function readAttribute(component: Component, attribute: AST.BaseElement["attributes"][number]): void {
  if (attribute.type === "LetDirective") return;
  if (attribute.type === "BindDirective") readBinding(component, attribute);
  else if ("expression" in attribute) readValues(component, attribute.expression);
  else if (attribute.value !== true)
    for (const part of [attribute.value].flat()) if ("expression" in part) readValues(component, part.expression);
}

function readBinding(component: Component, { name, expression: bound }: AST.BindDirective): void {
  if (bound.type === "Identifier") component.flows.push((walk) => target(walk, bound as t.Identifier));
  // The getter and the setter run apart.
  else if (bound.type === "SequenceExpression") readValues(component, ...bound.expressions);
  // Inputs are in one group if their expressions are alike to the letter.
  else if (name !== "group") readValues(component, bound);
}

function readValues(component: Component, ...values: Code[]): void {
  for (const value of values) {
    if (!value || value.type === "Identifier" || value.type === "Literal") continue;
    const node = component.expression(spanOf(value));
    component.value(node);
    if (node.type === "ArrowFunctionExpression") keepAssignment(component, node);
  }
}

/** Svelte warns of `() => (a.b = {})` unless the assignment is the whole body, so a new parameter counts the calls. */
function keepAssignment(component: Component, node: t.ArrowFunctionExpression): void {
  const { params, body } = node;
  const { start } = span(node);
  const { source } = component.pieces;
  const last = params.at(-1);
  const isFull = last && (last.type === "RestElement" || source[nextToken(source, span(last).end)] === ",");
  if (isFull || body.type !== "AssignmentExpression" || body.operator !== "=") return;
  const closing = source.indexOf(")", start);
  const where = last ? span(last) : { start: closing, end: closing };
  if (!source.slice(start, where.start).includes("(")) component.add(where, "(", ")");
  component.flows.push((walk) => {
    const entry = walk.plan.points.findLast((point) => point.start === start) as PlannedPoint;
    Object.assign(walk.counterAt(entry.count), { place: "in-rest-parameter", start: where.start, end: where.end });
  });
}

function readPatterns(component: Component, ...patterns: Code[]): void {
  for (const pattern of patterns) if (pattern && pattern.type !== "Identifier") component.parameters(spanOf(pattern));
}

function readIf(component: Component, node: AST.IfBlock): void {
  const { start, consequent, alternate } = node;
  const test = spanOf(node.test);
  const keyword = { start, end: component.pieces.source.indexOf("if", start) + "if".length };
  const [first] = alternate?.nodes ?? [];
  const otherwise = first?.type === "IfBlock" && first.elseif ? spanOf(first) : armOf(component, node, alternate);
  const then = armOf(component, node, consequent) ?? { start, end: test.end };
  component.choice(test, keyword, then, otherwise);
  readFragment(component, consequent);
  readFragment(component, alternate);
}

/** A block with nothing in it is no arm. */
function readBlocks(component: Component, node: Span, parts: { [Form in PointForm]?: AST.Fragment | null }): void {
  const blocks = Object.entries(parts).flatMap(([form, fragment]): Block[] => {
    readFragment(component, fragment);
    const arm = armOf(component, node, fragment);
    if (!fragment || !arm || fragment.nodes.every(isBlank)) return [];
    const { start } = fragment.nodes[0];
    return [{ form: form as PointForm, arm, place: "in-const-tag", at: { start, end: start } }];
  });
  component.blocks(blocks);
}

function readSnippet(component: Component, node: AST.SnippetBlock): void {
  readPatterns(component, ...node.parameters);
  readFragment(component, node.body);
  const start = node.body.nodes[0]?.start ?? component.pieces.source.lastIndexOf("{", node.end - 1);
  component.flows.push((walk) => {
    walk.point("function", node, walk.counter("in-const-tag", { start, end: start })).name = node.expression.name;
  });
}

/** `{@const a = b}` and `{let a = b}`. The value of the first is worked out only when it is used. */
function readDeclarations(component: Component, { start, end }: Span): void {
  const keyword = /[a-z]/g;
  keyword.lastIndex = start;
  const code = { start: keyword.exec(component.pieces.source)?.index as number, end: end - 1 };
  const [declaration] = component.pieces.statements(code) as t.VariableDeclaration[];
  component.outline.push(declaration);
  for (const { id, init } of declaration.declarations) {
    component.flows.push((walk) => declared(walk, id));
    if (!init) continue;
    component.flows.push((walk) => {
      if (!asRune(init)) walk.point("statement", span(init), walk.arrive(beforeValue(walk, init, keyName(id))));
      expression(walk, init, NO_COUNT, keyName(id));
    });
  }
}

/** From the tag that opens it, such as `{:else}`, to the next. */
function armOf({ pieces }: Component, block: Span, fragment: AST.Fragment | null | undefined): Arm | undefined {
  if (!fragment?.nodes.length) return undefined;
  const { nodes } = fragment;
  const tags = [...pieces.source.slice(block.start, nodes[0].start).matchAll(/\{\s*[#:](?=[a-z])/g)];
  const start = block.start + (tags.at(-1)?.index ?? 0);
  const end = start + pieces.source.slice(start, nodes[nodes.length - 1].end).trimEnd().length;
  return {
    start,
    end,
    contents: nodes.flatMap((node) => (isBlank(node) || node.type === "Comment" ? [] : node.start)),
  };
}

function isBlank(node: Node): boolean {
  return node.type === "Text" && node.data.trim() === "";
}

function spanOf(code: NonNullable<Code>): Span {
  const { start, end } = code as unknown as Span;
  return { start, end };
}
