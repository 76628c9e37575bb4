// Reads a file only for what it declares: a package's `.d.ts` file, or our own for the language's types.

import { Scope } from "../syntax/scopes.ts";
import type { Value } from "./facts.ts";
import { parseTypes } from "./parse-types.ts";
import { References } from "./references.ts";

/** Throws as `parseTypes` does. */
export function readDeclarations(source: string, file: string): Value {
  const tree = parseTypes(source, file);
  return new References({
    file,
    source,
    tree,
    scope: new Scope(tree.program, undefined, true),
    seen: undefined,
  }).finish();
}

/** As much of the standard library as leads from a collection or a promise to what it holds. */
const STANDARD = `
  type Each<T> = (visit: (item: T) => unknown) => unknown;
  type Keep<T> = (test: (item: T) => unknown) => T[];
  type Find<T> = (test: (item: T) => unknown) => T;
  interface Array<T> extends Iterable<T> {
    forEach: Each<T>; map: Each<T>; flatMap: Each<T>; some: Each<T>; every: Each<T>;
    filter: Keep<T>; find: Find<T>; findLast: Find<T>;
    at(): T; pop(): T; shift(): T; slice(): T[]; reverse(): T[]; toReversed(): T[];
  }
  interface Iterable<T> { [index: number]: T }
  interface Set<T> extends Iterable<T> { forEach: Each<T> }
  interface Map<K, T> { get(): T; forEach: Each<T>; values(): Iterable<T> }
  interface Promise<T> { "(awaited)": T; then: Each<T> }
  type ReadonlyArray<T> = T[];
  type ReadonlySet<T> = Set<T>;
  type ReadonlyMap<K, T> = Map<K, T>;
  type PromiseLike<T> = Promise<T>;
  type Record<K, T> = Iterable<T>;
  type Readonly<T> = T;
  type Required<T> = T;
  type Partial<T> = T;
  type NonNullable<T> = T;
`;

let standard: Value | undefined;

export function standardTypes(): Value {
  standard ??= readDeclarations(STANDARD, "standard.d.ts");
  return standard;
}
