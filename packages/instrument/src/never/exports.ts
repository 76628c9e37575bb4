// What a module or a namespace exports, in ES syntax or CommonJS.
import type * as t from "@babel/types";
import { commonJsExport, keyName } from "../syntax/nodes.ts";
import type { Scope } from "../syntax/scopes.ts";
import type { Reference, Value } from "./facts.ts";

/** Says what an expression, a name or an import refers to. */
interface References {
  of(node: t.Node, scope: Scope): Reference | undefined;
  ofName(name: string, scope: Scope): Reference | undefined;
  ofImport(source: t.StringLiteral, path?: string[]): Reference;
}

/** Fills in `module`. `writes` says how often the whole file assigns each CommonJS export. */
export function readExports(
  module: Value,
  statements: t.Statement[],
  scope: Scope,
  references: References,
  writes = new Map<string, number>(),
): void {
  const members = new Map<string, Reference | undefined>();
  module.members = members;
  const unseen = new Map(writes);
  const assign = (name: string, reference: Reference | undefined): void => {
    if (name === "") module.standsFor = reference;
    else members.set(name, reference);
  };
  for (const node of statements) {
    switch (node.type) {
      case "ExportAllDeclaration":
        module.fallbacks.push(references.ofImport(node.source));
        break;
      case "ExportDefaultDeclaration":
        members.set("default", references.of(node.declaration, scope));
        break;
      case "ExportNamedDeclaration":
        for (const name of declaredNames(node.declaration)) members.set(name, references.ofName(name, scope));
        for (const specifier of node.specifiers) {
          const path = specifier.type === "ExportSpecifier" ? [keyName(specifier.local) as string] : [];
          const reference = node.source ? references.ofImport(node.source, path) : references.ofName(path[0], scope);
          members.set(keyName(specifier.exported) as string, reference);
        }
        break;
      case "TSExportAssignment":
        module.standsFor = references.of(node.expression, scope);
        break;
      case "ExpressionStatement": {
        const { names, value } = assignedExports(node.expression);
        for (const name of names) {
          assign(name, references.of(value, scope));
          unseen.set(name, (unseen.get(name) ?? 0) - 1);
        }
      }
    }
  }
  // What is also assigned under a condition, or in a function, may be anything.
  for (const [name, count] of unseen) if (count > 0) assign(name, undefined);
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

function declaredNames(declaration: t.Declaration | null | undefined): string[] {
  if (!declaration || declaration.type === "TSInterfaceDeclaration" || declaration.type === "TSTypeAliasDeclaration")
    return [];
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
