// The `mappings` of a source map, for a text that has only had insertions within its lines.
// Written here because it takes a fraction of the time that a general editor of strings needs for the same map.
import type { Insertions } from "./splice.ts";

const BASE64 = Buffer.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const [ZERO, COMMA, SEMICOLON] = Buffer.from("A,;");
const LONGEST_SEGMENT = 24;

const SPACE = 0;
const WORD = 1;
const SIGN = 2;
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  if (code <= 32) return SPACE;
  return /[\w$]/.test(String.fromCharCode(code)) ? WORD : SIGN;
});

/** One segment for each word and each sign, so that every column of a stack trace maps back exactly. */
export function encodeMappings(source: string, { offsets, texts }: Insertions): string {
  let bytes = Buffer.allocUnsafe(source.length * 2 + LONGEST_SEGMENT);
  let length = 0;
  let insertion = 0;
  let nextOffset = offsets[0] ?? -1;
  let lineStart = 0;
  let linesPassed = 0;
  /** How far insertions have pushed this line to the right. */
  let shift = 0;
  let lastColumn = 0;
  let lastShifted = -1;
  let previous = SPACE;
  for (let at = 0; at < source.length; at++) {
    const code = source.charCodeAt(at);
    const kind = code < 128 ? CLASSES[code] : WORD;
    if (at === nextOffset) {
      shift += texts[insertion].length;
      nextOffset = offsets[++insertion] ?? -1;
      previous = SPACE;
    }
    if (kind === previous && kind !== SIGN && code !== 10) continue;
    previous = kind;
    if (length + LONGEST_SEGMENT > bytes.length) bytes = Buffer.concat([bytes], bytes.length * 2);
    if (code === 10) {
      bytes[length++] = SEMICOLON;
      lineStart = at + 1;
      linesPassed++;
      shift = 0;
      lastShifted = -1;
    } else if (kind !== SPACE) {
      const column = at - lineStart;
      if (lastShifted >= 0) bytes[length++] = COMMA;
      length = writeNumber(bytes, length, column + shift - Math.max(lastShifted, 0));
      bytes[length++] = ZERO;
      length = writeNumber(bytes, length, linesPassed);
      length = writeNumber(bytes, length, column - lastColumn);
      linesPassed = 0;
      lastColumn = column;
      lastShifted = column + shift;
    }
  }
  return bytes.toString("latin1", 0, length);
}

/** Base64 VLQ. Returns the new length. */
function writeNumber(bytes: Buffer, length: number, value: number): number {
  let rest = value < 0 ? (-value << 1) | 1 : value << 1;
  let at = length;
  for (; rest > 31; rest >>>= 5) bytes[at++] = BASE64[(rest & 31) | 32];
  bytes[at] = BASE64[rest];
  return at + 1;
}
