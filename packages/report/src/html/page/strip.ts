// The strip in the margin that shows where in the file the misses are.
import { element, link } from "./dom.ts";
import type { AnnotatedSource } from "./source.ts";

/** More ticks than this could not be told apart on a screen. */
const SLOTS = 400;
/** Where several lines share a slot, the last of these is shown. */
const RANKS = ["partial", "missed", "never-returned"];

export function drawStrip({ starts, lines, misses }: AnnotatedSource): HTMLElement {
  const length = starts.length - 1;
  const count = Math.min(length, SLOTS);
  const slots = new Map<number, { line: number; kind: string }>();
  const add = (line: number, kind: string): void => {
    const slot = Math.floor(((line - 1) * count) / length);
    if (RANKS.indexOf(kind) > RANKS.indexOf(slots.get(slot)?.kind ?? "")) slots.set(slot, { line, kind });
  };
  for (const [line, { state }] of lines) add(line, state);
  for (const { line, kind } of misses) add(line, kind);

  const strip = element("div", "strip");
  // The keys for the next and previous miss do the same for those who do not point.
  strip.setAttribute("aria-hidden", "true");
  for (const [slot, { line, kind }] of slots) {
    const tick = strip.appendChild(link(`#L${line}`, kind));
    tick.tabIndex = -1;
    tick.title = `Line ${line}`;
    tick.style.top = `${(slot * 100) / count}%`;
    tick.style.height = `${100 / count}%`;
  }
  return strip;
}
