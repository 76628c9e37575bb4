// What a type says about the members of its values, and about calling them. What it cannot tell means nothing.
import type * as t from "@babel/types";
import { isNever, keyName, typeOf, withoutExport } from "../syntax/nodes.ts";
import type { Scope } from "../syntax/scopes.ts";
import { combined, ELEMENT, either, holding, type Meaning, member, oneOf, TYPE, type Value } from "./facts.ts";
import type { Reader } from "./reader.ts";
import { NEVER, readSignature, scopeFor } from "./signatures.ts";
import { addTo } from "./usage.ts";

type Declared = t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration | t.TSTypeParameter;
type TypeArguments = t.Node | null | undefined;

const NONE: t.Node[] = [];

export class Types {
  private readonly reader: Reader;
  private readonly names = new Map<t.Node, Map<string, t.Node[]> | undefined>();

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
        return this.reader.ofValue(type, (value) =>
          value.signatures.push(readSignature(this.reader, type, scope, true)),
        );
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
    if (!this.names.has(node)) this.names.set(node, listNames(node));
    return this.names.get(node)?.get(name) ?? NONE;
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

  private ofNamed(name: t.Node, typeArguments: TypeArguments, start: Scope): Meaning {
    const { reader } = this;
    if (name.type !== "Identifier")
      return instanceOf(reader, member(reader.of(name, start), [TYPE]), typeArguments, start);
    const binding = start.lookUp(name.name);
    const hidesTypes = binding?.kind === "import" || binding?.kind === "other";
    let declared: Meaning;
    for (let scope: Scope | undefined = start; scope !== undefined && !declared; scope = scope.parent) {
      const first = this.declarationsOf(name.name, scope).find(isDeclaredType);
      if (first && isNever(first.type === "TSTypeParameter" ? (first.constraint ?? undefined) : aliased(first)))
        return NEVER;
      if (first?.type === "TSTypeParameter") return this.ofDeclared(first, scope);
      declared = this.declaredIn(name.name, scope);
      // An interface adds to the class of its name.
      if (hidesTypes && scope === binding.scope) declared = either(reader.ofName(name.name, scope), declared);
    }
    if (declared === undefined && binding === undefined && name.name === "ReturnType") {
      const [called] = (typeArguments as t.TSTypeParameterInstantiation | undefined)?.params ?? [];
      return member(this.of(called, start), [{ to: "result", given: undefined }]);
    }
    return instanceOf(reader, member(declared ?? reader.ofName(name.name, start), [TYPE]), typeArguments, start);
  }

  private readMembers(elements: t.TSTypeElement[], scope: Scope, value: Value): void {
    const members = new Map<string, Meaning>();
    const methods = new Map<string, t.Node[]>();
    for (const each of elements) {
      const name = "key" in each ? keyName(each.key, each.computed) : undefined;
      if (each.type === "TSCallSignatureDeclaration")
        value.signatures.push(readSignature(this.reader, each, scope, true));
      else if (each.type === "TSIndexSignature") members.set(ELEMENT, this.of(typeOf(each), scope));
      else if (name === undefined) continue;
      else if (each.type === "TSMethodSignature" && each.kind === "method") addTo(methods, name, each);
      else if (typeOf(each)) members.set(name, this.of(typeOf(each), scope));
    }
    for (const [name, overloads] of methods) members.set(name, ofOverloads(this.reader, overloads, scope, true));
    value.members = members;
  }
}

export function ofOverloads(reader: Reader, nodes: t.Node[], scope: Scope, isCallback = false): Meaning {
  if (nodes.length === 0) return undefined;
  return reader.ofValue(nodes[0], (value) => {
    value.signatures = nodes.map((node) => readSignature(reader, node, scope, isCallback));
  });
}

/** A generic type with its arguments. */
export function instanceOf(reader: Reader, type: Meaning, given: TypeArguments, scope: Scope): Meaning {
  if (type === undefined || given?.type !== "TSTypeParameterInstantiation") return type;
  const typeArguments = given.params.map((each) => reader.ofType(each, scope));
  return typeArguments.some(Boolean) ? member(type, [{ to: "instance", typeArguments }]) : type;
}

function listNames(node: t.Node): Map<string, t.Node[]> | undefined {
  const isBlock = node.type === "Program" || node.type === "BlockStatement" || node.type === "TSModuleBlock";
  let names: Map<string, t.Node[]> | undefined;
  for (const each of isBlock ? node.body.map(withoutExport) : typeParametersOf(node)) {
    const isListed = isDeclaredType(each) || each.type === "TSModuleDeclaration" || each.type === "TSDeclareFunction";
    if (!isListed) continue;
    const name = each.type === "TSTypeParameter" ? each.name : (each.id as t.Identifier | null)?.name;
    if (name === undefined) continue;
    names ??= new Map();
    addTo(names, name, each);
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
