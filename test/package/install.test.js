import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };

// npm refuses the whole install over an optional peer out of range, even one that only builds the project's releases.
test("no version of a host stands in the way of installing", () => {
  const limited = Object.entries(manifest.peerDependencies).filter(([, range]) => range !== "*");
  expect(limited.map(([name]) => name)).toEqual([]);
});
