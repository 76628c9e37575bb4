// Tests replace the disk with a mock. Our own work must neither read from that nor show up in it. Needs Node.
import fs from "node:fs";

type Functions = Record<string, unknown>;

/** A function through which Node reaches the disk, as it was before any test. */
interface Original {
  owner: Functions;
  name: string;
  value: unknown;
}

/** On `process`, because several copies of this module may be loaded, and only the first comes early enough. */
const ORIGINALS = Symbol.for("outedge.disk");

function remembered(): Original[] | undefined {
  return (process as { [ORIGINALS]?: Original[] })[ORIGINALS];
}

/** Call it before the program starts. */
export function rememberRealDisk(): void {
  if (remembered()) return;
  const originals: Original[] = [];
  Object.defineProperty(process, ORIGINALS, { value: originals, configurable: true });
  const remember = (owner: Functions, isWanted: (name: string) => boolean): void => {
    for (const name of Object.keys(owner).filter(isWanted)) originals.push({ owner, name, value: owner[name] });
  };
  // Only these: the getters among the rest would each load a part of Node.
  remember(fs, (name) => name.endsWith("Sync"));
  // mock-fs replaces what lies beneath `fs`. Asking for that is deprecated, so we wait until the mock asks.
  const internals = process as unknown as { binding?(name: string): Functions };
  const { binding: find } = internals;
  if (find === undefined) return;
  internals.binding = function binding(name) {
    const found = find.call(this, name);
    const isNew = name === "fs" && originals.every(({ owner }) => owner !== found);
    if (isNew) remember(found, (key) => typeof found[key] === "function");
    return found;
  };
}

let isOnRealDisk = false;

/** Takes any mocks away for as long as `act` runs, which must do all its work at once. */
export function onRealDisk<Result>(act: () => Result): Result {
  if (isOnRealDisk) return act();
  const replaced = remembered()?.filter(({ owner, name, value }) => owner[name] !== value) ?? [];
  const mocks = replaced.map(({ owner, name }) => owner[name]);
  for (const { owner, name, value } of replaced) Reflect.set(owner, name, value);
  isOnRealDisk = true;
  try {
    return act();
  } finally {
    isOnRealDisk = false;
    for (const [at, { owner, name }] of replaced.entries()) Reflect.set(owner, name, mocks[at]);
  }
}
