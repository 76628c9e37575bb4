// A syntax tree that can be read upwards and by offset, without its types and decorators, which have no points.
import type * as t from "@babel/types";
import { firstIndex } from "../search.ts";
import { type Span, span } from "../syntax/nodes.ts";

export interface Site extends Span {
  node: t.Node;
  parent: Site | undefined;
  /** The field of the parent that holds it. */
  slot: string;
  /** In the order of the text. */
  children: Site[];
  /** The function round it is async or a generator. */
  suspends: boolean;
}

const NOT_CODE = /^(?:loc|extra|directives|decorators|returnType|(?:superT|t)ype\w*)$/;

export class Tree {
  /** Each before its children. */
  readonly sites: Site[] = [];
  private readonly byNode = new Map<t.Node, Site>();

  constructor(program: t.Program) {
    this.add(program, undefined, "");
  }

  siteOf(node: t.Node): Site {
    return this.byNode.get(node) as Site;
  }

  /** The innermost node that holds the span: for an operator or a keyword, the node that it belongs to. */
  ownerOf({ start, end }: Span): Site {
    for (let site = this.sites[0]; ; ) {
      const child = site.children[firstIndex(site.children, (each) => each.start > start) - 1];
      if (child === undefined || child.end < end) return site;
      site = child;
    }
  }

  private add(node: t.Node, parent: Site | undefined, slot: string): void {
    const { start, end } = span(node);
    const outer = parent?.node;
    const suspends = outer && isFunction(outer) ? Boolean(outer.async || outer.generator) : parent?.suspends === true;
    const site: Site = { node, start, end, parent, slot, children: [], suspends };
    this.sites.push(site);
    this.byNode.set(node, site);
    parent?.children.push(site);
    for (const [key, value] of Object.entries(node)) {
      if (typeof value !== "object" || NOT_CODE.test(key)) continue;
      for (const child of Array.isArray(value) ? value : [value]) if (child?.type) this.add(child, site, key);
    }
    site.children.sort((a, b) => a.start - b.start);
  }
}

export function isFunction(node: t.Node): node is t.Function {
  return /^(?:(?:Arrow)?Function(?:Expression|Declaration)|(?:Object|Class|ClassPrivate)Method)$/.test(node.type);
}

export function isStatement({ type }: t.Node): boolean {
  return type.endsWith("Statement") || type.endsWith("Declaration");
}

export function isLiteral(node: t.Node): node is t.StringLiteral | t.NumericLiteral | t.BooleanLiteral {
  return node.type === "StringLiteral" || node.type === "NumericLiteral" || node.type === "BooleanLiteral";
}

/** Whether it stands in a list of statements, where another can be put before it. */
export function isInList({ parent, slot }: Site): boolean {
  return parent !== undefined && /^(?:body|consequent)$/.test(slot) && Array.isArray(parent.node[slot as never]);
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
