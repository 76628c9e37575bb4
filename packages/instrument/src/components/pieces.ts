// Parses the pieces of code in a component, into trees whose offsets are those of the whole file.
import type * as t from "@babel/types";
import { InputError, isInputError } from "@outedge/data";
import { Lines } from "../syntax/lines.ts";
import type { Span } from "../syntax/nodes.ts";
import { parse } from "../syntax/parse.ts";

export interface Piece extends Span {
  /** The code as the compiler reads it, where HTML's character references stand for some of it. */
  decoded?: string;
}

export class Pieces {
  readonly source: string;
  /** Those of the code and those of the markup, in no order. */
  readonly comments: t.Comment[] = [];
  /** The ending that the code would have in a file of its own. */
  language = "js";
  private readonly path: string;

  constructor(source: string, path: string) {
    this.source = source;
    this.path = path;
  }

  /** `before` and `after` make a program of a piece that is less than one. */
  statements(piece: Piece, before = "", after = ""): t.Statement[] {
    const written = this.source.slice(piece.start, piece.end);
    const code = piece.decoded ?? written;
    const name = `${this.path}.${this.language}`;
    let file: t.File;
    try {
      file = parse(before + code + after, name, "module");
    } catch (error) {
      throw isInputError(error) ? this.placed(error, name, piece.start - before.length) : error;
    }
    const offsets = code === written ? undefined : offsetsOfDecoded(written, code);
    const move = (offset: number): number =>
      piece.start + (offsets?.[offset - before.length] ?? offset - before.length);
    for (const node of nodesIn([file.program.body, file.comments])) {
      node.start = move(node.start as number);
      node.end = move(node.end as number);
      if (node.extra?.parenthesized) node.extra.parenStart = move(node.extra.parenStart as number);
    }
    this.comments.push(...(file.comments ?? []));
    return file.program.body;
  }

  expression(piece: Piece): t.Expression {
    const [statement] = this.statements(piece, "(", "\n)");
    return (statement as t.ExpressionStatement).expression;
  }

  parameters(piece: Piece): t.Node[] {
    const [statement] = this.statements(piece, "(", "\n)=>{}");
    return ((statement as t.ExpressionStatement).expression as t.ArrowFunctionExpression).params;
  }

  /** `<!-- … -->`, which can hold an attribute. */
  markupComment({ start, end }: Span): void {
    this.comments.push({ type: "CommentBlock", value: this.source.slice(start + 4, end - 3), start, end });
  }

  syntaxError(offset: number, what: string): InputError {
    const place = new Lines(this.source).describe(this.path, offset);
    const fault = what.replace(/\.?(?:\n[\s\S]*)?$/, "");
    return new InputError(
      `${place}: syntax error: ${fault}; correct it, or leave the file out with the "exclude" setting`,
    );
  }

  /** The parser counted lines and columns from `start`. */
  private placed({ message }: Error, name: string, start: number): InputError {
    const first = new Lines(this.source).range(start, start);
    const rest = message.slice(name.length).replace(/^:(\d+):(\d+)/, (_all, line, column) => {
      return `:${first.line + Number(line) - 1}:${Number(column) + (line === "1" ? first.column : 0)}`;
    });
    return new InputError(this.path + rest);
  }
}

/** Each node once, in no order. */
function nodesIn(root: unknown): Set<t.Node> {
  const nodes = new Set<t.Node>();
  const pending = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    const isNode = typeof (value as t.Node | undefined)?.type === "string";
    if (isNode) nodes.add(value as t.Node);
    if (isNode || Array.isArray(value)) for (const part of Object.values(value as object)) pending.push(part);
  }
  return nodes;
}

/** For each offset in the decoded text, that in the written one: `&amp;` is one character there, and five here. */
function offsetsOfDecoded(written: string, decoded: string): number[] {
  const offsets: number[] = [];
  const reference = /&#?\w+;/y;
  let at = 0;
  for (const character of decoded) {
    reference.lastIndex = at;
    const [name] = reference.exec(written) ?? [];
    // In `a&&b;`, nothing has the name `b`.
    const isDecoded = name !== undefined && !decoded.startsWith(name, offsets.length);
    for (let unit = 0; unit < character.length; unit++) offsets.push(at);
    at += isDecoded ? name.length : character.length;
  }
  return [...offsets, at];
}
