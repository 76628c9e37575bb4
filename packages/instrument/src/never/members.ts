// The members of classes and object literals.
import type * as t from "@babel/types";
import { isFunctionValue, keyName, unwrap } from "../syntax/nodes.ts";
import { Scope } from "../syntax/scopes.ts";
import { either, type Meaning, member, newValue, referenceTo, TYPE, type Value } from "./facts.ts";
import { isPlaceholder, ofFunction, readFunction } from "./functions.ts";
import type { Reader } from "./reader.ts";
import { bareParameter } from "./signatures.ts";
import { instanceOf, ofOverloads, type Types } from "./types.ts";
import { addTo } from "./usage.ts";

type Members = Map<string, Meaning>;

export function readClass(reader: Reader, types: Types, node: t.Class, outer: Scope, value: Value): void {
  const scope = new Scope(node, outer);
  const prototype = newValue();
  prototype.generics = types.genericsOf(node, scope);
  prototype.members = assignedFields(reader, node);
  value.members = new Map(["prototype", TYPE].map((name) => [name, referenceTo(prototype)]));
  const parent = node.superClass ? reader.of(node.superClass, scope) : undefined;
  if (parent) {
    value.parts = [parent];
    prototype.parts = [instanceOf(reader, member(parent, ["prototype"]), node.superTypeParameters, scope)];
  }
  const [statics, own] = [true, false].map((isStatic) =>
    node.body.body.filter((each) => "key" in each && Boolean(each.static) === isStatic),
  );
  readSide(reader, node, statics, scope, value.members);
  readSide(reader, node, own, scope, prototype.members);

  const made = own.find((each) => each.type === "ClassMethod" && each.kind === "constructor") as
    | t.ClassMethod
    | undefined;
  if (made === undefined) value.parts = [...value.parts, prototype.members.get("constructor")];
  else readFunction(reader, made, scope, true, value);
  for (const parameter of made?.params ?? []) {
    if (parameter.type !== "TSParameterProperty") continue;
    const name = bareParameter(parameter);
    prototype.members.set(keyName(name) as string, reader.ofType(reader.annotations.ofVariable(name), scope));
  }
}

/** The static members, or the others. */
function readSide(reader: Reader, node: t.Class, side: t.Node[], scope: Scope, members: Members): void {
  const overloads = new Map<string, t.Node[]>();
  for (const each of side as Array<t.ClassMethod | t.TSDeclareMethod | t.ClassProperty>) {
    const name = keyName(each.key, each.computed);
    if (name === undefined || (each.type === "ClassMethod" && each.kind === "constructor")) continue;
    if (each.type === "TSDeclareMethod" && each.kind !== "get" && each.kind !== "set") {
      addTo(overloads, name, each);
      continue;
    }
    // A subclass's own members were noted as replacing others.
    const isFinal = timesReplaced(reader, name) <= (node.superClass ? 1 : 0);
    const found = ofMember(reader, each, scope, isFinal || (name.startsWith("#") && "params" in each));
    // A setter, or a field with no value, leaves what its getter or its one assignment tells.
    const isSilent = each.type === "ClassProperty" ? !each.value : each.kind === "set";
    members.set(name, isSilent ? either(found, members.get(name)) : found);
  }
  for (const [name, nodes] of overloads)
    members.set(name, either(members.get(name), ofOverloads(reader, nodes, scope)));
}

/** What methods give to `this.name`. */
function assignedFields(reader: Reader, node: t.Class): Members {
  const members: Members = new Map();
  for (const assignment of reader.usage.fieldWritesOf(node)) {
    const scope = reader.usage.seen.fieldWrites.get(assignment) as Scope;
    const { property, computed } = unwrap(assignment.left) as t.MemberExpression;
    const name = keyName(property, computed);
    if (name === undefined) continue;
    const declared = reader.ofType(reader.annotations.ofVariable(assignment), scope);
    // A function in a field is often a default, for other files to replace.
    const isOnly = timesReplaced(reader, name) === 1 && assignment.right.type === "NewExpression";
    const found = declared ?? (isOnly ? reader.of(assignment.right, scope) : undefined);
    if (found) members.set(name, found);
  }
  return members;
}

export function readObject(reader: Reader, node: t.ObjectExpression, scope: Scope, value: Value): void {
  value.members = new Map();
  for (const each of node.properties) {
    const name = each.type === "SpreadElement" ? undefined : keyName(each.key, each.computed);
    // A spread or a computed key may replace anything before it.
    if (name === undefined) value.members.clear();
    else value.members.set(name, ofMember(reader, each, scope, timesReplaced(reader, name) === 0));
  }
}

function ofMember(reader: Reader, node: t.Node, scope: Scope, isFinal: boolean): Meaning {
  const ofMethod = (method: t.Function): Meaning =>
    ofFunction(reader, method, scope, isFinal && !isPlaceholder(method, reader.source));
  if ("params" in node) {
    const method = node as t.ClassMethod;
    if (method.kind === "method") return ofMethod(method);
    return method.kind === "get" ? reader.ofType(reader.annotations.ofResult(method), scope) : undefined;
  }
  const { value } = node as t.ClassProperty;
  const declared = reader.ofType(reader.annotations.ofVariable(node), scope);
  if (!value) return declared;
  const inner = unwrap(value);
  if (isFunctionValue(inner)) return either(ofMethod(inner), declared);
  return either(isFinal ? reader.of(value, scope) : undefined, declared);
}

function timesReplaced(reader: Reader, name: string): number {
  return reader.usage.seen.replaced.get(name) ?? 0;
}
