// Visited points over all points, and how that is shown.
import { type CountedPoint, POINT_KINDS, type PointKind } from "@outedge/data";

export interface Figure {
  visited: number;
  total: number;
}

export interface Figures extends Figure {
  kinds: Record<PointKind, Figure>;
  /** Points that attributes and exhaustiveness checks took away. They are in no other figure. */
  excluded: number;
}

export type Colour = "green" | "yellow" | "red";

export function countPoints(points: Iterable<CountedPoint>, excluded = 0): Figures {
  const kinds = Object.fromEntries(POINT_KINDS.map((kind) => [kind, { visited: 0, total: 0 }])) as Figures["kinds"];
  const figures: Figures = { visited: 0, total: 0, kinds, excluded };
  for (const { kind, count } of points) {
    const visited = count > 0 ? 1 : 0;
    addFigure(figures, visited, 1);
    addFigure(kinds[kind], visited, 1);
  }
  return figures;
}

export function sumFigures(parts: Iterable<Figures>): Figures {
  const sum = countPoints([]);
  for (const part of parts) {
    addFigure(sum, part.visited, part.total);
    for (const kind of POINT_KINDS) addFigure(sum.kinds[kind], part.kinds[kind].visited, part.kinds[kind].total);
    sum.excluded += part.excluded;
  }
  return sum;
}

export function missesOf({ visited, total }: Figure): number {
  return total - visited;
}

/** Rounded down to two decimals, so that 100 means no miss. With no points it is 100. */
export function percentage({ visited, total }: Figure): number {
  return total === 0 ? 100 : Math.floor((visited * 10_000) / total) / 100;
}

export function colour(figure: Figure): Colour {
  const percent = percentage(figure);
  if (percent >= 80) return "green";
  return percent >= 60 ? "yellow" : "red";
}

/** `82.00%` */
export function formatPercentage(figure: Figure): string {
  return `${percentage(figure).toFixed(2)}%`;
}

/** `41/50 (82.00%)` */
export function formatFigure(figure: Figure): string {
  return `${figure.visited}/${figure.total} (${formatPercentage(figure)})`;
}

function addFigure(sum: Figure, visited: number, total: number): void {
  sum.visited += visited;
  sum.total += total;
}
