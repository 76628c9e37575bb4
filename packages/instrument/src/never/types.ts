// What a type says about the members of its values, and about calling them. What it cannot tell means nothing.
import type * as t from "@babel/types";
import { isNever, keyName, span, typeOf, withoutExport } from "../syntax/nodes.ts";
import type { Binding, Scope } from "../syntax/scopes.ts";
import { combined, ELEMENT, either, holding, type Meaning, member, oneOf, TYPE, type Value } from "./facts.ts";
import type { Reader } from "./reader.ts";
import { NEVER, ofSignatures, readOverloads, readSignature, scopeFor } from "./signatures.ts";
import { addTo } from "./usage.ts";

type Declared = t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration | t.TSTypeParameter;
type TypeArguments = t.Node | null | undefined;

const NONE: t.Node[] = [];
const TO_TYPE = [TYPE];

export class Types {
  private readonly reader: Reader;
  private readonly names = new Map<t.Node, Map<string, t.Node[]>>();
  private readonly named = new Map<t.Node | Binding | string, Meaning>();

  constructor(reader: Reader) {
    this.reader = reader;
  }

  of(type: t.Node | undefined, scope: Scope): Meaning {
    switch (type?.type) {
      case "TSNeverKeyword":
        return NEVER;
      case "TSTypeReference":
        return this.ofNamed(type.typeName, type.typeParameters, scope);
      case "TSExpressionWithTypeArguments":
        return this.ofNamed(type.expression, type.typeParameters, scope);
      case "TSImportType": {
        const named = member(this.reader.ofImport(type.argument), [...namesIn(type.qualifier), TYPE]);
        return instanceOf(this.reader, named, type.typeParameters, scope);
      }
      case "TSTypeQuery":
        return this.reader.of(type.exprName, scope);
      case "TSFunctionType":
        return ofSignatures([readSignature(this.reader, type, scope, true)]);
      case "TSTypeLiteral":
        return this.reader.ofValue(type, (value) => this.readMembers(type.members, scope, value));
      case "TSUnionType":
        return this.ofUnion(type.types.filter(canHaveMembers), scope);
      case "TSIntersectionType":
        return combined(
          type.types.map((side) => this.of(side, scope)),
          "known",
        );
      case "TSArrayType": {
        const item = this.of(type.elementType, scope);
        return item && { base: "global", path: ["Array", TYPE, { to: "instance", typeArguments: [item] }] };
      }
      case "TSIndexedAccessType": {
        const name = type.indexType.type === "TSLiteralType" ? keyName(type.indexType.literal) : undefined;
        return name === undefined ? undefined : member(this.of(type.objectType, scope), [name]);
      }
      case "TSTypeOperator":
        return type.operator === "readonly" ? this.of(type.typeAnnotation, scope) : undefined;
      case "TSParenthesizedType":
        return this.of(type.typeAnnotation, scope);
      default:
        return undefined;
    }
  }

  /** What `Scope` does not list under a name: types, type parameters, and each namespace and overload. */
  declarationsOf(name: string, { node }: Scope): t.Node[] {
    // Most scopes declare no type.
    if (!isBlock(node) && !(node as t.Function).typeParameters) return NONE;
    let names = this.names.get(node);
    if (names === undefined) {
      names = listNames(node);
      this.names.set(node, names);
    }
    return names.get(name) ?? NONE;
  }

  /** A value whose `TYPE` member is the alias or the interfaces of this name in this very scope. */
  declaredIn(name: string, scope: Scope): Meaning {
    const nodes = this.declarationsOf(name, scope).filter(isDeclaredType);
    if (nodes.length === 0) return undefined;
    const parts = nodes.map((node) => this.ofDeclared(node, scope));
    return holding(TYPE, parts.length === 1 ? parts[0] : combined(parts, "known"));
  }

  ofDeclared(node: Declared, outer: Scope): Meaning {
    return this.reader.ofValue(node, (value) => {
      if (node.type === "TSTypeParameter") {
        value.parts = [this.of(node.constraint ?? undefined, outer)];
        return;
      }
      const scope = scopeFor(node, outer);
      value.generics = this.genericsOf(node, scope);
      const isAlias = node.type === "TSTypeAliasDeclaration";
      value.parts = (isAlias ? [node.typeAnnotation] : (node.extends ?? [])).map((part) => this.of(part, scope));
      if (!isAlias) this.readMembers(node.body.body, scope, value);
    });
  }

  genericsOf(node: t.Node, scope: Scope): Value[] {
    return typeParametersOf(node).map((each) => this.ofDeclared(each, scope)?.base as Value);
  }

  /** A union of one is that type, but for `never | undefined`, which is not `never`. */
  private ofUnion(sides: t.Node[], scope: Scope): Meaning {
    const union = oneOf(sides.map((side) => this.of(side, scope)));
    return union === NEVER ? undefined : union;
  }

  private ofNamed(name: t.Node, typeArguments: TypeArguments, scope: Scope): Meaning {
    const { reader } = this;
    if (name.type === "Identifier" && name.name === "ReturnType" && !scope.lookUp(name.name)) {
      const [called] = (typeArguments as t.TSTypeParameterInstantiation | undefined)?.params ?? [];
      return member(this.of(called, scope), [{ to: "result", given: undefined }]);
    }
    const type = name.type === "Identifier" ? this.ofName(name.name, scope) : member(reader.of(name, scope), TO_TYPE);
    return instanceOf(reader, type, typeArguments, scope);
  }

  private ofName(name: string, start: Scope): Meaning {
    let scope = start;
    while (scope.parent !== undefined && this.declarationsOf(name, scope).length === 0) scope = scope.parent;
    const first = this.declarationsOf(name, scope).find(isDeclaredType);
    if (first && isNever(first.type === "TSTypeParameter" ? (first.constraint ?? undefined) : aliased(first)))
      return NEVER;
    if (first?.type === "TSTypeParameter") {
      // A function's type arguments are never known, so only its bound can tell.
      const isFunction = "params" in scope.node || "parameters" in scope.node;
      return isFunction && !first.constraint ? undefined : this.ofDeclared(first, scope);
    }
    const binding = start.lookUp(name);
    const key = first ?? binding ?? name;
    // A class may hide a type of an outer scope, and an interface adds to the class in its own.
    const isClass = binding?.kind === "other" && span(binding.scope.node).start >= span(scope.node).start;
    if (isClass && binding.scope.node !== scope.node) return member(this.reader.ofName(name, start), TO_TYPE);
    if (!this.named.has(key)) {
      const value = first === undefined || isClass ? this.reader.ofName(name, start) : undefined;
      this.named.set(key, member(either(value, this.declaredIn(name, scope)), TO_TYPE));
    }
    return this.named.get(key);
  }

  private readMembers(elements: t.TSTypeElement[], scope: Scope, value: Value): void {
    const members = new Map<string, Meaning>();
    const calls: t.Node[] = [];
    const methods = new Map<string, t.Node[]>();
    for (const each of elements) {
      const name = "key" in each ? keyName(each.key, each.computed) : undefined;
      if (each.type === "TSCallSignatureDeclaration") calls.push(each);
      else if (each.type === "TSIndexSignature") members.set(ELEMENT, this.of(typeOf(each), scope));
      else if (name === undefined) continue;
      else if (each.type === "TSMethodSignature" && each.kind === "method") addTo(methods, name, each);
      else if (typeOf(each)) members.set(name, this.of(typeOf(each), scope));
    }
    for (const [name, overloads] of methods) members.set(name, ofOverloads(this.reader, overloads, scope, true));
    if (members.size > 0) value.members = members;
    value.signatures = readOverloads(this.reader, calls, scope, true);
  }
}

export function ofOverloads(reader: Reader, nodes: t.Node[], scope: Scope, isCallback = false): Meaning {
  return nodes.length === 0 ? undefined : ofSignatures(readOverloads(reader, nodes, scope, isCallback));
}

/** A generic type with its arguments. */
export function instanceOf(reader: Reader, type: Meaning, given: TypeArguments, scope: Scope): Meaning {
  if (type === undefined || given?.type !== "TSTypeParameterInstantiation") return type;
  const typeArguments = given.params.map((each) => reader.ofType(each, scope));
  return typeArguments.some(Boolean) ? member(type, [{ to: "instance", typeArguments }]) : type;
}

function isBlock(node: t.Node): node is t.Program | t.BlockStatement | t.TSModuleBlock {
  return node.type === "Program" || node.type === "BlockStatement" || node.type === "TSModuleBlock";
}

function listNames(node: t.Node): Map<string, t.Node[]> {
  const names = new Map<string, t.Node[]>();
  for (const each of isBlock(node) ? node.body.map(withoutExport) : typeParametersOf(node)) {
    const isListed = isDeclaredType(each) || each.type === "TSModuleDeclaration" || each.type === "TSDeclareFunction";
    if (!isListed) continue;
    const name = each.type === "TSTypeParameter" ? each.name : (each.id as t.Identifier | null)?.name;
    if (name !== undefined) addTo(names, name, each);
  }
  return names;
}

function typeParametersOf(node: t.Node): t.TSTypeParameter[] {
  const declared = (node as t.Function).typeParameters;
  return declared?.type === "TSTypeParameterDeclaration" ? declared.params : [];
}

function isDeclaredType(node: t.Node): node is Declared {
  const { type } = node;
  return type === "TSInterfaceDeclaration" || type === "TSTypeAliasDeclaration" || type === "TSTypeParameter";
}

function aliased(node: Declared): t.Node | undefined {
  return node.type === "TSTypeAliasDeclaration" ? node.typeAnnotation : undefined;
}

function canHaveMembers({ type }: t.Node): boolean {
  return type !== "TSUndefinedKeyword" && type !== "TSNullKeyword";
}

function namesIn(name: t.TSEntityName | null | undefined): string[] {
  if (!name) return [];
  return name.type === "Identifier" ? [name.name] : [...namesIn(name.left), name.right.name];
}
