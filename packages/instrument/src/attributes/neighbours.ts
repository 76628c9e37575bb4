// Where in the tree a comment stands.
import type * as t from "@babel/types";
import { firstIndex } from "../search.ts";
import { isCall, isMember, keyName, span, withoutExport } from "../syntax/nodes.ts";

export interface Neighbours {
  /** The innermost list of statements, members or cases round the comment. */
  block: t.Node;
  /** The outermost node that begins after the comment, within the node round it. */
  next: t.Node | undefined;
  /** Where what `next` begins ends, if later: the arguments of a method in a chain, or an overloaded function. */
  until?: number;
  /** In `a && b && c`, where `next` is `b`: the operation whose operator follows it. */
  operator?: t.LogicalExpression;
}

const BLOCKS = new Set([
  "BlockStatement",
  "StaticBlock",
  "TSModuleBlock",
  "ClassBody",
  "SwitchStatement",
  "ObjectExpression",
]);

export class NeighbourFinder {
  private readonly program: t.Program;
  private readonly children = new Map<t.Node, t.Node[]>();

  constructor(program: t.Program) {
    this.program = program;
  }

  at(offset: number): Neighbours {
    let block: t.Node = this.program;
    let parent: t.Node = this.program;
    let outer: t.Node = this.program;
    let sibling: t.Node | undefined;
    for (;;) {
      const children = this.childrenOf(parent);
      const index = firstIndex(children, (each) => span(each).end > offset);
      const child: t.Node | undefined = children[index];
      if (child === undefined) return { block, next: nextAtEnd(parent, children, sibling) };
      if (span(child).start > offset) {
        const isMethodName =
          isMember(parent) && parent.property === child && isCall(outer) && outer.start === parent.start;
        const until = isMethodName ? span(outer).end : endOfOverloads(children, index);
        const owner = parent.type === "LogicalExpression" && parent.left === child ? parent : outer;
        const isFollowed = parent.type === "LogicalExpression" && owner.type === "LogicalExpression";
        const operator = isFollowed && owner.right !== parent ? owner : undefined;
        return { block, next: isNameOf(parent, child) ? parent : child, until, operator };
      }
      sibling = children.slice(index + 1, index + 3).find(({ type }) => type !== "JSXText");
      outer = parent;
      parent = child;
      if (BLOCKS.has(parent.type)) block = parent;
    }
  }

  private childrenOf(node: t.Node): t.Node[] {
    let children = this.children.get(node);
    if (children === undefined) {
      children = Object.values(node)
        .flat()
        .filter((value): value is t.Node => typeof value?.type === "string" && value.type !== "JSXEmptyExpression")
        .filter(({ type }) => type !== "Directive")
        .sort((a, b) => span(a).start - span(b).start || span(a).end - span(b).end);
      this.children.set(node, children);
    }
    return children;
  }
}

/** Alone in an empty block or last `case`, a comment speaks of that; alone in JSX braces, of the element after them. */
function nextAtEnd(parent: t.Node, children: t.Node[], sibling: t.Node | undefined): t.Node | undefined {
  const last = children.at(-1);
  if (last?.type === "SwitchCase" && last.consequent.length === 0) return last;
  if (children.length > 0) return undefined;
  if (parent.type === "JSXExpressionContainer") return sibling;
  return parent.type === "BlockStatement" ? parent : undefined;
}

function endOfOverloads(nodes: t.Node[], first: number): number | undefined {
  const nameAt = (index: number): string | undefined => {
    const { id, key } = (nodes[index] ? withoutExport(nodes[index] as t.Statement) : {}) as {
      id?: t.Node;
      key?: t.Node;
    };
    const name = id ?? key;
    return name ? keyName(name) : undefined;
  };
  const isSignature = (index: number): boolean =>
    /^TSDeclare(?:Function|Method)$/.test(withoutExport(nodes[index] as t.Statement).type);
  let last = first;
  while (isSignature(last) && nameAt(last) !== undefined && nameAt(last + 1) === nameAt(last)) last++;
  return last === first ? undefined : span(nodes[last]).end;
}

/** Between a member's decorators and its name, a comment speaks of the member. */
function isNameOf(parent: t.Node, child: t.Node): boolean {
  return "key" in parent && parent.key === child;
}
