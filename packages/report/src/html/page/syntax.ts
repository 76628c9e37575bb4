// Syntax colours, as one number for each character.
import jsTokens from "js-tokens";
import { colourMarkup } from "./markup-syntax.ts";

/** The CSS class of each number. */
export const SYNTAX = ["", "keyword", "string", "number", "comment", "callee", "type"] as const;
type Syntax = (typeof SYNTAX)[number];

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const RESERVED = words(`await break case catch class const continue debugger default delete do else enum export extends
  finally for function if import in instanceof let new return static super switch this throw try typeof var void while
  with yield`);
/** Keywords only when a name or a value follows on the line: `type` is as often a variable. */
const CONTEXTUAL = words(`abstract as asserts async declare from get implements infer interface is keyof namespace of
  override private protected public readonly satisfies set type using`);
const CONSTANTS = words("true false null undefined NaN Infinity");
const TYPES = words("any bigint boolean never number object string symbol unknown");

const BY_TOKEN: Record<string, Syntax | undefined> = {
  StringLiteral: "string",
  NoSubstitutionTemplate: "string",
  TemplateHead: "string",
  TemplateMiddle: "string",
  TemplateTail: "string",
  RegularExpressionLiteral: "string",
  JSXString: "string",
  JSXIdentifier: "type",
  NumericLiteral: "number",
  MultiLineComment: "comment",
  SingleLineComment: "comment",
  HashbangComment: "comment",
};

export function colourSyntax(text: string, path: string): Uint8Array {
  const colours = new Uint8Array(text.length);
  const isComponent = /\.(?:vue|svelte)$/.test(path);
  // In a .ts file, `<T>(x) => x` is no JSX.
  const jsx = isComponent ? /\slang=.[jt]sx/.test(text) : !/\.[cm]?ts$/.test(path);
  const fill = (syntax: Syntax, start: number, end: number): void =>
    void colours.fill(SYNTAX.indexOf(syntax), start, end);
  const code = (from: number, to?: number): number => {
    let start = from;
    let depth = 0;
    for (const { type, value } of jsTokens(text.slice(from, to), { jsx })) {
      if (value === "{") depth++;
      if (value === "}" && --depth < 0 && to === undefined) break;
      const end = start + value.length;
      const syntax = type === "IdentifierName" ? classifyName(value, text, start) : BY_TOKEN[type];
      if (syntax) fill(syntax, start, end);
      start = end;
    }
    return start;
  };
  try {
    if (isComponent) colourMarkup(text, path.endsWith(".vue"), { fill, code });
    else code(0, text.length);
  } catch {
    // A string of many megabytes overflows the tokenizer's regular expressions. The rest stays plain.
  }
  return colours;
}

function classifyName(name: string, text: string, start: number): Syntax {
  const after = text.slice(start + name.length, start + name.length + 4);
  const called = after[0] === "(";
  if (text[start - 1] === "." && text[start - 2] !== ".") return called ? "callee" : "";
  if (RESERVED.has(name) || (CONTEXTUAL.has(name) && /^ (?!(?:as|in|of) )[\w$#"'({[*]/.test(after))) return "keyword";
  if (CONSTANTS.has(name)) return "number";
  if (called) return "callee";
  return TYPES.has(name) || /^\$?[A-Z]/.test(name) ? "type" : "";
}
