// Classes. Decorators are not walked, and so have no points.
import type * as t from "@babel/types";
import { isAnonymous, keyName, span } from "../syntax/nodes.ts";
import { Scope } from "../syntax/scopes.ts";
import { expression, initialiser } from "./expressions.ts";
import { functionBody } from "./functions.ts";
import { type Count, NO_COUNT } from "./plan.ts";
import { isForeignCall } from "./shapes.ts";
import { block } from "./statements.ts";
import { Self, type Walk } from "./walk.ts";

type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;

export function classBody(walk: Walk, node: t.Class): void {
  const outer = walk.save();
  const { scope } = outer;
  walk.scope = new Scope(node, scope);
  walk.opening = undefined;
  walk.forget();
  if (node.superClass) expression(walk, node.superClass);
  const between = walk.save();
  /** The counter after the last field, which serves as the one before the next. */
  let afterField = NO_COUNT;
  for (const member of node.body.body) {
    if (member.type === "TSDeclareMethod" || member.type === "TSIndexSignature") continue;
    if (member.type !== "StaticBlock" && "declare" in member && member.declare) continue;
    const computed = "computed" in member && member.computed;
    const name = member.type === "StaticBlock" ? undefined : keyName(member.key, computed);
    if (node.superClass) walk.noteReplaced(name);
    walk.forget();
    if (computed) expression(walk, member.key);

    walk.enter("inline", span(member));
    walk.self = new Self(node, walk.scope, member.type === "StaticBlock" || member.static);
    if (member.type === "StaticBlock") block(walk, member);
    else if (member.type === "ClassMethod" || member.type === "ClassPrivateMethod")
      functionBody(walk, member, name, walk.self);
    else if (member.static) field(walk, member, name, NO_COUNT);
    else afterField = field(walk, member, name, afterField);
    walk.restore(between);
  }
  walk.restore(outer);
  walk.mayThrow();
}

/** Returns the counter that stands after the field, if one does. */
function field(walk: Walk, node: Field, name: string | undefined, before: Count): Count {
  const { value } = node;
  walk.noteEnd(node);
  if (!value) return NO_COUNT;
  // A decorator may put the value off, or throw once it is there.
  const isPlain = !node.decorators?.length;
  const staysAsWritten = isPlain && isForeignCall(value, walk.scope);
  if (isPlain && before !== NO_COUNT) walk.arrive(before);
  // Only the engine knows the name that a computed key gives its function.
  if (staysAsWritten || (name === undefined && isAnonymous(value)))
    walk.here(node.static ? "before-static-field" : "before-field", span(node));
  const after = staysAsWritten
    ? walk.counter(node.static ? "after-static-field" : "after-field", span(node))
    : NO_COUNT;
  initialiser(walk, value, name, after);
  return after;
}

/** Whether the class declares a field of its instances by this name, which then takes a value without throwing. */
export function hasPlainField({ body }: t.Class, name: string | undefined): boolean {
  return body.body.some(
    (member) =>
      (member.type === "ClassPrivateProperty" ||
        (member.type === "ClassProperty" && !member.computed && !member.declare)) &&
      !member.static &&
      !member.decorators?.length &&
      keyName(member.key) === name,
  );
}
