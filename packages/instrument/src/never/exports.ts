// What a module or a namespace exports, in ES syntax or CommonJS.
import type * as t from "@babel/types";
import { commonJsExport, keyName } from "../syntax/nodes.ts";
import type { Scope } from "../syntax/scopes.ts";
import { either, type Meaning, type Value } from "./facts.ts";
import type { Reader } from "./reader.ts";
import { ofOverloads } from "./types.ts";

interface Options {
  /** It is under `declare` or in a `.d.ts` file, where all is exported unless a statement lists the exports. */
  isAmbient: boolean;
  /** How often the whole file assigns each CommonJS export. */
  writes?: Map<string, number>;
}

/** Fills in `module`. */
export function readExports(
  module: Value,
  statements: t.Statement[],
  scope: Scope,
  reader: Reader,
  { isAmbient, writes }: Options,
): void {
  const ofDefault = (node: t.Node): Meaning => {
    const [name] =
      node.type === "Identifier" ? [node.name] : node.type.endsWith("Expression") ? [] : declaredNames(node);
    if (name !== undefined) return reader.ofExport(name, scope);
    const overloads = statements.flatMap((each) =>
      each.type === "ExportDefaultDeclaration" && each.declaration.type === "TSDeclareFunction" ? each.declaration : [],
    );
    return either(reader.of(node, scope), ofOverloads(reader, overloads, scope));
  };
  const members = new Map<string, Meaning>();
  const parts: Meaning[] = [];
  module.members = members;
  module.parts = parts;
  const unseen = new Map(writes);
  const assign = (name: string, reference: Meaning): void => {
    if (name === "") module.standsFor = reference;
    else members.set(name, reference);
  };
  const exportsAll = isAmbient && !statements.some(listsExports);
  const declare = (declaration: t.Node | null | undefined): void => {
    for (const name of declaredNames(declaration)) members.set(name, reader.ofExport(name, scope));
  };
  for (const node of statements) {
    if (node.type === "TSModuleDeclaration" && node.id.type === "StringLiteral")
      members.set(ambientName(node.id.value), reader.of(node, scope));
    else if (exportsAll || (node.type === "TSImportEqualsDeclaration" && node.isExport)) declare(node);
    switch (node.type) {
      case "ExportAllDeclaration":
        parts.push(reader.ofImport(node.source));
        break;
      case "ExportDefaultDeclaration":
        members.set("default", ofDefault(node.declaration));
        break;
      case "ExportNamedDeclaration":
        declare(node.declaration);
        for (const specifier of node.specifiers) {
          const path = specifier.type === "ExportSpecifier" ? [keyName(specifier.local) as string] : [];
          const reference = node.source ? reader.ofImport(node.source, path) : reader.ofExport(path[0], scope);
          members.set(keyName(specifier.exported) as string, reference);
        }
        break;
      case "TSExportAssignment":
        module.standsFor = ofDefault(node.expression);
        break;
      case "ExpressionStatement": {
        const { names, value } = assignedExports(node.expression);
        for (const name of names) {
          assign(name, reader.of(value, scope));
          unseen.set(name, (unseen.get(name) ?? 0) - 1);
        }
      }
    }
  }
  // What is also assigned under a condition, or in a function, may be anything.
  for (const [name, count] of unseen) if (count > 0) assign(name, undefined);
}

/** The member that holds what `declare module "specifier"` exports. */
export function ambientName(specifier: string): string {
  return `(module ${specifier})`;
}

function listsExports(node: t.Statement): boolean {
  return (
    node.type === "TSExportAssignment" || (node.type === "ExportNamedDeclaration" && !node.declaration && !node.source)
  );
}

/** Reads `exports.a = exports.b = value`. */
function assignedExports(whole: t.Node): { names: string[]; value: t.Node } {
  const names: string[] = [];
  let value = whole;
  for (; value.type === "AssignmentExpression" && value.operator === "="; value = value.right) {
    const name = commonJsExport(value.left);
    if (name !== undefined) names.push(name);
  }
  return { names, value };
}

function declaredNames(declaration: t.Node | null | undefined): string[] {
  if (!declaration) return [];
  const ids =
    declaration.type === "VariableDeclaration"
      ? declaration.declarations.map(({ id }) => id)
      : [(declaration as t.Class).id];
  return ids.flatMap((id) => {
    const names: Array<t.Node | null | undefined> =
      id?.type === "ObjectPattern" ? id.properties.map((each) => (each as t.ObjectProperty).value) : [id];
    return names.flatMap((name) => (name?.type === "Identifier" ? name.name : []));
  });
}
