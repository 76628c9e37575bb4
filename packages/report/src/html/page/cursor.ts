// The line or miss that the reader is at: moved by keys, by line links and by the strip.
import { counted } from "@outedge/data";
import { byId } from "./dom.ts";
import type { Listing } from "./listing.ts";
import type { Note } from "./source.ts";

export function followCursor(listing: Listing, misses: Note[]): void {
  const position = byId("position");
  let line = 0;
  let current: Note | undefined;

  const moveTo = (number: number, miss?: Note): HTMLElement => {
    line = number;
    current = miss;
    listing.element.querySelector(".current")?.classList.remove("current");
    const target = listing.line(number);
    target.classList.add("current");
    showPosition();
    return target;
  };
  const showPosition = (): void => {
    const all = misses.length === 0 ? "No misses" : counted(misses.length, "miss", "misses");
    position.textContent = current ? `Miss ${misses.indexOf(current) + 1} of ${misses.length}` : all;
  };
  const step = (order: Note[], isAhead: (miss: Note) => boolean, wanted: (miss: Note) => boolean): void => {
    if (!isInView(listing.element.querySelector(".current"))) {
      line = topLineInView();
      current = undefined;
    }
    const from = current ? order.indexOf(current) + 1 : order.findIndex(isAhead);
    const miss = order.find((each, at) => from >= 0 && at >= from && wanted(each)) ?? (order.find(wanted) as Note);
    const target = moveTo(miss.line, miss);
    const notes = target.querySelectorAll<HTMLElement>(".note");
    notes[misses.filter((each) => each.line === line).indexOf(miss)].focus({ preventScroll: true });
    target.scrollIntoView({ block: "center" });
    history.replaceState(null, "", `#L${line}`);
  };
  const followLink = (): void => {
    const number = Number(/^#L(\d+)$/.exec(location.hash)?.[1]);
    if (number >= 1 && number <= listing.length) moveTo(number).scrollIntoView({ block: "center" });
  };

  const offer = (id: string, order: Note[], ahead: (miss: Note) => boolean, wanted: (miss: Note) => boolean): void => {
    const button = byId<HTMLButtonElement>(id);
    button.disabled = !order.some(wanted);
    button.onclick = (): void => step(order, ahead, wanted);
  };
  const isBelow = (miss: Note): boolean => miss.line >= line;
  const isAbove = (miss: Note): boolean => miss.line < line;
  const neverReturned = ({ kind }: Note): boolean => kind === "never-returned";
  offer("next", misses, isBelow, () => true);
  offer("previous", misses.toReversed(), isAbove, () => true);
  offer("returns", misses, isBelow, neverReturned);
  const calls = misses.filter(neverReturned).length;
  byId("returns").hidden = calls === 0;
  byId("returns").prepend(`${calls} never returned `);

  // A click on a line's number names the line, and has no need to move the page under the pointer.
  listing.element.addEventListener("click", (event) => {
    if (!(event.target instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    moveTo(Number(event.target.dataset.text));
    history.replaceState(null, "", `#L${line}`);
  });
  addEventListener("hashchange", followLink);
  showPosition();
  followLink();
}

function isInView(line: Element | null): boolean {
  const box = line?.getBoundingClientRect();
  return box !== undefined && box.bottom > 0 && box.top < innerHeight;
}

/** 0 while the top of the page is in view. */
function topLineInView(): number {
  const belowBar = byId("bar").offsetHeight + 1;
  const line = document.elementsFromPoint(innerWidth / 2, belowBar).find((each) => each.matches(".line"));
  return Number(line?.id.slice(1) ?? 0);
}
