// The walk over a component.
import type * as t from "@babel/types";
import { UNREAD } from "@outedge/data";
import { type Mark, ownMark } from "../attributes/marks.ts";
import type { Frame } from "../points/plan.ts";
import { statements } from "../points/statements.ts";
import type { Walk } from "../points/walk.ts";
import type { Lines } from "../syntax/lines.ts";
import { span } from "../syntax/nodes.ts";
import type { Component } from "./component.ts";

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
  walk.isMacro = component.isMacro;
  statements(walk, component.moduleScript);

  const firstOutside = plan.counts.length;
  const enter = (): Frame => {
    walk.frame = { ...program, kind: "block", parent: program };
    walk.forget();
    return walk.frame;
  };
  // The compiler turns variables into signals, so using one may throw, as it may at the top of a classic script.
  plan.isModule = false;
  enter();
  statements(walk, component.instanceScript);
  const template = enter();
  for (const flow of component.flows) {
    walk.forget();
    flow(walk);
  }
  plan.isModule = true;
  for (const counter of plan.counts.slice(firstOutside)) {
    if (!("place" in counter)) continue;
    if (counter.frame === template && counter.name === undefined)
      counter.place = component.places[counter.place] ?? counter.place;
    // What these counters need is handed over, so no function declares any of it.
    counter.frame.kind = "inline";
  }

  // Mere markup would otherwise be the same to a report whether or not a test has loaded it.
  const whole = { start: walk.source.search(/\S/), end: walk.source.trimEnd().length };
  walk.frame = program;
  if (plan.points.length === 0 && whole.end > 0) walk.point("statement", whole, walk.counter("block-start", home));
}
