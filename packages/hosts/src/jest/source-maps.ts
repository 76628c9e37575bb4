// Leads the wrapped transformer's source map on to the original source, for stack traces and inline snapshots.
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import type { SourceMap } from "@outedge/instrument";
import type { Transformed } from "./wrapped-transformer.ts";

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,([\w+/=]*)\s*$/;

/** A transformer that gives no map is taken to have moved nothing, as Jest takes it. */
export function mapBack(output: Transformed, ours: SourceMap | undefined): Transformed {
  if (ours === undefined) return output;
  const { code, map: given } = typeof output === "string" ? { code: output, map: null } : output;
  const inline = INLINE_MAP.exec(code);
  const theirs = given ?? (inline && Buffer.from(inline[1], "base64").toString());
  if (!theirs) return { code, map: ours };
  const map = remapping([theirs, ours] as SourceMapInput[], () => null).toString();
  const comment = `\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${Buffer.from(map).toString("base64")}`;
  return { code: inline ? code.slice(0, inline.index) + comment : code, map };
}
