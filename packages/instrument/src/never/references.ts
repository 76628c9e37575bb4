// Which function does an expression mean? Follows names to their declarations, as far as one file can tell.
import type * as t from "@babel/types";
import type { SeenCall, Self, Walk } from "../points/walk.ts";
import {
  type Call,
  calleeOf,
  dottedName,
  isFunctionValue,
  isNever,
  keyName,
  literalTruth,
  memberPath,
  neverParameters,
  typeOf,
  unwrap,
} from "../syntax/nodes.ts";
import { type Binding, Scope } from "../syntax/scopes.ts";
import { readExports } from "./exports.ts";
import { type CallClaim, member, newValue, type Reference, type Value } from "./facts.ts";
import { assertsFirst, isPlaceholder, readSignature, type Signature } from "./signatures.ts";
import { alwaysThrows } from "./throws.ts";

export class References {
  private readonly walk: Walk;
  private readonly file: string;
  private readonly module = newValue();
  private readonly known = new Map<t.Node | Binding, Reference | undefined>();
  private readonly claims = new Map<string, CallClaim>();
  /** Functions whose bodies are still to be read. A queue, because calls can chain deeper than the stack. */
  private readonly unread: Array<[t.Function, Value]> = [];

  constructor(walk: Walk, file: string) {
    this.walk = walk;
    this.file = file;
  }

  /** Reads the file's exports, which it returns, and the bodies of all the functions that were referred to. */
  finish(program: t.Program): Value {
    readExports(this.module, program.body, this.walk.scope, this, this.walk.exportWrites);
    for (const [node, value] of this.unread) {
      value.throws = alwaysThrows(node, (call, awaited) =>
        this.claimOf(call, this.walk.calls.get(call) as SeenCall, awaited),
      );
    }
    return this.module;
  }

  /** The claim that the call cannot complete: `false` where nothing could make it so. */
  claimOf(call: Call, { scope, self }: SeenCall, awaited: boolean): CallClaim | false {
    const named = memberPath(calleeOf(call));
    if (named === undefined) return false;
    const { root, path } = named;
    const first = call.type === "CallExpression" ? call.arguments[0] : undefined;
    const assertsFalse = literalTruth(first) === false;
    const isTopLevel = root.type === "Identifier" && scope.lookUp(root.name)?.scope.parent === undefined;
    const rootName = isTopLevel ? root.name : root.type === "ThisExpression" ? "this" : undefined;
    const spelling = rootName === undefined || path.length === 0 ? rootName : `${rootName}.${path.join(".")}`;
    // A top-level name means one thing all through the file, so its calls can share a claim, which is settled once.
    const isShared = isTopLevel && !awaited && !assertsFalse;
    const shared = isShared ? this.claims.get(spelling as string) : undefined;
    if (shared) return shared;
    const callee = member(this.ofRoot(root, scope, self), path);
    if (callee === undefined && spelling === undefined) return false;
    const claim = { callee, spelling, awaited, assertsFalse };
    if (isShared) this.claims.set(spelling as string, claim);
    return claim;
  }

  of(node: t.Node, scope: Scope): Reference | undefined {
    const named = memberPath(node);
    return named && member(this.ofRoot(named.root, scope, undefined), named.path);
  }

  ofName(name: string, scope: Scope): Reference | undefined {
    const binding = scope.lookUp(name);
    if (binding === undefined) return this.ofGlobal(name);
    const found = this.once(binding, () => this.ofBinding(binding));
    // `declare const Deno` hides nothing: it only gives the global a type.
    return found ?? (binding.isAmbient ? this.ofGlobal(name) : undefined);
  }

  ofImport(source: t.StringLiteral, path: string[] = []): Reference {
    return { base: { specifier: source.value, from: this.file }, path };
  }

  private ofGlobal(name: string): Reference {
    if (name === "exports") return { base: this.module, path: [] };
    if (name !== "module") return { base: "global", path: [name] };
    return { base: holding("exports", this.ofGlobal("exports")), path: [] };
  }

  private ofRoot(node: t.Node, scope: Scope, self: Self | undefined): Reference | undefined {
    switch (node.type) {
      case "Identifier":
        return this.ofName(node.name, scope);
      case "ThisExpression":
        return self && member(this.of(self.node, self.scope), self.isStatic ? [] : ["prototype"]);
      case "Super": {
        const parent = self?.node.type === "ObjectExpression" ? undefined : self?.node.superClass;
        return self && parent ? member(this.of(parent, self.scope), self.isStatic ? [] : ["prototype"]) : undefined;
      }
      case "NewExpression":
        return member(this.of(node.callee, scope), ["prototype"]);
      case "AwaitExpression":
        return this.ofLoad(node);
      case "CallExpression": {
        const [frozen] = node.arguments;
        const freezes = frozen?.type === "ObjectExpression" && dottedName(node.callee) === "Object.freeze";
        return freezes ? this.of(frozen, scope) : this.ofLoad(node);
      }
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "FunctionDeclaration":
      case "TSDeclareFunction":
        return this.ofFunction(node, true);
      case "ClassDeclaration":
      case "ClassExpression":
        return this.ofValue(node, (value) => this.readClass(node, scope, value));
      case "ObjectExpression":
        return this.ofValue(node, (value) => this.readObject(node, scope, value));
      case "TSModuleDeclaration":
        return this.ofValue(node, (value) => this.readNamespace(node, scope, value));
      case "TSImportEqualsDeclaration":
        return this.of(node.moduleReference, scope);
      case "TSExternalModuleReference":
        return this.ofImport(node.expression);
      case "TSQualifiedName":
        return member(this.of(node.left, scope), [node.right.name]);
      default:
        return undefined;
    }
  }

  /** `require("x")` or `await import("x")`. */
  private ofLoad(node: t.AwaitExpression | t.CallExpression): Reference | undefined {
    const call = node.type === "AwaitExpression" ? node.argument : node;
    if (call.type !== "CallExpression" || call.arguments[0]?.type !== "StringLiteral") return undefined;
    const loads = call === node ? keyName(call.callee) === "require" : call.callee.type === "Import";
    return loads ? this.ofImport(call.arguments[0]) : undefined;
  }

  private ofBinding({ declaration, path, scope, reassigned }: Binding): Reference | undefined {
    if (declaration.type === "ImportDeclaration") return this.ofImport(declaration.source, path);
    const isVariable = declaration.type === "VariableDeclarator";
    const name = isVariable ? declaration.id : bareParameter(declaration);
    const declared = name.type === "Identifier" ? this.ofType(typeOf(name), isVariable) : undefined;
    if (declared !== undefined || reassigned || path === undefined) return declared;
    const value = isVariable ? declaration.init : declaration;
    return value ? member(this.of(value, scope), path) : undefined;
  }

  /**
   * A type such as `(why: string) => never`, which holds whatever is assigned.
   * Except on a variable, `(x: never) => void` is no check: it is how TypeScript says "any callback".
   */
  private ofType(type: t.Node | undefined, isVariable = false): Reference | undefined {
    if (type?.type !== "TSFunctionType") return undefined;
    const result = typeOf(type);
    const isCheck = isVariable && neverParameters(type.parameters).length > 0;
    const speaks = isNever(result) || isCheck || assertsFirst(result, type.parameters);
    return speaks ? this.ofFunction(type, false) : undefined;
  }

  /** Without `trustBody`, something may stand in for the function, and only its declared type is believed. */
  private ofFunction(node: Signature, trustBody: boolean): Reference | undefined {
    return this.ofValue(node, (value) => this.readFunction(node, trustBody, value));
  }

  private readFunction(node: Signature, trustBody: boolean, value: Value): void {
    readSignature(node, value);
    if (!value.throws && trustBody && "body" in node && !node.generator) this.unread.push([node, value]);
  }

  private readNamespace({ body }: t.TSModuleDeclaration, scope: Scope, value: Value): void {
    if (body?.type === "TSModuleBlock") readExports(value, body.body, new Scope(body, scope, true), this);
    else if (body) value.members = new Map([[keyName(body.id) as string, this.of(body, scope)]]);
  }

  private readClass(node: t.Class, scope: Scope, value: Value): void {
    const prototype = newValue();
    prototype.members = new Map();
    value.members = new Map([["prototype", { base: prototype, path: [] }]]);
    const parent = node.superClass ? this.of(node.superClass, scope) : undefined;
    if (parent) {
      value.fallbacks = [parent];
      prototype.fallbacks = [member(parent, ["prototype"]) as Reference];
    }
    for (const each of node.body.body) {
      if (each.type === "StaticBlock" || each.type === "TSIndexSignature") continue;
      const name = keyName(each.key, "computed" in each && each.computed);
      if (name === undefined) continue;
      if (each.type === "ClassMethod" && each.kind === "constructor") {
        this.readFunction(each, true, value);
        for (const parameter of each.params.filter(({ type }) => type === "TSParameterProperty")) {
          const property = bareParameter(parameter);
          prototype.members.set(keyName(property) as string, this.ofType(typeOf(property)));
        }
      } else {
        // A subclass's own members were noted as replacing others.
        const isFinal = name.startsWith("#") || (this.walk.replaced.get(name) ?? 0) <= (node.superClass ? 1 : 0);
        (each.static ? value.members : prototype.members).set(name, this.ofMember(each, scope, isFinal));
      }
    }
  }

  private readObject(node: t.ObjectExpression, scope: Scope, value: Value): void {
    value.members = new Map();
    for (const each of node.properties) {
      const name = each.type === "SpreadElement" ? undefined : keyName(each.key, each.computed);
      // A spread or a computed key may replace anything before it.
      if (name === undefined) value.members.clear();
      else value.members.set(name, this.ofMember(each, scope, !this.walk.replaced.has(name)));
    }
  }

  private ofMember(node: t.Node, scope: Scope, isFinal: boolean): Reference | undefined {
    const ofMethod = (method: Signature): Reference | undefined =>
      this.ofFunction(method, isFinal && "body" in method && !isPlaceholder(method, this.walk.source));
    if ("params" in node) return (node as t.ClassMethod).kind === "method" ? ofMethod(node as Signature) : undefined;
    const { value } = node as t.ClassProperty;
    const declared = this.ofType(typeOf(node));
    if (declared || !value) return declared;
    const inner = unwrap(value);
    if (isFunctionValue(inner)) return ofMethod(inner);
    return isFinal ? this.of(value, scope) : undefined;
  }

  /** The value is known before it is read, so that its members can refer back to it. */
  private ofValue(node: t.Node, read: (value: Value) => void): Reference | undefined {
    if (!this.known.has(node)) {
      const value = newValue();
      this.known.set(node, { base: value, path: [] });
      read(value);
    }
    return this.known.get(node);
  }

  /** While it is being worked out, the answer is "unknown", which ends `const a = b, b = a`. */
  private once(key: Binding, find: () => Reference | undefined): Reference | undefined {
    if (!this.known.has(key)) {
      this.known.set(key, undefined);
      this.known.set(key, find());
    }
    return this.known.get(key);
  }
}

function holding(name: string, reference: Reference): Value {
  return { ...newValue(), members: new Map([[name, reference]]) };
}

/** The name in `private fail: Type = value`. */
function bareParameter(node: t.Node): t.Node {
  if (node.type === "TSParameterProperty") return bareParameter(node.parameter);
  return node.type === "AssignmentPattern" ? node.left : node;
}
