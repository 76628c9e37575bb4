// The state of the one walk over a file, in the order in which its code runs.
import type * as t from "@babel/types";
import type { PointForm } from "@outedge/data";
import { type Call, type Span, span } from "../syntax/nodes.ts";
import { type Binding, Scope } from "../syntax/scopes.ts";
import {
  type Count,
  type Counter,
  type Frame,
  NO_COUNT,
  type Place,
  type Plan,
  type PlannedPoint,
  ZERO,
} from "./plan.ts";
import { holdsMacro } from "./shapes.ts";

/** What `this` is: an instance of the class, or for a static member the class itself, or an object literal. */
export class Self {
  readonly node: t.Class | t.ObjectExpression;
  readonly scope: Scope;
  readonly isStatic: boolean;

  /** A class for the same reason as `SeenCall`. */
  constructor(node: Self["node"], scope: Scope, isStatic: boolean) {
    this.node = node;
    this.scope = scope;
    this.isStatic = isStatic;
  }
}

/** Code that cannot run if it turns out to be an exhaustiveness check. */
export interface Guarded extends Span {
  /** Where the `if` begins whose missing `else` leads nowhere but here, or -1. */
  missingElseAt: number;
  /** An arm is a check even if it casts the value; code that merely follows a decision is not. */
  isArm: boolean;
}

/**
 * A call, with what is needed to find out later what it calls. A class, because V8 learns to put object literals
 * straight into its old heap, where each of these would keep a whole dead syntax tree alive.
 */
export class SeenCall {
  readonly scope: Scope;
  readonly self: Self | undefined;
  readonly awaited: boolean;
  /** Set if the call is in the first statement of code that may be an exhaustiveness check. */
  readonly opens: Guarded | undefined;
  outEdge: PlannedPoint | undefined;

  constructor({ scope, self, opening }: Walk, awaited: boolean) {
    this.scope = scope;
    this.self = self;
    this.awaited = awaited;
    this.opens = opening;
  }
}

/** How often execution gets to a place: exactly `count` times, or at most that if it is not `exact`. */
export interface Flow {
  count: Count;
  exact: boolean;
}

type Position = Pick<Walk, "count" | "exact" | "frame" | "scope" | "self" | "head" | "opening" | "statement">;

export class Walk implements Flow {
  readonly source: string;
  readonly plan: Plan;
  readonly calls = new Map<Call, SeenCall>();
  /** Code that is an exhaustiveness check by its own text. */
  readonly checks: Guarded[] = [];
  /** The names of properties that are assigned, or that a subclass defines, each with how often. */
  readonly replaced = new Map<string, number>();
  /** What is assigned to `exports` and `module.exports`, by `commonJsExport`'s names, each with how often. */
  readonly exportWrites = new Map<string, number>();
  /** Each expression that a function returns, with its scope. */
  readonly returned = new Map<t.Node, Scope>();
  /** What `this` is in each function where that is known. */
  readonly selves = new Map<t.Node, Self>();
  /** The assignments to a member of `this` in an instance, each with its scope. */
  readonly fieldWrites = new Map<t.AssignmentExpression, Scope>();
  /** Where the statements begin that attributes exclude; nothing in a file with no attributes. */
  readonly excluded: Set<number> | undefined;
  /** Whether a host or an import cycle can run this file's functions before its first line. */
  readonly canRunEarly: boolean;
  /** What `isFolded` has found of chains of operators. */
  readonly foldings = new Map<t.Node, number>();

  count: Count = NO_COUNT;
  exact = false;
  frame: Frame;
  scope: Scope;
  self: Self | undefined;
  /** The counter of the innermost function entry or loop body. */
  head: Count = NO_COUNT;
  opening: Guarded | undefined;
  /** The innermost statement. */
  statement: Span;
  /**
   * The call that is the callee, or the object of the callee, of the call being walked. With `staysWhole`, neither it
   * nor an earlier link of its chain takes a wrapper.
   */
  link: { node: t.Node; depth: number; chain: Count; staysWhole: boolean } | undefined;
  /** The callee of the last call that was begun. */
  callee: t.Node | undefined;
  /** The first argument of the last `memo` or `forwardRef`. */
  wrappedComponent: t.Node | undefined;
  private decisions = 0;

  constructor(
    source: string,
    program: t.Program,
    options: { excluded: Set<number> | undefined; canRunEarly: boolean },
  ) {
    this.source = source;
    this.excluded = options.excluded;
    this.canRunEarly = options.canRunEarly;
    this.scope = new Scope(program, undefined, true);
    const first = program.directives.at(-1)?.end ?? program.body[0]?.start ?? source.length;
    this.statement = { start: first, end: source.length };
    this.frame = { ...this.statement, kind: "program", parent: undefined, style: "plain", early: false, hoistedAt: -1 };
    this.plan = {
      points: [],
      counts: [{ left: ZERO, right: ZERO, sign: 1 }],
      openEnds: [],
      program: this.frame,
      isModule: program.sourceType === "module",
      shadowsGlobalThis: this.scope.lookUp("globalThis") !== undefined,
    };
  }

  counter(place: Place, { start, end }: Span, name?: string): Count {
    const { frame, head } = this;
    const checksOverflow = head === NO_COUNT && frame.kind === "inline";
    return this.plan.counts.push({ start, end, place, frame, requires: head, checksOverflow, name }) - 1;
  }

  /** A counter round a value. */
  around(place: Place, node: t.Node, name?: string): Count {
    // A wrapper would take `a, b` for two arguments, and Flow's `(a: T)` from its parentheses.
    if (node.type === "TypeCastExpression") return this.around(place, node.expression, name);
    const isAfterAll = node.type === "SequenceExpression" && place !== "before-value";
    return isAfterAll ? this.around(place, node.expressions.at(-1) as t.Node) : this.counter(place, span(node), name);
  }

  get isMemoised(): boolean {
    return this.frame.style !== "plain";
  }

  /** Begins code that runs apart from the code round it. */
  enter(kind: Frame["kind"], { start, end }: Span, parent: Frame = this.frame): Frame {
    const { style, early, hoistedAt } = parent;
    this.frame = { start, end, kind, parent, style, early, hoistedAt };
    this.head = NO_COUNT;
    this.forget();
    return this.frame;
  }

  counterAt(count: Count): Counter {
    return this.plan.counts[count] as Counter;
  }

  /** Makes a counter the head of the code that follows. */
  beginHead(counter: Count): void {
    this.counterAt(counter).checksOverflow = true;
    this.head = counter;
  }

  sum(left: Count, right: Count): Count {
    if (left === NO_COUNT || right === NO_COUNT) return NO_COUNT;
    if (left === ZERO || right === ZERO) return left + right;
    return this.plan.counts.push({ left, right, sign: 1 }) - 1;
  }

  difference(left: Count, right: Count): Count {
    return right === ZERO ? left : this.plan.counts.push({ left, right, sign: -1 }) - 1;
  }

  /** Execution gets here exactly `count` times. */
  arrive(count: Count): Count {
    this.count = count;
    this.exact = true;
    return count;
  }

  /** What was just walked may throw, or run code of the user's, which may throw, exit or read the counts. */
  mayThrow(): void {
    this.exact = false;
  }

  /** Nothing is known of how often execution gets here. */
  forget(): void {
    this.count = NO_COUNT;
    this.exact = false;
  }

  /** The exact count of this place: the one already known, or else a new counter's. */
  here(place: Place, where: Span): Count {
    return this.exact ? this.count : this.arrive(this.counter(place, where));
  }

  flow(): Flow {
    return { count: this.count, exact: this.exact };
  }

  /** For `restore`, round code that is a flow of its own. */
  save(): Position {
    const { count, exact, frame, scope, self, head, opening, statement } = this;
    return { count, exact, frame, scope, self, head, opening, statement };
  }

  restore(position: Position): void {
    this.count = position.count;
    this.exact = position.exact;
    this.frame = position.frame;
    this.scope = position.scope;
    this.self = position.self;
    this.head = position.head;
    this.opening = position.opening;
    this.statement = position.statement;
  }

  /** Another path meets this one. */
  join(other: Flow): void {
    this.count = this.sum(other.count, this.count);
    this.exact &&= other.exact;
  }

  point(form: PointForm, { start, end }: Span, count: Count, decision = 0): PlannedPoint {
    const point: PlannedPoint = {
      start,
      end,
      form,
      count,
      reached: NO_COUNT,
      name: undefined,
      decision,
      statements: undefined,
    };
    this.plan.points.push(point);
    return point;
  }

  newDecision(): number {
    return ++this.decisions;
  }

  /** Notes the end of a statement or field that relies on automatic semicolon insertion. */
  noteEnd(node: t.Node): void {
    const { start, end } = span(node);
    if (this.source[end - 1] !== ";") this.plan.openEnds.push({ start, end, frame: this.frame });
  }

  noteReplaced(name: string | undefined): void {
    if (name !== undefined) this.replaced.set(name, (this.replaced.get(name) ?? 0) + 1);
  }

  /** Whether using the name here is sure neither to throw nor to run a getter. */
  isSafe(name: t.Identifier, binding: Binding | undefined): boolean {
    if (binding === undefined) return name.name === "undefined";
    const { node } = binding.scope;
    // A script's top-level `var` is a property of the global object.
    if (node.type === "Program" && !this.plan.isModule) return false;
    if (holdsMacro(binding)) return false;
    if (binding.readyAt === 0) return true;
    // A function declaration can be called from before the place where it stands.
    const outsideHoisted = node.type === "FunctionDeclaration" || this.frame.hoistedAt < span(node).start;
    return outsideHoisted && span(name).start >= binding.readyAt;
  }
}
