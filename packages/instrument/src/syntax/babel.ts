// Babel's parser, less the lines and columns that it gives each node. We go by offsets, and they are 40% of a tree.
// This leans on Babel 7 setting `loc` by plain assignment. If it ever does not, trees are only larger.
import { createRequire } from "node:module";

type Parse = typeof import("@babel/parser").parse;

const load = createRequire(import.meta.url);

/** The parser does read a node's `loc` back, for the offsets in it. What it writes there, it also writes to the node. */
class OffsetsOnly {
  identifierName: string | undefined;
  private readonly node: { start: number; end: number };

  constructor(node: OffsetsOnly["node"]) {
    this.node = node;
  }

  get start(): object {
    return { line: 1, column: 0, index: this.node.start };
  }
  set start(_: object) {}

  get end(): object {
    return { line: 1, column: 0, index: this.node.end };
  }
  set end(_: object) {}
}

let own: Parse | undefined;

/** Loaded on first use: a run with a warm cache never parses. */
export function babelParser(): Parse {
  if (own !== undefined) return own;
  const { parse, isPrivate } = loadCopy();
  if (isPrivate) {
    Object.defineProperty(Object.getPrototypeOf(parse("")), "loc", {
      get() {
        return new OffsetsOnly(this);
      },
      set() {},
    });
  }
  own = parse;
  return parse;
}

/** A copy of our own, since the user's Babel may share the package. Not in a sandbox, whose cache cannot be changed. */
function loadCopy(): { parse: Parse; isPrivate: boolean } {
  const file = load.resolve("@babel/parser");
  const shared = load.cache[file];
  delete load.cache[file];
  const copy: { parse: Parse } = load(file);
  delete load.cache[file];
  const isPrivate = copy !== shared?.exports && !(file in load.cache);
  if (shared) load.cache[file] = shared;
  return { parse: copy.parse, isPrivate };
}
