// The counts of the points under the pointer.
import { FORMS } from "@outedge/data";
import { element } from "./dom.ts";
import { describeCount, type PagePoint } from "./points.ts";

const GAP = 6;

export function offerCounts(listing: HTMLElement, marks: Map<number, PagePoint[]>): void {
  const tooltip = document.body.appendChild(element("div", "tooltip"));
  tooltip.setAttribute("role", "tooltip");
  tooltip.hidden = true;
  addEventListener("mouseover", (event) => {
    const mark = event.target as HTMLElement;
    const points = listing.contains(mark) && marks.get(Number(mark.dataset.at));
    tooltip.hidden = !points;
    if (!points) return;
    tooltip.replaceChildren(
      ...points.map((point) => element("div", "", element("b", "", FORMS[point.form]), ` ${describeCount(point)}`)),
    );
    const { left, top } = mark.getBoundingClientRect();
    const rightmost = document.documentElement.clientWidth - tooltip.offsetWidth - GAP;
    tooltip.style.left = `${scrollX + Math.min(left, rightmost)}px`;
    tooltip.style.top = `${scrollY + top - tooltip.offsetHeight - GAP}px`;
  });
}
