// The points of a Vue template. No element or directive is added: either would change what is rendered, or how.
import type * as t from "@babel/types";
import { isInputError } from "@outedge/data";
import type * as Vue from "vue/compiler-sfc";
import { beforeValue, expression } from "../points/expressions.ts";
import { statements } from "../points/statements.ts";
import { isFunctionValue, isMember, type Span, span, unwrap } from "../syntax/nodes.ts";
import type { Component } from "./component.ts";
import type { Piece } from "./pieces.ts";

type Child = NonNullable<Vue.SFCTemplateBlock["ast"]>["children"][number];
type Element = Extract<Child, { props: unknown }>;
type Directive = Extract<Element["props"][number], { modifiers: unknown }>;
type Code = NonNullable<Directive["exp"]>;

const COMMENT = 3;
const INTERPOLATION = 5;

export function spanOf({ loc }: { loc: Child["loc"] }): Span {
  return { start: loc.start.offset, end: loc.end.offset };
}

export function readChildren(component: Component, children: Child[]): void {
  const elements = children.filter((child) => "props" in child);
  for (const child of children) {
    if (child.type === COMMENT) component.pieces.markupComment(spanOf(child));
    if (child.type !== INTERPOLATION) continue;
    const code = pieceOf(child.content);
    if (code) component.element(spanOf(child), () => component.value(component.expression(code)));
  }
  elements.forEach((element, index) => {
    component.element(spanOf(element), () => {
      const directives = element.props.filter((prop) => "modifiers" in prop);
      // Wherever it is written, `v-for` comes after `v-if`.
      for (const directive of directives.sort((a, b) => Number(a.name === "for") - Number(b.name === "for")))
        readDirective(component, directive, element, () => restOfChain(elements, index + 1));
      readChildren(component, element.children);
    });
  });
}

function readDirective(
  component: Component,
  directive: Directive,
  element: Element,
  rest: () => Span | undefined,
): void {
  const code = codeOf(component, directive);
  if (code === undefined) return;
  const { start, end } = spanOf(directive);
  if (end === code.end) component.add(code, '"', '"');
  switch (directive.name) {
    case "if":
    case "else-if":
      component.choice(code, { start, end: start + `v-${directive.name}`.length }, spanOf(element), rest());
      return;
    case "for":
      readList(component, code, element);
      return;
    case "slot":
      component.parameters(code);
      return;
    case "on":
      readHandler(component, code, directive.arg !== undefined);
      return;
    default:
      component.value(component.expression(code));
  }
}

/** The elements with `v-else-if` or `v-else` that begin at `first`. */
function restOfChain(elements: Element[], first: number): Span | undefined {
  let last = first;
  while (directiveOf(elements[last], "else-if")) last++;
  if (!directiveOf(elements[last], "else")) last--;
  return last < first ? undefined : { start: spanOf(elements[first]).start, end: spanOf(elements[last]).end };
}

/** The body of a list is a function of an item, a key and an index. A fourth parameter's default runs on each call. */
function readList(component: Component, code: Piece, element: Element): void {
  const { source } = component.pieces;
  const written = source.slice(code.start, code.end);
  const parts = /^(\s*\(?)([\s\S]*?)[\s,]*\)?\s+(?:in|of)\s+(?=\S)/.exec(written);
  if (parts === null) throw component.pieces.syntaxError(code.start, "v-for needs `in` or `of`");
  const [head, opening, names] = parts;
  const decoded = code.decoded?.slice(/\s(?:in|of)\s+(?=\S)|$/.exec(code.decoded)?.index).replace(/^\s\w+\s+/, "");
  component.value(component.expression({ start: code.start + head.length, end: code.end, decoded }));

  // Vue allows holes among the names, as an array's pattern does.
  const start = code.start + opening.length;
  const end = start + names.length;
  const [item, ...others] = /^([\s\S]*?)(?:,([^,}\]]*)(?:,([^,}\]]*))?)?$/.exec(names)?.slice(1) ?? [];
  if (item) component.parameters({ start, end: start + item.length });
  const memo = codeOf(component, directiveOf(element, "memo"));
  // With `v-memo` the fourth parameter is taken, but the memo is worked out on each call.
  if (memo) {
    component.blocks([{ form: "list-item", arm: spanOf(element), place: "before-value", at: memo }]);
    return;
  }
  let at = start;
  [item, ...others].forEach((name, position) => {
    const comma = position > 0 && name === undefined ? "," : "";
    if (name !== undefined) at += name.length + Math.min(position, 1);
    if (!name?.trim()) component.add({ start: at, end: at }, `${comma}__unused${position}`);
  });
  component.blocks([{ form: "list-item", arm: spanOf(element), place: "in-parameter", at: { start: end, end } }]);
}

/** Vue reads a handler as statements if it holds a semicolon, as a counter in a function does. */
function readHandler(component: Component, code: Piece, hasEvent: boolean): void {
  const node = asExpression(component, code);
  const value = node && unwrap(node);
  if (node && value && (!hasEvent || value.type === "Identifier" || isMember(value) || isFunctionValue(value))) {
    if (!hasEvent || value.type === "FunctionExpression") component.add(span(node), "(", ")");
    component.value(node);
  } else if (node) {
    // What Vue would have made of it, so that its value is still returned.
    component.add(code, "$event=>(", ")");
    component.flows.push((walk) => {
      walk.point("statement", span(node), walk.arrive(beforeValue(walk, node)));
      expression(walk, node);
    });
  } else {
    const body = component.pieces.statements(code);
    component.outline.push(...body);
    component.flows.push((walk) => statements(walk, body));
  }
}

function asExpression(component: Component, code: Piece): t.Expression | undefined {
  try {
    return component.expression(code);
  } catch (error) {
    if (isInputError(error) && code.decoded?.includes(";")) return undefined;
    throw error;
  }
}

function directiveOf(element: Element | undefined, name: string): Directive | undefined {
  return element?.props.find((prop): prop is Directive => "modifiers" in prop && prop.name === name);
}

/** Before Vue 3.4, a value's own end is too early if it holds a character reference. */
function codeOf({ pieces }: Component, directive: Directive | undefined): Piece | undefined {
  const code = pieceOf(directive?.exp);
  if (!directive || !code) return undefined;
  const isQuoted = /["']/.test(pieces.source[code.start - 1]);
  return { ...code, end: spanOf(directive).end - Number(isQuoted) };
}

/** Nothing where there is no code. */
function pieceOf(code: Code | undefined): Piece | undefined {
  return code && "content" in code && code.content.trim() ? { ...spanOf(code), decoded: code.content } : undefined;
}
