// Classes. Decorators are not walked, and so have no points.
import type * as t from "@babel/types";
import { isAnonymous, keyName, span } from "../syntax/nodes.ts";
import { Scope } from "../syntax/scopes.ts";
import { expression, initialiser } from "./expressions.ts";
import { functionBody } from "./functions.ts";
import { type Frame, NO_COUNT } from "./plan.ts";
import { block } from "./statements.ts";
import type { Walk } from "./walk.ts";

type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;

export function classBody(walk: Walk, node: t.Class): void {
  const outer = walk.save();
  const { frame, scope } = outer;
  const { start, end } = span(node);
  const members: Frame = { kind: "inline", start, end, parent: frame, early: frame.early, hoistedAt: frame.hoistedAt };
  if (node.type === "ClassExpression") walk.scope = new Scope(node, scope);
  walk.opening = undefined;
  walk.forget();
  if (node.superClass) expression(walk, node.superClass);
  const between = walk.save();
  for (const member of node.body.body) {
    if (member.type === "TSDeclareMethod" || member.type === "TSIndexSignature") continue;
    if (member.type !== "StaticBlock" && "declare" in member && member.declare) continue;
    const computed = "computed" in member && member.computed;
    const name = member.type === "StaticBlock" ? undefined : keyName(member.key, computed);
    if (node.superClass) walk.noteReplaced(name);
    walk.forget();
    if (computed) expression(walk, member.key);

    walk.frame = members;
    walk.head = NO_COUNT;
    walk.self = { node, scope: walk.scope, isStatic: member.type === "StaticBlock" || member.static };
    walk.forget();
    if (member.type === "StaticBlock") block(walk, member);
    else if (member.type === "ClassMethod" || member.type === "ClassPrivateMethod")
      functionBody(walk, member, name, walk.self);
    else field(walk, member, name);
    walk.restore(between);
  }
  walk.restore(outer);
  walk.mayThrow();
}

function field(walk: Walk, node: Field, name: string | undefined): void {
  walk.noteEnd(node);
  if (!node.value) return;
  // Only the engine knows the name that a computed key gives its function, so count in a private field before it.
  if (name === undefined && isAnonymous(node.value)) {
    walk.arrive(walk.counter(node.static ? "before-static-field" : "before-field", span(node)));
  }
  initialiser(walk, node.value, name, NO_COUNT);
}
