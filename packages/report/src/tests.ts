// Which tests visited each point of a source.
import { type PointKind, type Positions, type TestFileVisits, unpackPositions } from "@outedge/data";

/** A test, or with no `name` the part of a test file that is in no one test. */
export interface Visitor {
  file: string;
  name?: string;
  /** It is the loading of the test file's modules. */
  loading?: true;
}

export interface PointVisitors {
  visited: Visitor[];
  /** Those that got as far as a call or `await`, and never saw it complete. */
  threw: Visitor[];
}

/** For each point. All lists are in the order of `tests`, and share their visitors. */
export function visitorsOf(points: Array<{ kind: PointKind }>, tests: TestFileVisits[]): PointVisitors[] {
  const result = points.map((): PointVisitors => ({ visited: [], threw: [] }));
  // After the points come the counts of how often each out-edge was reached.
  const outEdges = result.filter((_, at) => points[at].kind === "out-edge");
  for (const [visitor, positions] of listVisitors(tests)) {
    for (const position of unpackPositions(positions)) {
      const outEdge = outEdges[position - points.length];
      if (position < points.length) result[position].visited.push(visitor);
      else if (outEdge && outEdge.visited.at(-1) !== visitor) outEdge.threw.push(visitor);
    }
  }
  return result;
}

function listVisitors(tests: TestFileVisits[]): Array<[Visitor, Positions]> {
  return tests.flatMap(
    ({ file, loading, shared, tests: named }): Array<[Visitor, Positions]> => [
      [{ file, loading: true }, loading],
      [{ file }, shared],
      ...named.map(([name, positions]): [Visitor, Positions] => [{ file, name }, positions]),
    ],
  );
}

/** `test/a.test.ts > fee > small`, or the test file alone. */
export function nameVisitor({ file, name }: Visitor): string {
  return name === undefined ? file : `${file} > ${name}`;
}

/** Those that visited or reached any of some points, each once, by file and then by name. */
export function uniteVisitors(points: PointVisitors[]): Visitor[] {
  const all = new Set<Visitor>();
  for (const { visited, threw } of points) for (const visitor of [...visited, ...threw]) all.add(visitor);
  const key = ({ file, name, loading }: Visitor): string => `${file}\0${loading ? "" : `\0${name ?? ""}`}`;
  return [...all].sort((a, b) => (key(a) < key(b) ? -1 : 1));
}
