// Tests replace the disk with a mock. Our own work must neither read from that nor show up in it. Needs Node.
import fs from "node:fs";

type Functions = Record<string, unknown>;

/** The objects through which Node reaches the disk, each with its functions as they were before any test. */
const originals = new Map<Functions, Array<[name: string, original: unknown]>>();

/** Call it before the program starts. */
export function rememberRealDisk(): void {
  if (originals.size > 0) return;
  // Only these: the getters among the rest would each load a part of Node.
  remember(fs, (name) => name.endsWith("Sync"));
  // mock-fs replaces what lies beneath `fs`. Asking for that is deprecated, so we wait until the mock asks.
  const internals = process as unknown as { binding?(name: string): Functions };
  const { binding: find } = internals;
  if (find === undefined) return;
  internals.binding = function binding(name) {
    const found = find.call(this, name);
    if (name === "fs" && !originals.has(found)) remember(found, (key) => typeof found[key] === "function");
    return found;
  };
}

function remember(owner: Functions, isWanted: (name: string) => boolean): void {
  const names = Object.keys(owner).filter(isWanted);
  originals.set(
    owner,
    names.map((name) => [name, owner[name]]),
  );
}

/** Takes any mocks away for as long as `act` runs, which must do all its work at once. */
export function onRealDisk<Result>(act: () => Result): Result {
  const mocks: Array<[owner: Functions, name: string, mock: unknown]> = [];
  for (const [owner, functions] of originals) {
    for (const [name, original] of functions) {
      if (owner[name] === original) continue;
      mocks.push([owner, name, owner[name]]);
      Reflect.set(owner, name, original);
    }
  }
  try {
    return act();
  } finally {
    for (const [owner, name, mock] of mocks) Reflect.set(owner, name, mock);
  }
}
