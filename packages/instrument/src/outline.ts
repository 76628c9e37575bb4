// A script as its top level and its functions, each without comments or layout, so that two versions can be compared.
import { createRequire } from "node:module";
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { Range } from "@outedge/data";
import { firstIndex } from "./search.ts";
import { Lines } from "./syntax/lines.ts";
import { isTypeScript, parse } from "./syntax/parse.ts";

/** The top level, or the body of a function. Parameters run before a function is entered, so they belong outside it. */
export interface Unit {
  /** With the bodies of its own functions left empty. */
  code: string;
  inner: Unit[];
}

export interface Outline {
  top: Unit;
  /** The unit that holds a range, and the range's place in that unit's syntax, which no change of layout moves. */
  locate(range: Range, isFunction: boolean): { unit: Unit; place: string };
}

interface PlacedUnit extends Unit {
  inner: PlacedUnit[];
  start: number;
  bodyStart: number;
  end: number;
  /** Where each of its own nodes starts. Their ends would move with a semicolon. */
  starts: number[];
}

/** Comments that a compiler or a test runner acts on. */
const PRAGMA = /@(?:jsx|jest-|vitest-|vite-|ts-|flow|module-tag)|[#@]__[A-Z_]+__|webpack[A-Z]|^\/\s*<reference/;
/** Calls that take effect as the module is compiled or loaded, in whichever function they stand. */
const HOISTED_CALL = /^(?:import\s*\(|import\.meta\.glob|vi(?:test)?\.(?:mock|unmock|hoisted)\b)/;
const EMPTY_BODY: t.BlockStatement = { type: "BlockStatement", body: [], directives: [] };

const load = createRequire(import.meta.url);

/** Throws for a text that cannot be parsed. */
export function outline(source: string, path: string): Outline {
  const traverse: typeof import("@babel/traverse").default = load("@babel/traverse").default;
  const generate: typeof import("@babel/generator").default = load("@babel/generator").default;
  const print = (node: t.Node): string => generate(node, { minified: true, comments: false }).code;
  const tree = parse(source, path);
  const top = newUnit(0, 0, source.length);
  const open = [top];
  const hoisted = (tree.comments ?? []).flatMap(({ value }) => (PRAGMA.test(value) ? value.trim() : []));
  const values = new Set<string>();

  traverse(tree, {
    noScope: true,
    enter(at) {
      const { node, parent } = at;
      const [start, end] = [node.start as number, node.end as number];
      if (isBody(at)) {
        const unit = newUnit(parent.start as number, (node.extra?.parenStart ?? start) as number, parent.end as number);
        open[0].inner.push(unit);
        open.unshift(unit);
      }
      if (node.type !== "Program") open[0].starts.push(start);
      if (node.type === "JSXText") node.value = source.slice(start, end).replace(/[ \t]*[\r\n][ \t\r\n]*/g, "\n");
      else if (node.type === "CallExpression" && HOISTED_CALL.test(source.slice(start, start + 20))) {
        hoisted.push(node.arguments.slice(0, 1).map(print).join());
      } else if (isValue(at)) values.add((node as t.Identifier).name);
    },
    exit(at) {
      if (!isBody(at)) return;
      close(open.shift() as PlacedUnit, print(at.node));
      (at.parent as t.Function).body = EMPTY_BODY;
    },
  });
  // TypeScript drops an import that is used as no value, so a function's body decides whether a module is loaded.
  const kept = isTypeScript(path) ? tree.program.body.filter((each) => importsAny(each, values)) : [];
  close(top, JSON.stringify([print(tree.program), hoisted, kept.map(print)]));
  const lines = new Lines(source);
  return { top, locate: (range, isFunction) => locate(top, lines, range, isFunction) };
}

function newUnit(start: number, bodyStart: number, end: number): PlacedUnit {
  return { code: "", inner: [], start, bodyStart, end, starts: [] };
}

function close(unit: PlacedUnit, code: string): void {
  unit.code = code;
  unit.starts.sort((a, b) => a - b);
  unit.inner.sort((a, b) => a.bodyStart - b.bodyStart);
}

function isBody({ key, parentPath }: NodePath): boolean {
  return key === "body" && parentPath?.isFunction() === true;
}

function isValue(at: NodePath): boolean {
  const { type } = at.node;
  if (type !== "Identifier" && type !== "JSXIdentifier") return false;
  const inType = /^(?:TSTypeReference|TSTypeQuery|TSQualifiedName|TSExpressionWithTypeArguments)$/.test(at.parent.type);
  return !inType && (at as { isReferencedIdentifier(): boolean }).isReferencedIdentifier();
}

function importsAny(node: t.Statement, names: Set<string>): boolean {
  return node.type === "ImportDeclaration" && node.specifiers.some(({ local }) => names.has(local.name));
}

function locate(top: PlacedUnit, lines: Lines, range: Range, isFunction: boolean): ReturnType<Outline["locate"]> {
  const start = lines.startOf(range.line) + range.column;
  const end = lines.startOf(range.endLine) + range.endColumn;
  let unit = top;
  for (;;) {
    const inner = unit.inner[firstIndex(unit.inner, (each) => each.end >= end)];
    if (inner === undefined || start < (isFunction && inner.end === end ? inner.start : inner.bodyStart)) break;
    unit = inner;
  }
  const nodesBefore = (offset: number): number => firstIndex(unit.starts, (each) => each >= offset);
  return { unit, place: `${nodesBefore(start)} ${nodesBefore(end)}` };
}
