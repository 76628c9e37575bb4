// Which function does an expression mean? Follows names to their declarations, as far as one file can tell.
import type * as t from "@babel/types";
import type { Self } from "../points/walk.ts";
import { dottedName, keyName } from "../syntax/nodes.ts";
import { isTypeScript } from "../syntax/parse.ts";
import { type Binding, Scope } from "../syntax/scopes.ts";
import { Annotations } from "./annotations.ts";
import { Claims } from "./claims.ts";
import { readExports } from "./exports.ts";
import {
  awaitedOf,
  ELEMENT,
  either,
  holding,
  type Meaning,
  member,
  newValue,
  oneOf,
  type Reference,
  referenceTo,
  TYPE,
  type Value,
} from "./facts.ts";
import { isNullish, isParameter, ofFunction, ofParameter } from "./functions.ts";
import { readClass, readObject } from "./members.ts";
import type { Reader } from "./reader.ts";
import { argumentsOf, bareParameter } from "./signatures.ts";
import { instanceOf, ofOverloads, Types } from "./types.ts";
import { functionRound, type Seen, Usage } from "./usage.ts";

interface ReadFile {
  /** Absolute. */
  file: string;
  source: string;
  tree: t.File;
  /** The top level's. */
  scope: Scope;
  /** Nothing for a file that is read only for its declarations. */
  seen: Seen | undefined;
}

export class References implements Reader {
  readonly file: string;
  readonly source: string;
  readonly usage: Usage;
  readonly annotations: Annotations;
  readonly claims: Claims = new Claims(this);
  private readonly input: ReadFile;
  private readonly types = new Types(this);
  private readonly module = newValue();
  private readonly known = new Map<t.Node | Binding, Meaning>();
  private readonly unread: Array<() => void> = [];

  constructor(input: ReadFile) {
    const { file, source, tree, seen } = input;
    this.input = input;
    this.file = file;
    this.source = source;
    this.usage = new Usage(seen);
    this.annotations = new Annotations(source, isTypeScript(file) ? [] : (tree.comments ?? []));
  }

  /** Reads the file's exports, which it returns, and all that was referred to. */
  finish(): Value {
    const { tree, scope, seen } = this.input;
    readExports(this.module, tree.program.body, scope, this, { isAmbient: !seen, writes: seen?.exportWrites });
    for (const read of this.unread) read();
    return this.module;
  }

  of(node: t.Node, scope: Scope, self?: Self): Meaning {
    switch (node.type) {
      case "Identifier":
        return this.ofName(node.name, scope);
      case "MemberExpression":
      case "OptionalMemberExpression": {
        const name = keyName(node.property, node.computed);
        const object = this.of(node.object, scope, self);
        const named = member(object, [name ?? ELEMENT]);
        return node.property.type === "NumericLiteral" ? either(named, member(object, [ELEMENT])) : named;
      }
      case "ThisExpression":
      case "Super":
        return this.ofThis(node, scope, self ?? this.usage.selfIn(scope));
      case "NewExpression":
        return instanceOf(
          this,
          member(this.of(node.callee, scope, self), [node.typeParameters ? TYPE : "prototype"]),
          node.typeParameters,
          scope,
        );
      case "AwaitExpression":
        return this.ofLoad(node.argument, "Import") ?? awaitedOf(this.of(node.argument, scope, self));
      case "CallExpression":
      case "OptionalCallExpression":
        return this.once(node, () => this.ofResult(node, scope, self));
      case "ConditionalExpression":
        return this.ofChoice([node.consequent, node.alternate], scope, self);
      case "TSAsExpression":
      case "TSTypeAssertion": {
        const cast = this.ofType(node.typeAnnotation, scope);
        return either(this.of(node.expression, scope, self), cast);
      }
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
      case "TSInstantiationExpression":
      case "TypeCastExpression":
        return this.of(node.expression, scope, self);
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "FunctionDeclaration":
        return ofFunction(this, node, scope, true);
      case "ClassDeclaration":
      case "ClassExpression":
        return this.ofValue(node, (value) => readClass(this, this.types, node, scope, value));
      case "ObjectExpression":
        return this.ofValue(node, (value) => readObject(this, node, scope, value));
      case "TSModuleDeclaration":
        return this.ofValue(node, (value) => this.readNamespace(node, scope, value));
      case "TSImportEqualsDeclaration":
        return this.of(node.moduleReference, scope);
      case "TSExternalModuleReference":
        return this.ofImport(node.expression);
      case "TSImportType":
        return member(this.ofImport(node.argument), node.qualifier?.type === "Identifier" ? [node.qualifier.name] : []);
      case "TSQualifiedName":
        return member(this.of(node.left, scope), [node.right.name]);
      default:
        return undefined;
    }
  }

  ofType(type: t.Node | undefined, scope: Scope): Meaning {
    return type && this.types.of(type, scope);
  }

  ofName(name: string, scope: Scope): Meaning {
    const binding = scope.lookUp(name);
    if (binding === undefined) return this.ofGlobal(name);
    const found = this.known.get(binding) ?? this.once(binding, () => this.ofBinding(name, binding));
    // `declare const Deno` hides nothing: it only gives the global a type.
    return binding.isAmbient ? either(found, this.ofGlobal(name)) : found;
  }

  ofExport(name: string, scope: Scope): Meaning {
    const type = this.types.declaredIn(name, scope);
    return type && !scope.lookUp(name) ? type : either(this.ofName(name, scope), type);
  }

  ofImport(source: t.StringLiteral, path: string[] = []): Reference {
    const { file: from, seen } = this.input;
    return { base: { specifier: source.value, from, declarations: seen === undefined }, path };
  }

  ofValue(node: t.Node, read: (value: Value) => void): Reference {
    let reference = this.known.get(node);
    if (reference === undefined) {
      const value = newValue();
      reference = referenceTo(value);
      this.known.set(node, reference);
      this.unread.push(() => read(value));
    }
    return reference;
  }

  private ofGlobal(name: string): Meaning {
    if (name === "exports") return referenceTo(this.module);
    return name === "module" ? holding("exports", referenceTo(this.module)) : { base: "global", path: [name] };
  }

  private ofThis({ type }: t.ThisExpression | t.Super, scope: Scope, self: Self | undefined): Meaning {
    let owner = functionRound(scope);
    while (owner?.node.type === "ArrowFunctionExpression") owner = functionRound(owner.parent);
    const [first] = (owner?.node as t.Function | undefined)?.params ?? [];
    if (type !== "Super" && first && keyName(first) === "this") return ofParameter(this, first, owner as Scope, true);
    const node = type === "Super" ? (self?.node as t.Class | undefined)?.superClass : self?.node;
    return self && node ? member(this.of(node, self.scope), self.isStatic ? [] : ["prototype"]) : undefined;
  }

  private ofChoice(nodes: t.Node[], scope: Scope, self: Self | undefined): Meaning {
    return oneOf(nodes.filter((node) => !isNullish(node)).map((node) => this.of(node, scope, self)));
  }

  private ofResult(call: t.CallExpression | t.OptionalCallExpression, scope: Scope, self: Self | undefined): Meaning {
    const [frozen] = call.arguments;
    if (frozen?.type === "ObjectExpression" && dottedName(call.callee) === "Object.freeze")
      return this.of(frozen, scope);
    return (
      this.ofLoad(call, "Identifier") ??
      member(this.of(call.callee, scope, self), [{ to: "result", given: argumentsOf(call) }])
    );
  }

  /** `require("x")`, or `import("x")`. */
  private ofLoad(call: t.Node, kind: "Identifier" | "Import"): Meaning {
    if (call.type !== "CallExpression" || call.callee.type !== kind || call.arguments[0]?.type !== "StringLiteral")
      return undefined;
    return kind === "Import" || keyName(call.callee) === "require" ? this.ofImport(call.arguments[0]) : undefined;
  }

  private ofBinding(name: string, binding: Binding): Meaning {
    const { declaration, path, scope, reassigned, kind } = binding;
    if (declaration.type === "ImportDeclaration") return this.ofImport(declaration.source, path);
    if (declaration.type === "VariableDeclarator") return this.ofVariable(name, declaration, binding);
    if (isParameter(binding)) {
      const inner = pathTo(name, bareParameter(declaration));
      return inner && member(ofParameter(this, declaration, scope, reassigned), inner);
    }
    if (kind !== "function" && kind !== "other") return undefined;
    const merged = this.types.declarationsOf(name, scope);
    const overloads = merged.filter(({ type }) => type === "TSDeclareFunction");
    // A function expression's name lies in its own scope, and the function outside that.
    const own = reassigned
      ? undefined
      : this.of(declaration, declaration === scope.node ? (scope.parent as Scope) : scope);
    return merged
      .filter(({ type }) => type === "TSModuleDeclaration")
      .reduce(
        (found, namespace) => either(found, this.of(namespace, scope)),
        either(own, ofOverloads(this, overloads, scope)),
      );
  }

  private ofVariable(name: string, declarator: t.VariableDeclarator, { scope, reassigned }: Binding): Meaning {
    const { id, init } = declarator;
    const path = pathTo(name, id);
    const type = this.annotations.ofVariable(id);
    // As a variable's own type, `(x: never) => void` does declare a check.
    const declared = type?.type === "TSFunctionType" ? ofOverloads(this, [type], scope) : this.ofType(type, scope);
    const loop = scope.node.type === "ForOfStatement" ? scope.node : undefined;
    if (path === undefined || reassigned) return path && member(declared, path);
    const value = loop ? member(this.of(loop.right, scope), [ELEMENT]) : init ? this.of(init, scope) : undefined;
    return member(either(value, declared), path);
  }

  private readNamespace(node: t.TSModuleDeclaration, scope: Scope, value: Value): void {
    const { body } = node;
    const isAmbient = Boolean(node.declare) || this.input.seen === undefined;
    if (body?.type === "TSModuleBlock")
      readExports(value, body.body, new Scope(body, scope, true), this, { isAmbient });
    else if (body) value.members = new Map([[keyName(body.id) as string, this.of(body, scope)]]);
  }

  /** While it is being worked out, the answer is "unknown", which ends `const a = b, b = a`. */
  private once(key: Binding | t.Node, find: () => Meaning): Meaning {
    if (!this.known.has(key)) {
      this.known.set(key, undefined);
      this.known.set(key, find());
    }
    return this.known.get(key);
  }
}

/** Where in a pattern's value a name points: `a`, `b` for `{ a: { b } }`. Nothing if that is not a plain path. */
function pathTo(name: string, pattern: t.Node): string[] | undefined {
  if (pattern.type === "Identifier") return pattern.name === name ? [] : undefined;
  if (pattern.type === "RestElement") return pathTo(name, pattern.argument);
  for (const each of pattern.type === "ObjectPattern" ? pattern.properties : []) {
    const key = each.type === "ObjectProperty" ? keyName(each.key, each.computed) : undefined;
    const rest = key === undefined ? undefined : pathTo(name, (each as t.ObjectProperty).value);
    if (rest) return [key as string, ...rest];
  }
  return undefined;
}
