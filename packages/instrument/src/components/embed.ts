// Fits the text that counts into a component. The counters are made once, as the file loads, and most of the code that
// uses them cannot see the names declared there, so it is handed them through a global function.
import type { Span } from "../syntax/nodes.ts";
import type { Names } from "../text/support.ts";
import type { Wrapper } from "../text/wrappers.ts";

export interface Layout {
  /** Where the counters are made, between two texts that make room for that. */
  home: { at: number; before: string; after: string };
  /** Code that can see what is declared at `home`. */
  moduleScript: Span | undefined;
  /** Where code stands between quotes or `{{ }}`, and is read as HTML first. */
  markup: Span | undefined;
  additions: Array<Omit<Wrapper, "layer">>;
}

/**
 * A Vue template can name only a few globals, and of those this is the least likely to be shadowed or mocked.
 * To Svelte, a name that no script declares is not state, so a count never makes anything run again.
 */
const CARRIER = "decodeURI";

const MARKUP: Record<string, string> = { '"': "&quot;", "'": "&#39;", "}": " } " };
const OUTERMOST = -1;

export function embed(layout: Layout, { counters }: Names, written: Wrapper[], support: string): Wrapper[] {
  const { home, moduleScript, markup, additions } = layout;
  const isAtHome = ({ start, end }: Span): boolean => start === home.at && end === home.at;
  const first = written.filter(isAtHome).sort((a, b) => a.layer - b.layer);
  // A name or a reason in the table must not end the script.
  const declarations = `${first.map(({ open }) => open).join("")};${support.replaceAll("</", "<\\/")}`;
  const ownName = new RegExp(`${counters}\\w*`, "g");
  const declared = new Set(declarations.match(ownName));
  const handedOver = new Set<string>();
  const adapt = (text: string, where: Span): string => {
    if (isWithin(where, moduleScript)) return text;
    const reaching = text.replace(ownName, (name) => {
      if (!declared.has(name)) return name;
      handedOver.add(name);
      return `${CARRIER}.${name}`;
    });
    return isWithin(where, markup) ? reaching.replace(/["'}]/g, (sign) => MARKUP[sign]) : reaching;
  };
  const wrappers = written
    .filter((each) => !isAtHome(each))
    .map((each) => ({ ...each, open: adapt(each.open, each), close: adapt(each.close, each) }));
  const handOver = [...handedOver].map((name) => `${CARRIER}.${name}=${name};`).join("");
  const open = home.before + declarations + handOver + home.after;
  return [
    { start: home.at, end: Number.MAX_SAFE_INTEGER, layer: OUTERMOST, open, close: "" },
    ...additions.map((each) => ({ ...each, layer: OUTERMOST })),
    ...wrappers,
  ];
}

function isWithin({ start }: Span, outer: Span | undefined): boolean {
  return outer !== undefined && outer.start <= start && start <= outer.end;
}
