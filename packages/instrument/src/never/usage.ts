// Where a file's calls and functions stand, as far as that tells what they are.
import type * as t from "@babel/types";
import type { SeenCall, Self, Walk } from "../points/walk.ts";
import { type Call, calleeOf, isCall, isFunctionValue, isMember, unwrap, withoutExport } from "../syntax/nodes.ts";
import type { Scope } from "../syntax/scopes.ts";

/** What the walk saw. */
export type Seen = Pick<Walk, "calls" | "replaced" | "exportWrites" | "returned" | "selves" | "fieldWrites">;

type CallWithArguments = Exclude<Call, t.TaggedTemplateExpression>;

const ENDS_LIST = /^(?:Return|Throw|Break|Continue|Empty)Statement$|^FunctionDeclaration$/;

export class Usage {
  readonly seen: Seen;
  /** Calls whose value is needed, or that more code follows: it would be dead code if they could not return. */
  private readonly followed = new Set<t.Node>();
  /** For a function that is an argument. */
  private readonly callbacks = new Map<t.Node, CallWithArguments>();
  /** For a function that initialises a variable. */
  private readonly declarators = new Map<t.Node, t.VariableDeclarator>();
  private readonly scanned = new Set<Scope>();
  private readonly fields = new Map<t.Node | undefined, t.AssignmentExpression[]>();
  private readonly results = new Map<t.Node, t.Node[]>();

  /** A file of declarations is not walked. */
  constructor(seen: Seen = nothingSeen()) {
    this.seen = seen;
    for (const call of seen.calls.keys()) this.scanCall(call);
    for (const [value, scope] of seen.returned) {
      addTo(this.results, functionRound(scope)?.node as t.Node, value);
      this.mark(value, false);
    }
    for (const [write, scope] of seen.fieldWrites) addTo(this.fields, this.selfIn(scope)?.node, write);
  }

  mayEnd(call: Call, { scope, opens }: SeenCall): boolean {
    this.scanBlock(scope);
    return opens !== undefined || !this.followed.has(call);
  }

  callGiven(node: t.Node): CallWithArguments | undefined {
    return this.callbacks.get(node);
  }

  /** `scope` is the one round the function. */
  declaratorOf(node: t.Node, scope: Scope): t.VariableDeclarator | undefined {
    this.scanBlock(scope);
    return this.declarators.get(node);
  }

  /** The expressions that a function returns. */
  resultsOf(node: t.Node): t.Node[] {
    return this.results.get(node) ?? [];
  }

  /** The assignments to members of `this` in a class's methods. */
  fieldWritesOf(node: t.Class): t.AssignmentExpression[] {
    return this.fields.get(node) ?? [];
  }

  /** What `this` is, inside a function. */
  selfIn(scope: Scope): Self | undefined {
    const inner = functionRound(scope);
    return inner && this.seen.selves.get(inner.node);
  }

  private scanCall(call: Call): void {
    this.mark(calleeOf(call), true);
    if (call.type === "TaggedTemplateExpression") return;
    for (const argument of call.arguments) {
      if (isFunctionValue(argument)) this.callbacks.set(argument, call);
      else this.mark(argument, true);
    }
  }

  private scanBlock(scope: Scope): void {
    const { node } = scope;
    if ((node.type !== "Program" && node.type !== "BlockStatement") || this.scanned.has(scope)) return;
    this.scanned.add(scope);
    node.body.forEach((whole, index) => {
      const statement = withoutExport(whole);
      const next = node.body[index + 1];
      if (statement.type === "ExpressionStatement") {
        this.mark(statement.expression, next !== undefined && !ENDS_LIST.test(next.type));
      } else if (statement.type === "IfStatement") {
        this.mark(statement.test, true);
      } else if (statement.type === "VariableDeclaration") {
        for (const each of statement.declarations) {
          if (each.init && isFunctionValue(each.init)) this.declarators.set(each.init, each);
          else this.mark(each.init, true);
        }
      }
    });
  }

  /** Notes the calls in an expression that are sure to be followed. An arm, as in `a ?? fail()`, never is. */
  private mark(whole: t.Node | null | undefined, isFollowed: boolean): void {
    const node = whole && unwrap(whole);
    if (!node) return;
    if (isCall(node)) {
      if (isFollowed) this.followed.add(node);
    } else if (node.type === "AwaitExpression" || node.type === "UnaryExpression") {
      this.mark(node.argument, isFollowed);
    } else if (isMember(node)) {
      this.mark(node.object, true);
    } else if (node.type === "ObjectExpression") {
      for (const each of node.properties) if (each.type === "ObjectProperty") this.mark(each.value, true);
    } else if (node.type === "ArrayExpression") {
      for (const each of node.elements) this.mark(each, true);
    } else if (node.type === "AssignmentExpression" && node.operator === "=") {
      this.mark(node.right, true);
    } else if (node.type === "LogicalExpression" || node.type === "BinaryExpression") {
      this.mark(node.left, true);
    } else if (node.type === "ConditionalExpression") {
      this.mark(node.test, true);
    }
  }
}

function nothingSeen(): Seen {
  const none = new Map();
  return { calls: none, replaced: none, exportWrites: none, returned: none, selves: none, fieldWrites: none };
}

/** The scope of the innermost function's parameters, unless a class lies between. */
export function functionRound(start: Scope | undefined): Scope | undefined {
  for (let scope = start; scope !== undefined; scope = scope.parent) {
    if ("params" in scope.node) return scope;
    if (scope.node.type === "ClassDeclaration" || scope.node.type === "ClassExpression") break;
  }
  return undefined;
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  // Not a literal, for the reason that `SeenCall` is a class.
  if (list === undefined) lists.set(key, Array.of(item));
  else list.push(item);
}
