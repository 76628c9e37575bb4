// Which counters the remaining points need, and the formula from those counters to each count.
import type { Formula } from "@outedge/data";
import { type Count, type Counter, NO_COUNT, type Plan, ZERO } from "../points/plan.ts";

export interface NumberedCounter {
  counter: Counter;
  index: number;
}

/** `wanted` are the counts that a data file holds, in its order. Index 0 is a counter that never runs. */
export function numberCounters({ counts }: Plan, wanted: Count[]): { counters: NumberedCounter[]; formula: Formula } {
  const needed = new Uint8Array(counts.length);
  for (const count of wanted) needed[count] = 1;
  // Whatever a count refers to was planned before it, so one pass backwards finds them all.
  for (let count = counts.length - 1; count > ZERO; count--) {
    if (needed[count] === 0) continue;
    const node = counts[count];
    if ("sign" in node) {
      needed[node.left] = 1;
      needed[node.right] = 1;
    } else if (node.requires !== NO_COUNT) {
      needed[node.requires] = 1;
    }
  }
  const indexes = new Int32Array(counts.length);
  const counters: NumberedCounter[] = [];
  for (let count = 1; count < counts.length; count++) {
    const node = counts[count];
    if (needed[count] === 1 && !("sign" in node))
      indexes[count] = counters.push({ counter: node, index: counters.length + 1 });
  }
  const derived: number[] = [];
  for (let count = 1; count < counts.length; count++) {
    const node = counts[count];
    if (needed[count] === 0 || !("sign" in node)) continue;
    indexes[count] = counters.length + 1 + derived.length / 2;
    derived.push(indexes[node.left], node.sign * indexes[node.right]);
  }
  return { counters, formula: { derived, counts: wanted.map((count) => indexes[count]) } };
}
