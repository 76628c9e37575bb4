// Wording that several outputs share.
import { counted, type PointKind } from "@outedge/data";
import type { Report } from "./model.ts";

export const KIND_NAMES: Record<PointKind, string> = {
  function: "functions",
  statement: "statements",
  branch: "branches",
  "out-edge": "out-edges",
};

/** `Excluded: 3 points and 1 whole file`, or nothing if nothing was. */
export function describeExcluded({ excluded, excludedFiles }: Report): string[] {
  const parts = [];
  if (excluded > 0) parts.push(counted(excluded, "point"));
  if (excludedFiles.length > 0) parts.push(counted(excludedFiles.length, "whole file"));
  return parts.length > 0 ? [`Excluded: ${parts.join(" and ")}`] : [];
}
