// What a function's declaration says of it, apart from its body; and which of its overloads a call can mean.
import type * as t from "@babel/types";
import { onlyChecks } from "../points/checks.ts";
import { type Call, isFunctionValue, isNever, keyName, withoutModifiers } from "../syntax/nodes.ts";
import { Scope } from "../syntax/scopes.ts";
import {
  type Arguments,
  ELEMENT,
  member,
  newValue,
  type Parameter,
  type Reference,
  referenceTo,
  type Signature,
} from "./facts.ts";
import type { Reader } from "./reader.ts";

/** The type `never`, also where an alias or a bound in the same file stands for it. */
export const NEVER: Reference = referenceTo(newValue());

// Most parameters and functions tell nothing. They share these, since what is read of a file is kept for its importers.
const UNKNOWN: Parameter = { type: undefined, isCheck: false, accepts: undefined };
const SILENT: Signature = { parameters: [], required: 0, hasRest: false, ending: undefined, result: undefined };
const SILENT_FUNCTION = referenceTo({ ...newValue(), signatures: [SILENT] });

/**
 * `isCallback` is for a function's type, as against its declaration. There `(x: never) => void` is no check: it is
 * how TypeScript says "any callback".
 */
export function readSignature(
  reader: Reader,
  node: t.Node,
  outer: Scope,
  isCallback = false,
  isOverload = false,
): Signature {
  const scope = scopeFor(node, outer);
  const nodes = parametersOf(node);
  const resultType = reader.annotations.ofResult(node);
  const result = reader.ofType(resultType, scope);
  const ending = result === NEVER ? "throws" : otherEnding(resultType, nodes[0]);
  const isHelperFor = (name: t.Node): boolean =>
    !("body" in node) || onlyChecks(node as t.Function, name, reader.source);
  let required = 0;
  const parameters = nodes.map((each, position): Parameter => {
    const name = bareParameter(each);
    const annotation = reader.annotations.ofParameter(name, node);
    const type = reader.ofType(annotation, scope);
    if (name.type === "RestElement") return { type: member(type, [ELEMENT]), isCheck: false, accepts: undefined };
    const isRequired = !(name as t.Identifier).optional && withoutModifiers(each) === name;
    if (isRequired) required = position + 1;
    const isCheck = isRequired && type === NEVER && (ending === "throws" || (!isCallback && isHelperFor(name)));
    const accepts = annotation && isOverload ? acceptedBy(annotation) : undefined;
    return type || accepts ? { type, isCheck, accepts } : UNKNOWN;
  });
  if (!isOverload && !ending && !result && parameters.every((each) => each === UNKNOWN)) return SILENT;
  return { parameters, required, hasRest: nodes.at(-1)?.type === "RestElement", ending, result };
}

export function readOverloads(reader: Reader, nodes: t.Node[], scope: Scope, isCallback: boolean): Signature[] {
  return nodes.map((node) => readSignature(reader, node, scope, isCallback, nodes.length > 1));
}

export function ofSignatures(signatures: Signature[]): Reference {
  if (signatures[0] === SILENT) return SILENT_FUNCTION;
  const value = newValue();
  value.signatures = signatures;
  return referenceTo(value);
}

/** The scope in which a declaration's type parameters are found. */
export function scopeFor(node: t.Node, outer: Scope): Scope {
  return (node as t.Function).typeParameters ? new Scope(node, outer) : outer;
}

/** Without `this`, which takes no argument. */
export function parametersOf(node: t.Node): t.Node[] {
  const all: t.Node[] = (node as t.Function).params ?? (node as t.TSFunctionType).parameters;
  return all.length > 0 && keyName(all[0]) === "this" ? all.slice(1) : all;
}

/** The name or pattern in `private fail: Type = value`. */
export function bareParameter(whole: t.Node): t.Node {
  const node = withoutModifiers(whole);
  return node.type === "AssignmentPattern" ? node.left : node;
}

function otherEnding(result: t.Node | undefined, first: t.Node | undefined): Signature["ending"] {
  if (result?.type === "TSTypeReference") {
    const isPromise = /^Promise(?:Like)?$/.test(keyName(result.typeName) ?? "");
    return isPromise && isNever(result.typeParameters?.params[0]) ? "rejects" : undefined;
  }
  // `asserts condition`, and not `asserts value is T`.
  if (result?.type !== "TSTypePredicate" || !result.asserts || result.typeAnnotation) return undefined;
  return first?.type === "Identifier" && keyName(result.parameterName) === first.name ? "asserts" : undefined;
}

const KINDS: Partial<Record<string, string[]>> = {
  TSStringKeyword: ["string"],
  TSNumberKeyword: ["number"],
  TSBooleanKeyword: ["boolean"],
  TSFunctionType: ["function"],
  TSUndefinedKeyword: [],
  TSNullKeyword: [],
};

function acceptedBy(type: t.Node): string[] | undefined {
  if (type.type === "TSLiteralType") {
    const literal = literalOf(type.literal);
    return literal === undefined ? undefined : [literal];
  }
  if (type.type !== "TSUnionType") return KINDS[type.type];
  const sides = type.types.map(acceptedBy);
  return sides.includes(undefined) ? undefined : (sides as string[][]).flat();
}

function literalOf(node: t.Node): string | undefined {
  const isLiteral = node.type === "StringLiteral" || node.type === "NumericLiteral" || node.type === "BooleanLiteral";
  if (isLiteral) return `${typeof node.value} ${node.value}`;
  return isFunctionValue(node) ? "function" : undefined;
}

export function argumentsOf(call: Call): Arguments {
  if (call.type === "TaggedTemplateExpression") return undefined;
  return call.arguments.some(({ type }) => type === "SpreadElement") ? undefined : call.arguments.map(literalOf);
}

/** As in `assert(false)`. */
export function passesFalse(given: Arguments): boolean {
  return given?.[0] === "boolean false" || given?.[0] === "number 0";
}

/** The overloads that the number of arguments, and those that are literals, do not rule out. */
export function fitting(signatures: readonly Signature[], given: Arguments): readonly Signature[] {
  if (signatures.length === 1 || given === undefined) return signatures;
  return signatures.filter(
    ({ parameters, required, hasRest }) =>
      given.length >= required &&
      (hasRest || given.length <= parameters.length) &&
      given.every((literal, position) => {
        const accepts = parameters[position]?.accepts;
        return !literal || !accepts || accepts.some((kind) => literal === kind || literal.split(" ", 1)[0] === kind);
      }),
  );
}
