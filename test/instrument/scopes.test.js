// Our scopes are our own, for speed. Here @babel/traverse's are the judge, on every name that the walk meets.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import babelTraverse from "@babel/traverse";
import { globSync } from "tinyglobby";
import { afterAll, expect, test, vi } from "vitest";
import { analyse } from "../../packages/instrument/src/analyse.ts";
import { Walk } from "../../packages/instrument/src/points/walk.ts";
import { parse } from "../../packages/instrument/src/syntax/parse.ts";
import { checkout } from "../support/project.js";

const traverse = babelTraverse.default ?? babelTraverse;

afterAll(() => vi.restoreAllMocks());

/** The walk looks a name up only while its count is exact, so here nothing is allowed to end that. */
function ourBindings(source, path) {
  const found = new Map();
  for (const method of ["mayThrow", "forget", "join"]) vi.spyOn(Walk.prototype, method).mockReturnValue();
  vi.spyOn(Walk.prototype, "isSafe").mockImplementation((name, binding) => Boolean(found.set(name.start, binding)));
  analyse(source, join(checkout, path), path);
  vi.restoreAllMocks();
  return found;
}

/** A scope by where it ends, since Babel has one for a function and its body where we have two. */
function compare(source, path) {
  const ours = ourBindings(source, path);
  const differences = [];
  let compared = 0;
  traverse(parse(source, path), {
    Identifier({ node, scope, key }) {
      // In `{ a }` the key and the value are at one place.
      if (!ours.has(node.start) || key === "key") return;
      const [our, their] = [ours.get(node.start), scope.getBinding(node.name)];
      compared++;
      // Babel gives an ambient variable no binding.
      if (our?.isAmbient && their === undefined) return;
      const holds = (declared) => our.declaration.start <= declared.start && declared.end <= our.declaration.end;
      const scopeEnd = their?.path.isClassDeclaration()
        ? their.path.parentPath.scope.block.end
        : their?.scope.block.end;
      const isSame =
        our && their ? our.scope.node.end === scopeEnd && (our.reassigned || holds(their.identifier)) : our === their;
      if (!isSame) differences.push(`${path}:${node.loc.start.line}: ${node.name}`);
    },
  });
  return { compared, differences };
}

test.each([
  ["acorn", "node_modules/acorn/dist/acorn.mjs", 4000],
  ["our own sources", "packages/*/src/**/*.ts", 10_000],
])("in %s, each name means what Babel says", (_name, glob, atLeast) => {
  const paths = globSync(glob, { cwd: checkout, ignore: ["**/*.d.ts"] });
  const results = paths.map((path) => compare(readFileSync(join(checkout, path), "utf8"), path));
  expect(results.flatMap(({ differences }) => differences)).toEqual([]);
  expect(results.reduce((sum, { compared }) => sum + compared, 0)).toBeGreaterThan(atLeast);
});
