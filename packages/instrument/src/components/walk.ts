// The walk over a component.
import type * as t from "@babel/types";
import { UNREAD } from "@outedge/data";
import { type Mark, ownMark } from "../attributes/marks.ts";
import { statements } from "../points/statements.ts";
import type { Walk } from "../points/walk.ts";
import type { Lines } from "../syntax/lines.ts";
import { span } from "../syntax/nodes.ts";
import { Scope } from "../syntax/scopes.ts";
import type { Component } from "./component.ts";
import { isRuneName } from "./runes.ts";

/** The component as one program, for its scopes and its attributes. */
export function treeOf({ outline, pieces }: Component): t.File {
  const program = { type: "Program", sourceType: "module", body: outline, directives: [] };
  const comments = pieces.comments.toSorted((a, b) => span(a).start - span(b).start);
  return { type: "File", program: program as unknown as t.Program, comments };
}

export function unreadMarks({ unread }: Component, lines: Lines): Mark[] {
  return unread ? [{ ...ownMark(UNREAD, unread, lines), ...unread }] : [];
}

export function walkComponent(walk: Walk, component: Component): void {
  const { plan } = walk;
  const { program } = plan;
  const home = { start: component.layout.home.at, end: component.layout.home.at };
  Object.assign(program, home);
  statements(walk, component.moduleScript);

  // The compiler turns variables into signals, so using one may throw, as it may at the top of a classic script.
  plan.isModule = false;
  const instance = walk.enter("block", home, program);
  statements(walk, component.instanceScript);
  const template = walk.enter("block", home, program);
  const { scope } = walk;
  walk.scope = withDollarNames(walk.source, scope);
  for (const flow of component.flows) {
    walk.forget();
    flow(walk);
  }
  walk.scope = scope;
  plan.isModule = true;
  // Neither has room for a prologue. Nor does either loop, so their counters were made without a check for overflow.
  for (const frame of [instance, template]) frame.kind = "inline";
  for (const counter of plan.counts) {
    if ("place" in counter && counter.frame === template && counter.name === undefined)
      counter.place = component.places[counter.place] ?? counter.place;
  }

  // Mere markup would otherwise be the same to a report whether or not a test has loaded it.
  const whole = { start: walk.source.search(/\S/), end: walk.source.trimEnd().length };
  walk.frame = program;
  if (plan.points.length === 0 && whole.end > 0) walk.point("statement", whole, walk.counter("block-start", home));
}

/** In a template `$emit()` and `$t()` are plain calls. Undeclared, they would be taken for macros. */
function withDollarNames(source: string, parent: Scope): Scope {
  const names = [...new Set(source.match(/\$[a-z]\w*/g))].filter((name) => !isRuneName(name));
  const params = names.map((name) => ({ type: "Identifier", name }));
  const body = { start: Number.POSITIVE_INFINITY };
  return new Scope({ type: "ArrowFunctionExpression", params, body } as t.ArrowFunctionExpression, parent);
}
