// A file's points as the page needs them: where each is marked, and what its count means.
import { FORMS, type PointForm } from "@outedge/data";
import type { FileData } from "../page-data.ts";
import { formatCount } from "../wording.ts";

export interface PagePoint {
  start: number;
  end: number;
  /** The character that bears its mark. */
  mark: number;
  form: PointForm;
  count: number;
  /** More than `count` for a call or `await` that did not always complete. */
  reached: number;
}

const VISITS: Record<PointForm, string> = {
  function: "called",
  statement: "ran",
  call: "returned",
  await: "completed",
  true: "condition true",
  false: "condition false",
  "missing-else": "condition false",
  "right-ran": "right side ran",
  "right-skipped": "right side skipped",
  case: "matched",
  default: "matched",
  catch: "caught",
  "default-value": "default value used",
  "list-item": "item rendered",
  "list-empty": "rendered with no items",
  pending: "rendered while pending",
  fulfilled: "rendered once fulfilled",
  rejected: "rendered once rejected",
  "chain-continued": "went on",
  "chain-cut": "cut the chain short",
  "operand-true": "operand true",
  "operand-false": "operand false",
};

export function readPoints({ forms, points }: FileData, text: string): PagePoint[] {
  return points.map(([start, length, number, count, reached = count]) => {
    const form = forms[number];
    const end = start + length;
    const last = end - characterLength(text, end - 2);
    return { start, end, mark: FORMS[form] === "out-edge" ? last : start, form, count, reached };
  });
}

/** In UTF-16 units: a mark must not cut a character in half. */
export function characterLength(text: string, at: number): number {
  return (text.codePointAt(at) as number) > 0xffff ? 2 : 1;
}

export function describeCount({ form, count, reached }: PagePoint): string {
  const times = (visits: number): string => (visits === 1 ? "once" : `${formatCount(visits)} times`);
  return `${VISITS[form]} ${times(count)}${reached > count ? `, reached ${times(reached)}` : ""}`;
}
