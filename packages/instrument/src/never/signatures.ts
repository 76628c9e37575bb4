// What a function's declaration says of it, apart from its body.
import type * as t from "@babel/types";
import { isNever, keyName, neverParameters, typeOf } from "../syntax/nodes.ts";
import type { Value } from "./facts.ts";

export type Signature = t.Function | t.TSDeclareFunction | t.TSDeclareMethod | t.TSFunctionType;

export function readSignature(node: Signature, value: Value): void {
  const isType = node.type === "TSFunctionType";
  const parameters = isType ? node.parameters : node.params;
  const result = isType ? typeOf(node) : (node.returnType as t.TSTypeAnnotation | undefined)?.typeAnnotation;
  const rejects =
    result?.type === "TSTypeReference" &&
    keyName(result.typeName) === "Promise" &&
    isNever(result.typeParameters?.params[0]);
  value.neverParameters = neverParameters(parameters);
  value.isAsync = rejects || (!isType && node.async === true);
  value.throws = rejects || isNever(result);
  value.asserts = assertsFirst(result, parameters);
}

/** `asserts condition`, and not `asserts value is T`. */
export function assertsFirst(result: t.Node | undefined, [first]: t.Node[]): boolean {
  if (result?.type !== "TSTypePredicate" || !result.asserts || result.typeAnnotation) return false;
  return first?.type === "Identifier" && keyName(result.parameterName) === first.name;
}

/** A member that only throws to say that it must be replaced, which another file then does. */
export function isPlaceholder({ body }: t.Function, source: string): boolean {
  const [only, ...more] = body.type === "BlockStatement" ? body.body : [];
  if (only?.type !== "ThrowStatement" || more.length > 0) return false;
  return /implement|abstract|overrid|subclass/i.test(source.slice(only.start as number, only.end as number));
}
