// The data files of one commit repeat each source's table. It is read once; after that only the counts are added.
import { addAll, type Coverage, fromTally, splitLine } from "@outedge/data";

export class Repeats {
  /** By the table's text: how many counts go with it, and the sums of all its lines but the first. */
  private readonly tables = new Map<string, { size: number; sums?: number[] }>();

  /** False for a line that must be read in full: the first with its table, and any that may be damaged. */
  take(line: string): boolean {
    const tally = splitLine(line);
    if (tally === undefined) return false;
    const { table, counts } = tally;
    const known = this.tables.get(table);
    if (known === undefined) this.tables.set(table, { size: counts.length });
    if (known?.size !== counts.length) return false;
    if (known.sums === undefined) known.sums = counts;
    else addAll(known.sums, counts);
    return true;
  }

  /** The counts of every line that was taken. */
  total(): Coverage {
    return {
      sources: [...this.tables].flatMap(([table, { sums }]) => (sums ? fromTally({ table, counts: sums }) : [])),
    };
  }
}
