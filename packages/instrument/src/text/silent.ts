// The stretches of a source in which nothing runs, and which therefore need no place in its map.
import type * as t from "@babel/types";
import { type Span, span, typeOf, withoutExport } from "../syntax/nodes.ts";

/** The start and the end of each comment, and of each type at the top level. They ascend, and never overlap. */
export function silentOffsets({ comments, program }: t.File): number[] {
  const stretches: Span[] = [...(comments ?? []), ...program.body.flatMap(typesIn)].map(span);
  const offsets: number[] = [];
  for (const { start, end } of stretches.sort((a, b) => a.start - b.start))
    if (start >= (offsets.at(-1) ?? 0)) offsets.push(start, end);
  return offsets;
}

function typesIn(statement: t.Statement): t.Node[] {
  const node = withoutExport(statement);
  switch (node.type) {
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSDeclareFunction":
      return [node];
    case "TSModuleDeclaration":
      return node.declare ? [node] : [];
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id }) => typeOf(id) ?? []);
    default:
      return [];
  }
}
