// Svelte's runes. Any other name that begins with `$` is a store, or in Vue a member of the instance.
import type * as t from "@babel/types";
import { dottedName, unwrap } from "../syntax/nodes.ts";

export function isRuneName(name: string): boolean {
  return /^\$(?:state|derived|effect|props|bindable|inspect|host)(?:$|\.)/.test(name);
}

/** The value without its casts, if it is a call of a rune. */
export function asRune(value: t.Node): t.CallExpression | undefined {
  const node = unwrap(value);
  return node.type === "CallExpression" && isRuneName(dottedName(node.callee) ?? "") ? node : undefined;
}
