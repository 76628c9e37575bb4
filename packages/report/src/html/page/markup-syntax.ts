// Finds the tags, the strings and the code in a Vue or Svelte component.

export interface Painter {
  fill(syntax: "keyword" | "string" | "comment" | "callee" | "type", start: number, end: number): void;
  /** Colours code up to `end`, or else up to the `}` that closes it. Returns where it stopped. */
  code(start: number, end?: number): number;
}

const IN_TEXT = /<!--[\s\S]*?(?:-->|$)|<\/?[A-Za-z][^\s/>]*|\{\{?/g;
const IN_TAG = /[>{"']|[^\s=>{"'/]+/g;
const BLOCK_WORDS = /[#:/@](?:else if|\w+)|/y;
const DIRECTIVE = /^(?:v-|[:@#.])/;

export function colourMarkup(text: string, isVue: boolean, painter: Painter): void {
  const next = (pattern: RegExp, from: number): RegExpExecArray | null => {
    pattern.lastIndex = from;
    return pattern.exec(text);
  };
  const endOf = (closing: string, from: number): number => {
    const index = text.indexOf(closing, from);
    return index === -1 ? text.length : index;
  };
  const braces = (start: number): number => {
    const end = start + (next(BLOCK_WORDS, start)?.[0].length ?? 0);
    painter.fill("keyword", start, end);
    return painter.code(end);
  };
  /** From after the opening quote to after the closing one. In Svelte, a string can hold code. */
  const value = (quote: string, start: number): number => {
    let at = start;
    painter.fill("string", start - 1, start);
    while (at < text.length && text[at] !== quote) {
      if (text[at] === "{" && !isVue) at = braces(at + 1) + 1;
      else painter.fill("string", at, ++at);
    }
    painter.fill("string", at, at + 1);
    return at + 1;
  };
  const attributes = (start: number): number => {
    let isCode = false;
    let at = start;
    for (let found = next(IN_TAG, at); found; found = next(IN_TAG, at)) {
      const [token] = found;
      at = found.index + token.length;
      if (token === ">") return at;
      if (token === "{") at = braces(at);
      else if (token === '"' || token === "'") at = isCode ? painter.code(at, endOf(token, at)) + 1 : value(token, at);
      else {
        isCode = isVue && DIRECTIVE.test(token);
        painter.fill(isCode ? "keyword" : "callee", found.index, at);
      }
    }
    return text.length;
  };

  let at = 0;
  for (let found = next(IN_TEXT, at); found; found = next(IN_TEXT, at)) {
    const { 0: token, index } = found;
    at = index + token.length;
    if (token.startsWith("<!--")) painter.fill("comment", index, at);
    else if (token[0] === "<") {
      painter.fill("type", index + (token[1] === "/" ? 2 : 1), at);
      at = attributes(at);
      if (token === "<script") at = painter.code(at, endOf("</script", at));
      if (token === "<style") at = endOf("</style", at);
    } else if (!isVue) at = braces(index + 1);
    else if (token === "{{") at = painter.code(at, endOf("}}", at));
  }
}
