// A call to `fail` has no out-edge, and an arm that calls `unreachable` has no points: no test could visit them.
export function fail(why: string): never {
  throw new Error(why);
}

export function unreachable(value: never): never {
  throw new Error(`unexpected ${JSON.stringify(value)}`);
}
