// The tests in our own export: one list of them, and for each point their positions in that list.
import type { CountedPoint } from "@outedge/data";
import type { FileReport } from "../model.ts";
import { type Visitor, visitorsOf } from "../tests.ts";

export class TestList {
  readonly tests: Visitor[] = [];
  private readonly byName = new Map<string, number>();
  private readonly byVisitor = new Map<Visitor, number>();

  pointsOf({ points, tests }: FileReport): Array<CountedPoint & { tests?: number[]; threwIn?: number[] }> {
    if (tests === undefined) return points;
    return visitorsOf(points, tests).map(({ visited, threw }, at) => ({
      ...points[at],
      tests: visited.map((visitor) => this.positionOf(visitor)),
      threwIn: threw.length > 0 ? threw.map((visitor) => this.positionOf(visitor)) : undefined,
    }));
  }

  private positionOf(visitor: Visitor): number {
    const known = this.byVisitor.get(visitor);
    if (known !== undefined) return known;
    const name = JSON.stringify(visitor);
    const position = this.byName.get(name) ?? this.tests.push(visitor) - 1;
    this.byName.set(name, position);
    this.byVisitor.set(visitor, position);
    return position;
  }
}
