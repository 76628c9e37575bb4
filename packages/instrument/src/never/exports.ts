// What a module or a namespace exports, in ES syntax or CommonJS.
import type * as t from "@babel/types";
import { dottedName, keyName } from "../syntax/nodes.ts";
import type { Scope } from "../syntax/scopes.ts";
import { newValue, type Reference, type Value } from "./facts.ts";
import type { References } from "./references.ts";

export function exportsOf(statements: t.Statement[], scope: Scope, references: References): Value {
  const members = new Map<string, Reference | undefined>();
  const module: Value = { ...newValue(), members };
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
        if (node.expression.type !== "AssignmentExpression") break;
        const { left, right } = node.expression;
        const name = dottedName(left) ?? "";
        const exported = /^(?:module\.)?exports\.([^.]+)$/.exec(name)?.[1];
        if (name === "module.exports") module.standsFor = references.of(right, scope);
        else if (exported !== undefined) members.set(exported, references.of(right, scope));
      }
    }
  }
  return module;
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
