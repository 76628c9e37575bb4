// A function with a body: whether it can complete, what it returns, and what its parameters are given.
import type * as t from "@babel/types";
import { isFunctionValue, span } from "../syntax/nodes.ts";
import type { Binding, Scope } from "../syntax/scopes.ts";
import { AWAITED, awaitedOf, holding, type Meaning, member, oneOf, type Step, type Value } from "./facts.ts";
import type { Reader } from "./reader.ts";
import { argumentsOf, bareParameter, NEVER, parametersOf, readSignature } from "./signatures.ts";
import { alwaysThrows } from "./throws.ts";
import { functionRound } from "./usage.ts";

/** Without `trustBody`, something may stand in for the function, and only its declared type is believed. */
export function ofFunction(reader: Reader, node: t.Function, scope: Scope, trustBody: boolean): Meaning {
  return reader.ofValue(node, (value) => readFunction(reader, node, scope, trustBody, value));
}

export function readFunction(reader: Reader, node: t.Function, scope: Scope, trustBody: boolean, value: Value): void {
  const signature = readSignature(reader, node, scope);
  value.signatures = [signature];
  if (!trustBody || node.generator || signature.result === NEVER) return;
  value.file = reader.file;
  value.isAsync = node.async === true;
  value.throws = alwaysThrows(node, (call) => reader.claims.of(call));
  const result = signature.result ? undefined : inferredResult(reader, node);
  if (result) value.signatures = [{ ...signature, result }];
}

function inferredResult(reader: Reader, node: t.Function): Meaning {
  const { usage } = reader;
  const choices: Meaning[] = [];
  for (const returned of usage.resultsOf(node)) {
    if (isNullish(returned)) continue;
    const choice = reader.of(returned, usage.seen.returned.get(returned) as Scope);
    if (choice === undefined) return undefined;
    choices.push(choice);
  }
  return node.async ? holding(AWAITED, awaitedOf(oneOf(choices))) : oneOf(choices);
}

export function isNullish(node: t.Node): boolean {
  return node.type === "NullLiteral" || (node.type === "Identifier" && node.name === "undefined");
}

export function isParameter({ kind, scope }: Binding): boolean {
  return kind === "let" && "params" in scope.node;
}

/** `scope` is the function's own. Its place says what a parameter is only until it is reassigned. */
export function ofParameter(reader: Reader, parameter: t.Node, scope: Scope, isReassigned: boolean): Meaning {
  const { node, parent } = scope;
  const annotation = reader.annotations.ofParameter(bareParameter(parameter), node);
  if (annotation) return reader.ofType(annotation, scope);
  if (isReassigned || !isFunctionValue(node) || parameter.type === "RestElement") return undefined;
  const step: Step = { to: "parameter", position: parametersOf(node).indexOf(parameter), given: undefined };
  return member(expectedType(reader, node, parent as Scope), [step]);
}

/** The type that a function's place asks for: as an argument, a variable's value or a result. */
function expectedType(reader: Reader, node: t.Node, scope: Scope): Meaning {
  const { usage, annotations } = reader;
  const call = usage.callGiven(node);
  if (call) {
    const position = call.arguments.indexOf(node as t.Expression);
    return member(reader.of(call.callee, scope), [{ to: "parameter", position, given: argumentsOf(call) }]);
  }
  const owner = usage.seen.returned.has(node) ? functionRound(scope) : undefined;
  if (owner) {
    const result = reader.ofType(annotations.ofResult(owner.node), owner);
    return (owner.node as t.Function).async ? member(result, [AWAITED]) : result;
  }
  const declarator = usage.declaratorOf(node, scope);
  return declarator && reader.ofType(annotations.ofVariable(declarator.id), scope);
}

/** A member that only throws to say that it must be replaced, which another file then does. */
export function isPlaceholder({ body }: t.Function, source: string): boolean {
  const [only, ...more] = body.type === "BlockStatement" ? body.body : [];
  if (more.length > 0 || (only?.type !== "ThrowStatement" && only?.type !== "ReturnStatement")) return false;
  const text = source.slice(span(only).start, span(only).end);
  return /^(?:throw|return Promise\.reject)\b[\s\S]*(?:implement|abstract|overrid|subclass)/i.test(text);
}

/** `new Promise(…)` with a function that has no way to resolve it. */
export function neverResolves({ arguments: [executor] }: t.NewExpression, source: string): boolean {
  if (executor === undefined || !isFunctionValue(executor)) return false;
  const [resolve] = executor.params;
  if (resolve !== undefined && resolve.type !== "Identifier") return false;
  const words: string[] =
    source.slice(span(resolve ?? executor).start, span(executor).end).match(/[\w$\\\x80-\uffff]+/g) ?? [];
  return !words.includes("arguments") && (resolve === undefined || words.lastIndexOf(resolve.name) === 0);
}
