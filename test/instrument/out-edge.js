import { instrument } from "outedge/instrument";

/** Whether a call or `await` has an out-edge: the one that begins after a `!` comment, or that ends before a `$` one. */
export function keepsOutEdge(source, options = {}) {
  const { 0: marker, index } = /\/\*[!$]\*\//.exec(source);
  const begins = marker.includes("!");
  const before = source.slice(0, begins ? index + marker.length : index).split("\n");
  return instrument(source, { filename: "a.ts", ...options })
    .points.filter(({ kind }) => kind === "out-edge")
    .map(({ line, column, endLine, endColumn }) => (begins ? [line, column] : [endLine, endColumn]))
    .some(([line, column]) => line === before.length && column === before.at(-1).length);
}
