// Svelte's runes: calls that its compiler replaces.
import type * as t from "@babel/types";
import { type Call, calleeOf, dottedName, isCall, isMember } from "../syntax/nodes.ts";
import { nodesIn } from "./pieces.ts";

const RUNE = /^\$(?:state|derived|effect|props|bindable|inspect|host)(?:\.\w+)?$/;

export function runeOf(call: Call): string | undefined {
  const callee = calleeOf(call);
  // `$inspect(a).with(f)`
  if (isMember(callee) && isCall(callee.object)) return runeOf(callee.object) === "$inspect" ? "$inspect" : undefined;
  return RUNE.exec(dottedName(callee) ?? "")?.[0];
}

export function isRune(call: Call): boolean {
  return runeOf(call) !== undefined;
}

/** `$inspect.trace()` must be the first statement of its function, as a directive must, so it is taken for one. */
export function keepTracesFirst(source: string, tree: t.Node[]): void {
  if (!source.includes("$inspect.trace")) return;
  for (const node of nodesIn(tree)) {
    if (node.type !== "BlockStatement" || node.body[0]?.type !== "ExpressionStatement") continue;
    const { expression } = node.body[0];
    if (isCall(expression) && runeOf(expression) === "$inspect.trace")
      node.directives.push(node.body.shift() as unknown as t.Directive);
  }
}
