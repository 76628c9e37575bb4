// Compares two versions of a module: which of its counts still hold, and where each stands in the new version.
import { type CountedPoint, fromTally, type Range } from "@outedge/data";
import { isScript, type Outline, outline, type Unit } from "@outedge/instrument";
import type { ModuleRecord } from "./record.ts";

export interface Difference {
  /** For each position in the old counts, that in the new; nothing for one in a function that has changed. */
  moves: Array<number | undefined>;
  /** Some function has changed. */
  touchesCode: boolean;
  /** The old points. */
  points: CountedPoint[];
}

/** A position in a source's counts. `key` is the same for the same point in another layout. */
interface Slot {
  position: number;
  key: string;
  isEntry: boolean;
}

/** Nothing if the change can matter to whatever loads the module. */
export function compareModules(before: ModuleRecord, after: ModuleRecord): Difference | undefined {
  if (!isScript(before.path) || (before.table === undefined) !== (after.table === undefined)) return undefined;
  const [old, now] = [before, after].map(tryOutline);
  if (old === undefined || now === undefined) return undefined;
  const [oldSlots, newSlots] = [slotsOf(before, old), slotsOf(after, now)];
  let touchesCode = false;

  /** Pairs of positions, or nothing if the unit has changed. */
  const match = (a: Unit, b: Unit): Array<[number, number]> | undefined => {
    const [from = [], to = []] = [oldSlots.get(a), newSlots.get(b)];
    const isSame = a.code === b.code && from.length === to.length && from.every(({ key }, at) => key === to[at].key);
    if (!isSame) return undefined;
    const parts = [from.map(({ position }, at): [number, number] => [position, to[at].position])];
    for (const [at, inner] of a.inner.entries()) {
      const pairs = match(inner, b.inner[at]);
      if (pairs !== undefined) parts.push(pairs);
      // Nothing counts who enters a function that has no point, but they have all been in the code round it.
      else if (!oldSlots.get(inner)?.some(({ isEntry }) => isEntry)) return undefined;
      else touchesCode = true;
    }
    return parts.flat();
  };
  const pairs = match(old.top, now.top);
  if (pairs === undefined) return undefined;
  const moves: Difference["moves"] = [];
  for (const [from, to] of pairs) moves[from] = to;
  return { moves, touchesCode, points: before.table === undefined ? [] : fromTally({ table: before.table }).points };
}

function tryOutline({ text, path }: ModuleRecord): Outline | undefined {
  try {
    return outline(text, path);
  } catch {
    // Whatever loads it will say what is wrong with it.
    return undefined;
  }
}

function slotsOf({ table }: ModuleRecord, { locate }: Outline): Map<Unit, Slot[]> {
  const slots = new Map<Unit, Slot[]>();
  if (table === undefined) return slots;
  const { points, exclusions } = fromTally({ table });
  let position = 0;
  const add = (range: Range, what: string): void => {
    const isEntry = what === "function";
    const { unit, place } = locate(range, isEntry);
    const slot = { position: position++, key: `${what} ${place}`, isEntry };
    slots.get(unit)?.push(slot) ?? slots.set(unit, [slot]);
  };
  for (const point of points) add(point, point.form);
  for (const point of points) if (point.kind === "out-edge") add(point, "reached");
  for (const exclusion of exclusions) {
    // The count of any other is always 0.
    if (exclusion.scope === "out-edge") add(exclusion, "returned");
    else position++;
  }
  return slots;
}
