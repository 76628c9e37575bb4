// The columns of the index: what each shows, and what it sorts by.
import { POINT_KINDS, type PointKind } from "@outedge/data";
import { colour, type Figure, formatPercentage, missesOf } from "../../figures.ts";
import { formatCount, kindHeading } from "../wording.ts";
import { element } from "./dom.ts";
import type { Totals } from "./rows.ts";

export interface Column {
  id: string;
  heading: string;
  /** Lowest for what most needs a test, so that the first click on a heading puts that on top. */
  rank(row: Totals): number;
  /** Whether the lowest rank is the highest number shown. */
  reversed?: boolean;
  draw(row: Totals): HTMLElement;
}

export const COLUMNS: Column[] = [
  { id: "coverage", heading: "Coverage", rank: share, draw: drawMeter },
  countColumn("unvisited", "Missed", missesOf),
  countColumn("returns", "Never returned", ({ neverReturned }) => neverReturned),
  ...POINT_KINDS.map(kindColumn),
];

function countColumn(id: string, heading: string, count: (row: Totals) => number): Column {
  return {
    id,
    heading,
    rank: (row: Totals): number => -count(row),
    reversed: true,
    draw: (row: Totals): HTMLElement => element("span", count(row) === 0 ? "none" : "some", formatCount(count(row))),
  };
}

function kindColumn(kind: PointKind): Column {
  return {
    id: kind,
    heading: kindHeading(kind),
    rank: ({ kinds }: Totals): number => share(kinds[kind]),
    draw({ kinds }: Totals): HTMLElement {
      const figure = kinds[kind];
      if (figure.total === 0) return element("span", "none", "–");
      const cell = element(
        "span",
        colour(figure),
        formatCount(figure.visited),
        element("small", "", `/${formatCount(figure.total)}`),
      );
      cell.title = formatPercentage(figure);
      return cell;
    },
  };
}

function drawMeter(figure: Figure): HTMLElement {
  const meter = Object.assign(element("progress", ""), { max: Math.max(figure.total, 1), value: figure.visited });
  meter.setAttribute("aria-hidden", "true");
  const cell = element(
    "div",
    figure.total === 0 ? "empty" : colour(figure),
    meter,
    element("b", "", formatPercentage(figure)),
  );
  cell.title = `${formatCount(figure.visited)} of ${formatCount(figure.total)} points`;
  return cell;
}

/** Not the rounded percentage, which ties; and what has no points comes after what is fully visited. */
function share({ visited, total }: Figure): number {
  return total === 0 ? 2 : visited / total;
}
