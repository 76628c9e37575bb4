// HTML in which every value is text unless it is already markup.
import { escapeUTF8 } from "entities/escape";
import { splitQuotes } from "./wording.ts";

export interface Markup {
  html: string;
}

type Value = Markup | string | number | false | undefined | Value[];

/** Line breaks in the template only lay out this code, and are dropped with their indentation. */
export function html(template: TemplateStringsArray, ...values: Value[]): Markup {
  // Concatenation, unlike `join`, does not copy a whole source at each level of nesting.
  return { html: template.reduce((all, part, at) => all + part.replace(/\n\s*/g, "") + render(values[at]), "") };
}

function render(value: Value): string {
  if (value === undefined || value === false) return "";
  if (Array.isArray(value)) return value.map(render).join("");
  return typeof value === "object" ? value.html : escapeUTF8(String(value));
}

/** The content of a `pre`, with every column in its place: a browser drops a first line break, and any NUL. */
export function preformatted(text: string): Markup {
  // Only `&` and `<` mean anything here, and over whole sources this is several times as fast as the general escape.
  return { html: `\n${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("\0", "\ufffd")}` };
}

/** With no `<` in it, nothing in the data can end the element. */
export function dataBlock(data: unknown): Markup {
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return html`<script type="application/json" id="data">${{ html: json }}</script>`;
}

export function sentence(words: string): Markup {
  const [before, quoted, after] = splitQuotes(words);
  return html`${before}${quoted !== "" && html`<code>${quoted}</code>`}${after}`;
}
