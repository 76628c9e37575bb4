// All that can be learnt from one file alone. It is kept without the syntax tree, for the files that import this one.
import type * as t from "@babel/types";
import { findMarks, inSourceTests, type Mark } from "./attributes/marks.ts";
import type { Component } from "./components/component.ts";
import type { Layout } from "./components/embed.ts";
import { readComponent } from "./components/read.ts";
import { treeOf, unreadMarks, walkComponent } from "./components/walk.ts";
import type { CallClaim, Value } from "./never/facts.ts";
import { References } from "./never/references.ts";
import type { Plan, PlannedPoint } from "./points/plan.ts";
import { MENTIONS_HOISTING } from "./points/shapes.ts";
import { statements } from "./points/statements.ts";
import { type Guarded, Walk } from "./points/walk.ts";
import { Lines } from "./syntax/lines.ts";
import { type Call, unwrap } from "./syntax/nodes.ts";
import { parse, type SourceType } from "./syntax/parse.ts";
import { silentOffsets } from "./text/silent.ts";

/** A call whose points depend on what it calls. */
interface OpenCall {
  claim: CallClaim;
  outEdge: PlannedPoint | undefined;
  /** The code that goes if the call passes a value to a parameter declared `never`, and which positions it passes. */
  opens: { guarded: Guarded; passes: boolean[] } | undefined;
}

export interface Analysis {
  lines: Lines;
  /** The start and the end of each stretch in which nothing runs. */
  silent: number[];
  plan: Plan;
  marks: Mark[];
  checks: Guarded[];
  calls: OpenCall[];
  exports: Value;
  /** For a component: how the text that counts fits into it. */
  layout: Layout | undefined;
}

/** `file` is the absolute path that imports start from, and `path` the one that errors show. */
export function analyse(source: string, file: string, path: string, sourceType?: SourceType): Analysis {
  const component = readComponent(source, file, path);
  const tree = component ? treeOf(component) : parse(source, path, sourceType);
  const { program } = tree;
  const lines = new Lines(source);
  const marks = [...findMarks(tree, source, path, lines), ...inSourceTests(program, lines)];
  if (component) marks.push(...unreadMarks(component, lines));
  const excluded = marks.filter(({ scope }) => scope === "range").map(({ start }) => start);
  const walk = walkProgram(source, program, marks.length === 0 ? undefined : new Set(excluded), component);

  const references = new References({ file, source, tree, scope: walk.scope, seen: walk });
  const calls = openCalls(walk, references);
  const exports = references.finish();
  return {
    lines,
    silent: silentOffsets(tree),
    plan: walk.plan,
    marks,
    checks: walk.checks,
    calls,
    exports,
    layout: component?.layout,
  };
}

/** `excluded` is where the statements begin that no later count may lean on. */
export function walkProgram(
  source: string,
  program: t.Program,
  excluded: Set<number> | undefined,
  component?: Component,
): Walk {
  const canRunEarly = program.body.some(loadsModule) || MENTIONS_HOISTING.test(source);
  const walk = new Walk(source, program, { excluded, canRunEarly });
  if (component) walkComponent(walk, component);
  else statements(walk, program.body);
  return walk;
}

function openCalls(walk: Walk, references: References): OpenCall[] {
  const calls: OpenCall[] = [];
  for (const [node, seen] of walk.calls) {
    const claim = references.claims.of(node);
    if (claim === false) continue;
    // `f?.()` completes when there is no `f`.
    const outEdge = node.type === "OptionalCallExpression" ? undefined : seen.outEdge;
    calls.push({
      claim,
      outEdge,
      opens: seen.opens && { guarded: seen.opens, passes: passedValues(node, seen.opens) },
    });
  }
  return calls;
}

function loadsModule(node: t.Statement): boolean {
  if (node.type === "ImportDeclaration") return node.importKind !== "type";
  return node.type === "ExportAllDeclaration" || (node.type === "ExportNamedDeclaration" && Boolean(node.source));
}

function passedValues(call: Call, { isArm }: Guarded): boolean[] {
  return call.type === "TaggedTemplateExpression" ? [] : call.arguments.map((each) => isArm || unwrap(each) === each);
}
