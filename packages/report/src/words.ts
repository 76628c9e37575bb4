// Wording that several outputs share.
import type { PointKind } from "../../runtime/src/data.ts";
import type { Report } from "./model.ts";

export const KIND_NAMES: Record<PointKind, string> = {
  function: "functions",
  statement: "statements",
  branch: "branches",
  "out-edge": "out-edges",
};

/** `1 point`, `2 points` */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** `Excluded: 3 points and 1 whole file`, or nothing if nothing was. */
export function describeExcluded({ excluded, excludedFiles }: Report): string[] {
  const parts = [];
  if (excluded > 0) parts.push(counted(excluded, "point"));
  if (excludedFiles.length > 0) parts.push(counted(excludedFiles.length, "whole file"));
  return parts.length > 0 ? [`Excluded: ${parts.join(" and ")}`] : [];
}

const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Spells out the characters that would drive a terminal, end a line, reorder text or make XML ill-formed. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
