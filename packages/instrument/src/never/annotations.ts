// The types that a file declares for its variables, parameters and results: in TypeScript's syntax, or else in JSDoc.
import type * as t from "@babel/types";
import { firstIndex } from "../search.ts";
import { keyName, span, typeOf } from "../syntax/nodes.ts";
import { parseTypes } from "./parse-types.ts";

/** What may stand between a comment and the function or variable that it documents. */
const LEAD_IN = /^\s*(?:export\s+)?(?:default\s+)?(?:(?:const|let|var)\s+)?(?:[\w$.]+\s*[=:]\s*)?$/;
const LONGEST_LEAD_IN = 120;
/** The type's braces may nest once. */
const TAG = /@(type|param|returns?)\s*\{((?:[^{}]|\{[^{}]*\})*)\}\s*\[?([\w$.]*)/g;
/** Any other type is made of primitives. */
const MAY_TELL = /[A-Z]|never|asserts/;

export class Annotations {
  private readonly source: string;
  private readonly comments: t.Comment[];
  private readonly parsed = new Map<string, t.Node | undefined>();

  /** `comments` are those that may hold types. */
  constructor(source: string, comments: t.Comment[]) {
    this.source = source;
    this.comments = comments.filter(({ value }) => value.startsWith("*") && value.includes("{"));
  }

  /** For a variable's name, a field, or an assignment to one. */
  ofVariable(node: t.Node): t.Node | undefined {
    return typeOf(node) ?? this.tagged(node, "type");
  }

  ofParameter(name: t.Node, owner: t.Node): t.Node | undefined {
    return typeOf(name) ?? (name.type === "Identifier" ? this.tagged(owner, "param", keyName(name)) : undefined);
  }

  ofResult(node: t.Node): t.Node | undefined {
    const declared = (node as t.Function).returnType as t.TSTypeAnnotation | undefined;
    return declared?.typeAnnotation ?? typeOf(node) ?? this.tagged(node, "return");
  }

  private tagged(node: t.Node, tag: string, name?: string): t.Node | undefined {
    if (this.comments.length === 0) return undefined;
    const { start } = span(node);
    const comment = this.comments[firstIndex(this.comments, (each) => span(each).end > start) - 1];
    if (comment === undefined || start - span(comment).end > LONGEST_LEAD_IN) return undefined;
    if (!LEAD_IN.test(this.source.slice(span(comment).end, start))) return undefined;
    for (const [, kind, type, subject] of comment.value.matchAll(TAG))
      if (kind.startsWith(tag) && (name === undefined || subject === name)) return this.typeFrom(type);
    return undefined;
  }

  private typeFrom(text: string): t.Node | undefined {
    if (!this.parsed.has(text)) this.parsed.set(text, MAY_TELL.test(text) ? parseType(text) : undefined);
    return this.parsed.get(text);
  }
}

function parseType(text: string): t.Node | undefined {
  // Closure's `?T`, `!T`, `T=` and `Array.<T>`, and the stars that begin a comment's lines.
  const plain = text.replace(/^\s*[?!]|=\s*$|\.(?=<)|\n\s*\*/g, "");
  try {
    const { program, errors } = parseTypes(`type T = ${plain}`, "type.ts");
    return errors?.length ? undefined : (program.body[0] as t.TSTypeAliasDeclaration).typeAnnotation;
  } catch {
    return undefined;
  }
}
