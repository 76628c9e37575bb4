// The counts that Vitest's workers hand over.
import { addAll, applyFormula, type Formula, type Tally } from "@outedge/data";
import type { Visits } from "@outedge/runtime";

/** Counts by table. */
type Sums = Map<string, number[]>;

export class Tallies {
  private readonly byTest = new Map<string, Sums>();
  private readonly tables = new Map<string, string>();
  private readonly formulas = new Map<string, Formula>();

  /** In watch mode `test` names the test file, so that running it again can replace its share. */
  addVisits(test: string, all: Visits[]): void {
    const tallies = all.map(({ table, formula, size, counted }) => {
      const values = new Array<number>(size).fill(0);
      for (let at = 0; at < counted.length; at += 2) values[counted[at]] = counted[at + 1];
      if (!this.formulas.has(formula)) this.formulas.set(formula, JSON.parse(formula));
      return { table, counts: applyFormula(this.formulas.get(formula) as Formula, values) };
    });
    this.add(test, tallies);
  }

  add(test: string, tallies: Tally[]): void {
    const sums: Sums = this.byTest.get(test) ?? new Map();
    this.byTest.set(test, sums);
    for (const { table, counts } of tallies) {
      // One copy of each table, however many test files hand it over.
      if (!this.tables.has(table)) this.tables.set(table, table);
      addTo(sums, this.tables.get(table) as string, counts);
    }
  }

  forgetTests(isOutdated: (test: string) => boolean): void {
    for (const test of this.byTest.keys()) if (isOutdated(test)) this.byTest.delete(test);
  }

  forgetTables(isOutdated: (table: string) => boolean): void {
    for (const table of [...this.tables.keys()].filter(isOutdated)) {
      this.tables.delete(table);
      for (const sums of this.byTest.values()) sums.delete(table);
    }
  }

  total(): Tally[] {
    const total: Sums = new Map();
    for (const sums of this.byTest.values()) for (const [table, counts] of sums) addTo(total, table, counts);
    return Array.from(total, ([table, counts]) => ({ table, counts }));
  }
}

function addTo(sums: Sums, table: string, counts: number[]): void {
  const sum = sums.get(table);
  if (sum === undefined) sums.set(table, [...counts]);
  else addAll(sum, counts);
}
