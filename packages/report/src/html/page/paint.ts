// The exact ranges that were missed or excluded, as one number for each character.
import type { FileData } from "../page-data.ts";
import type { PagePoint } from "./points.ts";

/** The CSS class of each number. */
export const PAINT = ["", "unrun", "untaken", "unreturned", "dimmed"] as const;
type Paint = (typeof PAINT)[number];

/** An inner point overrules an outer one: a `case` that never matched may hold statements that were fallen into. */
export function paintRanges(length: number, points: PagePoint[], { exclusions }: FileData): Uint8Array {
  const paints = new Uint8Array(length);
  // Of two points with one range, such as an initialiser that ran and its call that threw, the miss is painted last.
  for (const point of points.toSorted((a, b) => a.start - b.start || b.end - a.end || b.count - a.count)) {
    const paint = paintOf(point, PAINT[paints[point.start]]);
    if (paint !== undefined) paints.fill(PAINT.indexOf(paint), point.start, point.end);
  }
  for (const { dimmed } of exclusions) {
    if (dimmed) paints.fill(PAINT.indexOf("dimmed"), dimmed[0], dimmed[0] + dimmed[1]);
  }
  return paints;
}

function paintOf({ form, count, reached }: PagePoint, beneath: Paint): Paint | undefined {
  if (count > 0) {
    // The arguments of a call that never returned are part of it, but the body of a callback is not.
    return beneath === "" || (beneath === "unreturned" && form !== "function") ? undefined : "";
  }
  if (reached > 0) return "unreturned";
  // These arms have no text of their own. They stand on an `if`, an operator or an operand, which did run.
  return beneath !== "unrun" && /^(?:missing-else|right-skipped|chain-|operand-)/.test(form) ? "untaken" : "unrun";
}
