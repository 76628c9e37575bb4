// Reading attributes, ours and other tools', from comments.
import type { Comment } from "@babel/types";
import { type Exclusion, InputError } from "@outedge/data";
import { suggest } from "../suggest.ts";
import { type Span, span } from "../syntax/nodes.ts";

type Effect =
  | "off"
  | "on"
  | "no-return"
  | "always"
  | "file"
  /** The next statement, member or expression. */
  | "node"
  /** The next `lines` lines, as tools that count lines mean it. */
  | "lines"
  /** `v8 ignore next` is a line to Vitest 3 and a node to Vitest 4. */
  | "node-and-line"
  | "if"
  | "else"
  | "start"
  | "stop";

export interface Attribute extends Span {
  effect: Effect;
  /** As reports show it. */
  text: string;
  reason: string;
  lines: number;
}

/** Matches every source that has an attribute. */
export const MENTIONS_ATTRIBUTE: RegExp = /@coverage|(?:istanbul|[cv]8)\s+ignore|node:coverage/;

const OWN = /^[\s*/!]*@coverage(?=\s|$|:\s*(?:off|on|no-return|always|exclude))([\s\S]*)$/;
/** As one tag among the lines of a doc comment, where any other word after `@coverage` may be prose. */
const TAG = /^[ \t]*\*[ \t]*@coverage[ \t]+((?:off|on|no-return|always|exclude[-_]file)(?:[ \t]+--.*)?)[ \t]*$/m;
const HINT =
  /^[\s*/!]*(?:@preserve\s+)?((istanbul|c8|v8|node:coverage)\s+(?:ignore\s+(next|if|else|file|start|stop)|(disable|enable))\b(?:\s+(\d+)\b)?)([\s\S]*)$/;
const WORDS: Record<string, Effect> = {
  off: "off",
  on: "on",
  "no-return": "no-return",
  always: "always",
  "exclude-file": "file",
};

/** `describe` gives the place of an offset, for errors. */
export function readAttribute(comment: Comment, describe: (offset: number) => string): Attribute | undefined {
  const { start, end } = span(comment);
  const own = OWN.exec(comment.value) ?? TAG.exec(comment.value);
  if (own) {
    const [words, ...reason] = tidy(own[1].replace(/\n[\s*]*@\w[\s\S]*/, "")).split(/(?:^| )--(?: |$)/);
    const word = words === "exclude_file" ? "exclude-file" : words;
    if (Object.hasOwn(WORDS, word)) {
      return { start, end, effect: WORDS[word], text: `@coverage ${word}`, reason: reason.join(" -- "), lines: 0 };
    }
    const [first] = words.split(" ");
    const advice = Object.hasOwn(WORDS, first)
      ? `put " -- " between "${first}" and its reason`
      : suggest(words, Object.keys(WORDS));
    throw new InputError(`${describe(start)}: unknown attribute ${JSON.stringify(words)}; ${advice}`);
  }
  const hint = HINT.exec(comment.value);
  if (!hint) return undefined;
  const [, text, tool, word, toggle, count, rest] = hint;
  const reason = tidy(rest.replace("@preserve", "")).replace(/^(?:--|[-:])\s*/, "");
  return {
    start,
    end,
    effect: hintEffect(tool, word ?? toggle, count),
    text: tidy(text),
    reason,
    lines: Number(count ?? 1),
  };
}

/** For a file that cannot be parsed: an attribute that leaves it out, among the comments before its first token. */
export function leadingExclusion(source: string): Exclusion | undefined {
  for (const [, line, block] of source.matchAll(/\s*(?:#!.*|\/\/(.*)|\/\*([\s\S]*?)\*\/)/gy)) {
    const value = line ?? block ?? "";
    if (!/(?:exclude[-_]|ignore\s+)file(?:\s+--|\s*$|\s+@)/.test(value)) continue;
    const attribute = readAttribute({ type: "CommentBlock", value }, () => "");
    if (attribute?.effect !== "file") continue;
    const start = { line: 1, column: 0, endLine: 1, endColumn: 0, attributeLine: 1 };
    return { ...start, attribute: attribute.text, reason: attribute.reason, scope: "file", points: 0 };
  }
  return undefined;
}

function hintEffect(tool: string, word: string, count: string | undefined): Effect {
  if (word === "disable") return "start";
  if (word === "enable") return "stop";
  if (word !== "next") return word as Effect;
  if (tool === "istanbul") return "node";
  return tool === "v8" && count === undefined ? "node-and-line" : "lines";
}

/** On one line, without the stars of a block comment. */
function tidy(text: string): string {
  return text
    .replace(/^\s*\*+|\*+$/gm, "")
    .replace(/\s+/g, " ")
    .trim();
}
