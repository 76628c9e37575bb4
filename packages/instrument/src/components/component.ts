// What Vue's and Svelte's files come down to: two scripts, and code that the framework runs when it sees fit.
import type * as t from "@babel/types";
import type { PointForm } from "@outedge/data";
import { declared } from "../points/assignments.ts";
import { test } from "../points/conditions.ts";
import { expression } from "../points/expressions.ts";
import { NO_COUNT, type Place } from "../points/plan.ts";
import type { Walk } from "../points/walk.ts";
import type { Span } from "../syntax/nodes.ts";
import type { Layout } from "./embed.ts";
import { type Piece, Pieces } from "./pieces.ts";

export interface Arm extends Span {
  /** Where each of the things in it starts, if it is more than one element. */
  contents?: number[];
}

/** An arm that no condition leads to, with where its counter can stand. */
export interface Block {
  form: PointForm;
  arm: Arm;
  place: Place;
  at: Span;
}

export class Component {
  readonly pieces: Pieces;
  readonly layout: Layout;
  /** The script that runs once, as the file loads. */
  moduleScript: t.Statement[] = [];
  /** The script that runs for each instance. */
  instanceScript: t.Statement[] = [];
  /** The scripts' statements and the template's elements, among which attributes find what they speak of. */
  outline: t.Node[] = [];
  /** Each walks code that runs apart from all other code, so that no count follows from another's. */
  readonly flows: Array<(walk: Walk) => void> = [];
  /** Places to use instead of others, in the template outside its functions. */
  places: Partial<Record<Place, Place>> = {};
  /** A part that cannot be measured. */
  unread: (Span & { scope: "range" | "file"; reason: string }) | undefined;
  /** The element that is being read. */
  private innermost: Span = { start: 0, end: 0 };

  constructor(source: string, path: string) {
    this.pieces = new Pieces(source, path);
    const home = { at: source.trimEnd().length, before: "", after: "" };
    this.layout = { home, moduleScript: undefined, markup: undefined, additions: [] };
  }

  /** Parses the module's script, and has the counters made at its start. */
  readModuleScript(content: Span): void {
    this.moduleScript = this.script(content);
    this.layout.moduleScript = content;
    this.layout.home.at = this.moduleScript[0]?.start ?? content.start;
  }

  script(content: Span): t.Statement[] {
    const statements = this.pieces.statements(content);
    this.outline.push(...statements);
    return statements;
  }

  /** What `read` adds lies inside the span. */
  element({ start, end }: Span, read: () => void): void {
    const { outline, innermost } = this;
    const element = { type: "JSXFragment", start, end, children: [] };
    outline.push(element as unknown as t.Node);
    this.outline = element.children;
    this.innermost = element;
    read();
    this.outline = outline;
    this.innermost = innermost;
  }

  expression(piece: Piece): t.Expression {
    const node = this.pieces.expression(piece);
    this.outline.push(node);
    return node;
  }

  value(node: t.Node): void {
    this.flows.push((walk) => expression(walk, node));
  }

  /** Names that the template declares, which may have default values. */
  parameters(piece: Piece): void {
    for (const node of this.pieces.parameters(piece)) {
      this.outline.push(node);
      this.flows.push((walk) => declared(walk, node));
    }
  }

  /** With no `otherwise`, the second arm is the missing else, which stands at `keyword`. */
  choice(condition: Piece, keyword: Span, then: Arm, otherwise: Arm | undefined): void {
    const node = this.expression(condition);
    // To an attribute, the element is an `if`. It looks for a missing else at the element's start.
    const alternate = otherwise ?? (keyword.start > then.start ? keyword : undefined);
    Object.assign(this.innermost, { type: "IfStatement", test: condition, consequent: then, alternate });
    this.flows.push((walk) => {
      const decision = walk.newDecision();
      const { whenTrue, whenFalse } = test(walk, node, NO_COUNT, NO_COUNT);
      walk.point("true", then, whenTrue, decision).statements = then.contents;
      const form = otherwise ? "false" : "missing-else";
      walk.point(form, otherwise ?? keyword, whenFalse, decision).statements = otherwise?.contents;
    });
  }

  /** The arms of one list, or of one `{#await}`. */
  blocks(blocks: Block[]): void {
    this.flows.push((walk) => {
      const decision = walk.newDecision();
      for (const { form, arm, place, at } of blocks)
        walk.point(form, arm, walk.counter(place, at), decision).statements = arm.contents;
    });
  }

  /** Text that counts nothing, and that goes outside the counters of its span. */
  add({ start, end }: Span, open: string, close = ""): void {
    this.layout.additions.push({ start, end, open, close });
  }
}
