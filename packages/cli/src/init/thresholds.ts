// Another tool's thresholds, as rules of the gate.
import type { PointKind, Thresholds } from "@outedge/data";
import { asValues, type Values } from "./load.ts";

const KINDS: Record<string, PointKind> = {
  lines: "statement",
  statements: "statement",
  functions: "function",
  branches: "branch",
};

/** What nyc and c8 hold among their other settings. */
export const THRESHOLD_NAMES: string[] = [...Object.keys(KINDS), "100", "perFile"];

/** Takes Vitest's shape: numbers by kind, beside globs with numbers of their own. */
export function carryThresholds(values: Values, fromRoot: (glob: string) => string, notes: string[]): Thresholds {
  const thresholds: Thresholds = {};
  // Statements come last, and so win over lines.
  for (const [name, kind] of Object.entries(KINDS)) {
    if (values[name] === undefined) continue;
    const bar = Number(values[name]);
    if (isPercentage(bar)) thresholds.kinds = { ...thresholds.kinds, [kind]: bar };
    else if (bar < 0 && kind === "statement") thresholds.maxMisses = Math.floor(-bar);
    else notes.push(`the threshold for ${name}: ${JSON.stringify(values[name])} is no percentage`);
  }
  if (values[100]) thresholds.min = 100;
  if (values.perFile) thresholds.perFile = oneBarFor(values);
  if (values.autoUpdate) notes.push('autoUpdate: use "thresholds.baseline" and `outedge check --update-baseline`');
  for (const [glob, bars] of Object.entries(values)) {
    if (THRESHOLD_NAMES.includes(glob) || typeof bars !== "object") continue;
    const bar = oneBarFor(asValues(bars));
    if (bar === undefined) notes.push(`the thresholds for ${glob}: a glob takes a percentage`);
    else thresholds.globs = { ...thresholds.globs, [fromRoot(glob)]: bar };
  }
  return thresholds;
}

/** A file or a glob has one minimum, over all its points. */
function oneBarFor(bars: Values): number | undefined {
  return bars[100] ? 100 : [bars.statements, bars.lines, bars.functions, bars.branches].map(Number).find(isPercentage);
}

function isPercentage(bar: number): boolean {
  return bar >= 0 && bar <= 100;
}
