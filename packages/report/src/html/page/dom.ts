// Building the page from nodes and never from HTML, so that text stays text.
import { splitQuotes } from "../wording.ts";

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Array<Node | string>
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function link(href: string, className: string, ...children: Array<Node | string>): HTMLAnchorElement {
  return Object.assign(element("a", className, ...children), { href });
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function readData<Data>(): Data {
  return JSON.parse(byId("data").textContent);
}

export function sentence(words: string): Array<Node | string> {
  const [before, quoted, after] = splitQuotes(words);
  return quoted ? [before, element("code", "", quoted), after] : [words];
}

export function setPressed(button: HTMLElement, pressed: boolean): void {
  button.setAttribute("aria-pressed", String(pressed));
}
