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
    for (const [value, scope] of seen.returned) addTo(this.results, functionRound(scope)?.node as t.Node, value);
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
    let root = unwrap(calleeOf(call));
    while (isMember(root)) root = unwrap(root.object);
    this.follow(root);
    if (call.type === "TaggedTemplateExpression") return;
    for (const argument of call.arguments) {
      if (isFunctionValue(argument)) this.callbacks.set(argument, call);
      else this.follow(argument);
    }
  }

  private scanBlock(scope: Scope): void {
    const { node } = scope;
    if ((node.type !== "Program" && node.type !== "BlockStatement") || this.scanned.has(scope)) return;
    this.scanned.add(scope);
    node.body.forEach((whole, index) => {
      const statement = withoutExport(whole);
      const next = node.body[index + 1];
      if (statement.type === "ExpressionStatement" && next && !ENDS_LIST.test(next.type)) {
        this.follow(statement.expression);
      } else if (statement.type === "VariableDeclaration") {
        for (const each of statement.declarations) {
          if (each.init && isFunctionValue(each.init)) this.declarators.set(each.init, each);
          else if (each.init) this.follow(each.init);
        }
      }
    });
  }

  private follow(whole: t.Node): void {
    const node = unwrap(whole);
    if (node.type === "AwaitExpression") this.follow(node.argument);
    else if (isCall(node)) this.followed.add(node);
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
