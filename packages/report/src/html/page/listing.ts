// The lines of a file, drawn in blocks so that a long one opens at once.
import { element } from "./dom.ts";
import { drawLine } from "./line.ts";
import type { AnnotatedSource } from "./source.ts";

export interface Listing {
  element: HTMLElement;
  length: number;
  /** Draws the line first if need be. */
  line(number: number): HTMLElement;
}

const BLOCK_LINES = 100;
const SLICE_MILLISECONDS = 12;

export function createListing(source: AnnotatedSource): Listing {
  const length = source.starts.length - 1;
  const listing = element("div", "listing");
  listing.style.setProperty("--digits", String(String(length).length));
  const undrawn = new Map<Element, () => void>();
  const draw = (block: Element): void => {
    undrawn.get(block)?.();
    undrawn.delete(block);
    observer.unobserve(block);
  };
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) if (isIntersecting) draw(target);
    },
    { rootMargin: "100%" },
  );
  for (let first = 1; first <= length; first += BLOCK_LINES) {
    const size = Math.min(BLOCK_LINES, length - first + 1);
    const block = listing.appendChild(element("div", "block"));
    block.style.setProperty("--lines", String(size));
    undrawn.set(block, () => block.append(...Array.from({ length: size }, (_, at) => drawLine(source, first + at))));
    observer.observe(block);
  }

  // The browser's own search finds only what is drawn, so all is drawn in the end, a slice at a time.
  const drawSlice = (): void => {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    for (const block of undrawn.keys()) {
      draw(block);
      if (performance.now() > deadline) break;
    }
    listing.setAttribute("aria-busy", String(undrawn.size > 0));
    if (undrawn.size > 0) setTimeout(drawSlice);
  };
  drawSlice();

  return {
    element: listing,
    length,
    line(number: number): HTMLElement {
      const block = listing.children[Math.floor((number - 1) / BLOCK_LINES)];
      draw(block);
      return block.children[(number - 1) % BLOCK_LINES] as HTMLElement;
    },
  };
}
