// Which function does an expression mean? Follows names to their declarations, as far as one file can tell.
import type * as t from "@babel/types";
import type { SeenCall, Self, Walk } from "../points/walk.ts";
import {
  type Call,
  calleeOf,
  isFunctionValue,
  isNever,
  keyName,
  memberPath,
  neverParameters,
  typeOf,
  unwrap,
} from "../syntax/nodes.ts";
import { type Binding, Scope } from "../syntax/scopes.ts";
import { exportsOf } from "./exports.ts";
import { type CallClaim, member, newValue, type Reference, type Value } from "./facts.ts";
import { alwaysThrows } from "./throws.ts";

type Signature = t.Function | t.TSDeclareFunction | t.TSDeclareMethod | t.TSFunctionType;

export class References {
  private readonly walk: Walk;
  private readonly file: string;
  private readonly known = new Map<t.Node | Binding, Reference | undefined>();
  private readonly claims = new Map<string, CallClaim>();
  /** Functions whose bodies are still to be read. A queue, because calls can chain deeper than the stack. */
  private readonly unread: Array<[t.Function, Value]> = [];

  constructor(walk: Walk, file: string) {
    this.walk = walk;
    this.file = file;
  }

  /** Reads the bodies of all the functions that were referred to. */
  finish(): void {
    for (const [node, value] of this.unread) {
      value.throws = alwaysThrows(node, (call, awaited) =>
        this.claimOf(call, this.walk.calls.get(call) as SeenCall, awaited),
      );
    }
  }

  /** The claim that the call cannot complete: `false` where nothing could make it so. */
  claimOf(call: Call, { scope, self }: SeenCall, awaited: boolean): CallClaim | false {
    const named = memberPath(calleeOf(call));
    if (named === undefined) return false;
    const { root, path } = named;
    const first = call.type === "CallExpression" ? call.arguments[0] : undefined;
    const assertsFalse = first?.type === "BooleanLiteral" && !first.value;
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
    if (binding === undefined) return { base: "global", path: [name] };
    return this.once(binding, () => this.ofBinding(binding));
  }

  ofImport(source: t.StringLiteral, path: string[] = []): Reference {
    return { base: { specifier: source.value, from: this.file }, path };
  }

  private ofRoot(node: t.Node, scope: Scope, self: Self | undefined): Reference | undefined {
    switch (node.type) {
      case "Identifier":
        return this.ofName(node.name, scope);
      case "ThisExpression":
        return self && member(this.of(self.node, self.scope), self.isStatic ? [] : ["prototype"]);
      case "NewExpression":
        return member(this.of(node.callee, scope), ["prototype"]);
      case "AwaitExpression":
      case "CallExpression":
        return this.ofLoad(node);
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
      case "TSModuleDeclaration": {
        const { body } = node;
        if (body?.type !== "TSModuleBlock") return undefined;
        return this.once(node, () => ({ base: exportsOf(body.body, new Scope(body, scope, true), this), path: [] }));
      }
      case "TSImportEqualsDeclaration": {
        const target = node.moduleReference;
        return target.type === "TSExternalModuleReference" ? this.ofImport(target.expression) : undefined;
      }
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
    const name = isVariable ? declaration.id : declaration;
    const declared = name.type === "Identifier" ? this.ofType(typeOf(name)) : undefined;
    if (declared !== undefined || reassigned || path === undefined) return declared;
    const value = isVariable ? declaration.init : declaration;
    return value ? member(this.of(value, scope), path) : undefined;
  }

  /** A type such as `(why: string) => never`, which holds whatever is assigned. */
  private ofType(type: t.Node | undefined): Reference | undefined {
    if (type?.type !== "TSFunctionType") return undefined;
    const speaks = isNever(typeOf(type)) || neverParameters(type.parameters).length > 0;
    return speaks ? this.ofFunction(type, false) : undefined;
  }

  /** Without `trustBody`, something may stand in for the function, and only its declared type is believed. */
  private ofFunction(node: Signature, trustBody: boolean): Reference | undefined {
    return this.ofValue(node, (value) => this.readFunction(node, trustBody, value));
  }

  private readFunction(node: Signature, trustBody: boolean, value: Value): void {
    const isType = node.type === "TSFunctionType";
    const result = isType ? typeOf(node) : (node.returnType as t.TSTypeAnnotation | undefined)?.typeAnnotation;
    const rejects =
      result?.type === "TSTypeReference" &&
      keyName(result.typeName) === "Promise" &&
      isNever(result.typeParameters?.params[0]);
    value.neverParameters = neverParameters(isType ? node.parameters : node.params);
    value.isAsync = rejects || (!isType && node.async === true);
    value.throws = rejects || isNever(result);
    if (!value.throws && trustBody && "body" in node && !node.generator) this.unread.push([node, value]);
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
    if ("params" in node)
      return (node as t.ClassMethod).kind === "method" ? this.ofFunction(node as Signature, isFinal) : undefined;
    const { value } = node as t.ClassProperty;
    const declared = this.ofType(typeOf(node));
    if (declared || !value) return declared;
    const inner = unwrap(value);
    if (isFunctionValue(inner)) return this.ofFunction(inner, isFinal);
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
  private once(key: t.Node | Binding, find: () => Reference | undefined): Reference | undefined {
    if (!this.known.has(key)) {
      this.known.set(key, undefined);
      this.known.set(key, find());
    }
    return this.known.get(key);
  }
}
