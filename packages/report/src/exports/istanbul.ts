// Istanbul's coverage-final.json.
import { resolve } from "node:path";
import type { CountedPoint, PointForm, Range } from "@outedge/data";
import type { FileReport, Report } from "../model.ts";
import { blocksOf, functionsOf } from "./parts.ts";

const BRANCH_TYPES: Partial<Record<PointForm, string>> = {
  call: "out-edge",
  await: "out-edge",
  true: "cond-expr",
  false: "cond-expr",
  "missing-else": "if",
  "right-ran": "binary-expr",
  "right-skipped": "binary-expr",
  case: "switch",
  default: "switch",
  catch: "catch",
  "default-value": "default-arg",
  "list-item": "if",
  "list-empty": "if",
  pending: "switch",
  fulfilled: "switch",
  rejected: "switch",
  "chain-continued": "optional-chain",
  "operand-true": "condition",
};

export function formatIstanbul({ root, files }: Report): string {
  const entries = files.map((file) => {
    const path = resolve(root, file.path);
    return [path, { path, ...fileCoverage(file) }];
  });
  return `${JSON.stringify(Object.fromEntries(entries))}\n`;
}

function fileCoverage(file: FileReport): object {
  const statements = file.points.filter(({ kind }) => kind === "statement");
  const functions = functionsOf(file);
  const blocks = blocksOf(file);
  return {
    statementMap: numbered(statements, location),
    fnMap: numbered(functions, ({ point, name }) => ({
      name,
      decl: location(point),
      loc: location(point),
      line: point.line,
    })),
    branchMap: numbered(blocks, ([first, ...others]) => ({
      type: BRANCH_TYPES[first.form],
      loc: location(first),
      locations: inOrder([first, ...others]).map(armLocation),
      line: first.line,
    })),
    s: numbered(statements, ({ count }) => count),
    f: numbered(functions, ({ point }) => point.count),
    b: numbered(blocks, (arms) => inOrder(arms).map(({ count }) => count)),
  };
}

/** Istanbul reads the second arm of an `if` as its `else`. A missing one lies at the keyword, ahead of the first. */
function inOrder(arms: CountedPoint[]): CountedPoint[] {
  return arms[0].form === "missing-else" ? arms.toReversed() : arms;
}

/**
 * An out-edge is at its last character. Istanbul merges blocks whose first arms have one range, as the arm and the
 * out-edge of `f()` in `a ? f() : b` would. For the same reason, an operand's outcomes are at its start, with no length.
 */
function armLocation(point: CountedPoint): object {
  if (point.form.startsWith("operand-")) return location({ ...point, endLine: point.line, endColumn: point.column });
  if (point.kind !== "out-edge") return location(point);
  return location({ ...point, line: point.endLine, column: point.endColumn - 1 });
}

function location({ line, column, endLine, endColumn }: Range): object {
  return { start: { line, column }, end: { line: endLine, column: endColumn } };
}

function numbered<Item>(items: Item[], show: (item: Item) => unknown): object {
  return Object.fromEntries(items.map((item, index) => [index, show(item)]));
}
