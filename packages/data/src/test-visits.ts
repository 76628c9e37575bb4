// Which tests visited the points of a source. docs/format.md gives the layout.

/** A set of positions in a source's counts, as text. */
export type Positions = string;

/** What one test file visited in one source. */
export interface TestFileVisits {
  /** From the project root, with forward slashes. */
  file: string;
  /** While its modules loaded. */
  loading: Positions;
  /** After that, but in no one test: in `beforeAll`, or while tests overlapped. */
  shared: Positions;
  tests: Array<[name: string, visited: Positions]>;
}

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const BASE = 32;

/** `positions` ascend. Points that run together stand together, so what is written is the length of each gap and run. */
export function packPositions(positions: number[]): Positions {
  let text = "";
  const write = (length: number): void => {
    let rest = length;
    for (; rest >= BASE; rest >>>= 5) text += DIGITS[BASE + (rest % BASE)];
    text += DIGITS[rest];
  };
  for (let at = 0, last = 0; at < positions.length; ) {
    const first = positions[at];
    write(first - last);
    for (last = first; positions[at] === last; last++) at++;
    write(last - first);
  }
  return text;
}

export function unpackPositions(text: Positions): number[] {
  const positions: number[] = [];
  let next = 0;
  readLengths(text).forEach((length, index) => {
    if (index % 2 === 0) next += length;
    else for (let left = length; left > 0; left--) positions.push(next++);
  });
  return positions;
}

function readLengths(text: Positions): number[] {
  const lengths: number[] = [];
  let length = 0;
  let weight = 1;
  for (const character of text) {
    const digit = DIGITS.indexOf(character);
    length += (digit % BASE) * weight;
    weight *= BASE;
    if (digit >= BASE) continue;
    lengths.push(length);
    length = 0;
    weight = 1;
  }
  return lengths;
}

function unitePositions(a: Positions, b: Positions): Positions {
  if (a === "" || b === "" || a === b) return a || b;
  return packPositions([...new Set([...unpackPositions(a), ...unpackPositions(b)])].sort((x, y) => x - y));
}

/** Each test file and each test once, in the order of their names. */
export function uniteVisits(all: TestFileVisits[]): TestFileVisits[] {
  const files = new Map<string, { loading: Positions; shared: Positions; tests: Map<string, Positions> }>();
  for (const { file, loading, shared, tests } of all) {
    const sum = files.get(file) ?? { loading, shared, tests: new Map() };
    files.set(file, sum);
    sum.loading = unitePositions(sum.loading, loading);
    sum.shared = unitePositions(sum.shared, shared);
    for (const [name, visited] of tests) sum.tests.set(name, unitePositions(sum.tests.get(name) ?? "", visited));
  }
  return byName(files).map(([file, { loading, shared, tests }]) => ({ file, loading, shared, tests: byName(tests) }));
}

function byName<Value>(map: Map<string, Value>): Array<[string, Value]> {
  return [...map].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** `size` is the number of the source's counts. */
export function areVisits(value: unknown, size: number): value is TestFileVisits[] {
  const fits = (text: unknown): boolean =>
    typeof text === "string" &&
    /^[\w-]*$/.test(text) &&
    readLengths(text).reduce((sum, length) => sum + length, 0) <= size;
  const isTest = (test: unknown): boolean => Array.isArray(test) && typeof test[0] === "string" && fits(test[1]);
  const isFile = (each: TestFileVisits | null): boolean =>
    typeof each?.file === "string" &&
    fits(each.loading) &&
    fits(each.shared) &&
    Array.isArray(each.tests) &&
    each.tests.every(isTest);
  return Array.isArray(value) && value.every(isFile);
}
