// What the walk hands on: where the points are, and which counts would give their visits.
// It holds no syntax tree and no text to insert, and it does not depend on any other file.
import type { PointForm } from "@outedge/data";
import type { Span } from "../syntax/nodes.ts";

/** An index into `Plan.counts`. */
export type Count = number;
/** The count of code that nothing reaches. */
export const ZERO: Count = 0;
export const NO_COUNT: Count = -1;
/** In place of the count after a call: no counter may stand round it, and none beside it is exact. */
export const AS_WRITTEN: Count = -2;

/** Where a counter stands, relative to its span. */
export type Place =
  | "block-start"
  | "before-statement"
  | "after-statement"
  /** The same two, round a statement that is an arm or body without braces. */
  | "before-body"
  | "after-body"
  /** After the last statement of a `case`, which may be of any kind. */
  | "after-case"
  /** In a new `else`, after a first arm with braces, or without. */
  | "else-after-block"
  | "else-after-body"
  /** Before an arrow's expression, which becomes a block for it. */
  | "arrow-start"
  /** Before an arrow's empty block, which becomes an expression for it. */
  | "empty-arrow"
  /** In a declarator of its own, which declares no name. */
  | "before-declarator"
  | "after-declarator"
  | "before-value"
  | "after-value"
  /** After a call that is itself a callee, or may be that of a `new`. */
  | "after-callee"
  /** After a call deep in a chain, where wrapping each one would nest further than engines parse. */
  | "after-chain"
  | "after-link"
  | "when-true"
  | "when-false"
  /** In a template: as `before-value`, in a way that a compiler can see the value through. */
  | "before-choice"
  /** In a template: in the default value of a new last parameter, in a new rest parameter, and in a new `{@const}`. */
  | "in-parameter"
  | "in-rest-parameter"
  | "in-const-tag"
  | "when-nullish"
  /** In a private field of its own. */
  | "before-field"
  | "before-static-field"
  | "after-field"
  | "after-static-field"
  /** Round `a ??= b` or `a?.(b)`, counting when `b` did not run. The counter planned just before it sets the flag. */
  | "unless-flagged"
  /** Round the `b` of `a ??= b`, only to set that flag. */
  | "assigned"
  /** In a spread of no arguments, before the others. It counts, and sets that flag. */
  | "before-arguments";

/** A counter that could be inserted. It is, only if a point that remains needs it. */
export interface Counter extends Span {
  place: Place;
  frame: Frame;
  /** Another counter that must be inserted with this one. */
  requires: Count;
  /** Every counter runs about as often as the function entry or loop body round it, so only those check for overflow. */
  checksOverflow: boolean;
  /** The name that an anonymous function or class in the span must keep. */
  name: string | undefined;
}

/** `left + sign * right`. No code of the user's runs between the counters that it relates, so it is always exact. */
interface Derived {
  left: Count;
  right: Count;
  sign: 1 | -1;
}

/** Code that runs as one activation. Its span is where a prologue could stand. */
export interface Frame extends Span {
  /** `arrow` has an expression for a body; `inline` is parameters or a class's fields, and can have no prologue. */
  kind: "program" | "block" | "arrow" | "inline";
  parent: Frame | undefined;
  /**
   * `memoised` code is in a React component or hook: its counters are calls, and since any part of it may be skipped,
   * no count is the difference of two that stand in different expressions. `reorderable` is a default value there,
   * which React Compiler takes only if it has no statement and reads no property of a new value.
   */
  style: "plain" | "memoised" | "reorderable";
  /** It may run before the first line of the file: it is hoisted, by the language or by a test runner. */
  early: boolean;
  /** The start of the innermost function declaration round it, or -1. */
  hoistedAt: number;
}

export interface PlannedPoint extends Span {
  form: PointForm;
  count: Count;
  /** For an out-edge: the last count known before the call. */
  reached: Count;
  name: string | undefined;
  decision: number;
  /** For an arm, in a file with attributes: where each of its statements starts. */
  statements: number[] | undefined;
}

export interface Plan {
  points: PlannedPoint[];
  /** A derived count always follows its operands. The first entry stands for `ZERO`. */
  counts: Array<Counter | Derived>;
  /** Statements with no semicolon, where inserted parentheses could join two into one. */
  openEnds: Array<Span & { frame: Frame }>;
  program: Frame;
  isModule: boolean;
  shadowsGlobalThis: boolean;
}
