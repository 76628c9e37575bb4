import { readFileSync } from "node:fs";
import { decodeSource, withoutByteOrderMark } from "@outedge/data";

/** In UTF-8 or UTF-16, with or without a byte-order mark. Of a legacy encoding, only the accents are lost. */
export function readText(file: string): string {
  return withoutByteOrderMark(decodeSource(readFileSync(file)));
}
