// Exhaustiveness checks: code that cannot run in a well-typed program. Code that can must never pass for one.
import type * as t from "@babel/types";
import { isNever, keyName, span, statementsOf, typeOf, unwrap, withoutModifiers } from "../syntax/nodes.ts";
import type { Guarded, Walk } from "./walk.ts";

/** `value` is given the type `never` in the first statement of an arm. */
export function exhaustivenessCheck(walk: Walk, value: t.Node): void {
  if (walk.opening && (walk.opening.isArm || unwrap(value) === value)) walk.checks.push(walk.opening);
}

/** An arm that goes on to decide or to loop is a fallback for values that the types do not know of. */
export function isFallback(arm: t.Statement[]): boolean {
  return arm.some(({ type }) => /^(?:If|Switch|Try|Labeled|(?:Do)?While|For(?:In|Of)?)Statement$/.test(type));
}

/** In `switch (x) {…} assertNever(x);` the call is the arm for all that the decision left over. */
export function afterDecision(list: t.Statement[], index: number): Guarded | undefined {
  let decision: t.Statement = list[index > 1 && list[index - 1].type === "EmptyStatement" ? index - 2 : index - 1];
  if (decision.type !== "IfStatement" && decision.type !== "SwitchStatement") return undefined;
  while (decision.type === "IfStatement" && decision.alternate) decision = decision.alternate;
  const missingElseAt = decision.type === "IfStatement" ? span(decision).start : -1;
  // Function declarations are hoisted, and so outlive the check.
  const follower = list[index + 1];
  const last = follower?.type === "ThrowStatement" || follower?.type === "ReturnStatement" ? follower : list[index];
  return { start: span(list[index]).start, end: span(last).end, missingElseAt, isArm: false };
}

/** `assertNever` and its like. */
export function isCheckHelper(node: t.Function, source: string): boolean {
  return node.params.some((whole) => {
    const each = withoutModifiers(whole);
    return isNever(boundOf(typeOf(each), node)) && isRequired(each) && onlyChecks(node, each, source);
  });
}

/**
 * Whether the function is there for the sake of its `never` parameter: it only fails, does nothing, or reports that
 * value. In `(_parent: never, args) => …`, the type only says that the parameter is not to be used.
 */
export function onlyChecks(node: t.Function, parameter: t.Node, source: string): boolean {
  const { body } = node;
  if (isNever((node.returnType as t.TSTypeAnnotation | undefined)?.typeAnnotation)) return true;
  const list = statementsOf([body as t.Statement]);
  if (list.length === 0 || (list.at(-1)?.type === "ThrowStatement" && !isFallback(list))) return true;
  if (node.params.map(withoutModifiers).filter(isRequired).length > 1 && (node as t.ClassMethod).kind !== "constructor")
    return false;
  const words: string[] = source.slice(span(body).start, span(body).end).split(/[^\w$]+/);
  return words.includes(keyName(parameter) as string);
}

/** For `T` in `<T extends never>(value: T)`, its bound. Any other type is its own. */
function boundOf(type: t.Node | undefined, { typeParameters }: t.Function): t.Node | undefined {
  if (type?.type !== "TSTypeReference" || typeParameters?.type !== "TSTypeParameterDeclaration") return type;
  return typeParameters.params.find(({ name }) => name === keyName(type.typeName))?.constraint ?? type;
}

function isRequired(parameter: t.Node): boolean {
  if (parameter.type === "RestElement" || parameter.type === "AssignmentPattern") return false;
  return !(parameter as t.Identifier).optional && keyName(parameter) !== "this";
}
