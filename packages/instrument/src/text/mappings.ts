// The `mappings` of a source map, for a text that has only had insertions within its lines.
// Written here because it takes a fraction of the time that a general editor of strings needs for the same map.
import type { Insertions } from "./splice.ts";

const BASE64 = Buffer.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const [ZERO, COMMA, SEMICOLON, NEWLINE] = Buffer.from("A,;\n");
const LONGEST_SEGMENT = 24;

const SPACE = 0;
const WORD = 1;
const SIGN = 2;
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  if (code <= 32) return SPACE;
  return /[\w$]/.test(String.fromCharCode(code)) ? WORD : SIGN;
});

/**
 * One segment for each word and each sign outside comments, so that every column of a stack trace maps back exactly.
 * `comments` holds the start and the end of each.
 */
export function encodeMappings(source: string, { offsets, texts }: Insertions, comments: number[]): string {
  const encoder = new Encoder(source);
  let done = 0;
  let insertion = 0;
  let comment = 0;
  while (insertion < offsets.length || comment < comments.length) {
    if (comment === comments.length || (insertion < offsets.length && offsets[insertion] <= comments[comment])) {
      encoder.code(done, offsets[insertion]);
      done = offsets[insertion];
      encoder.insert(texts[insertion++].length);
    } else {
      encoder.code(done, comments[comment]);
      done = comments[comment + 1];
      encoder.comment(comments[comment], done);
      comment += 2;
    }
  }
  encoder.code(done, source.length);
  return encoder.toString();
}

class Encoder {
  /** The source's UTF-16 units. Strings come in several forms, and code that reads them directly is slow for all. */
  private readonly units: Uint16Array;
  private bytes: Buffer;
  private length = 0;
  private lineStart = 0;
  private linesPassed = 0;
  /** How far insertions have pushed this line to the right. */
  private shift = 0;
  private lastColumn = 0;
  private lastShifted = -1;

  constructor(source: string) {
    this.units = new Uint16Array(source.length);
    Buffer.from(this.units.buffer).write(source, "utf16le");
    this.bytes = Buffer.allocUnsafe(source.length * 2 + LONGEST_SEGMENT);
  }

  code(start: number, end: number): void {
    const { units } = this;
    let previous = SPACE;
    for (let at = start; at < end; at++) {
      const unit = units[at];
      const kind = unit < 128 ? CLASSES[unit] : WORD;
      if (unit === NEWLINE) this.endLine(at);
      else if (kind === SIGN || (kind === WORD && previous !== WORD)) this.segment(at - this.lineStart);
      previous = kind;
    }
  }

  comment(start: number, end: number): void {
    const { units } = this;
    for (let at = start; at < end; at++) if (units[at] === NEWLINE) this.endLine(at);
  }

  insert(length: number): void {
    this.shift += length;
  }

  toString(): string {
    return this.bytes.toString("latin1", 0, this.length);
  }

  private endLine(at: number): void {
    this.makeRoom();
    this.bytes[this.length++] = SEMICOLON;
    this.lineStart = at + 1;
    this.linesPassed++;
    this.shift = 0;
    this.lastShifted = -1;
  }

  private segment(column: number): void {
    this.makeRoom();
    if (this.lastShifted >= 0) this.bytes[this.length++] = COMMA;
    this.number(column + this.shift - Math.max(this.lastShifted, 0));
    this.bytes[this.length++] = ZERO;
    this.number(this.linesPassed);
    this.number(column - this.lastColumn);
    this.linesPassed = 0;
    this.lastColumn = column;
    this.lastShifted = column + this.shift;
  }

  /** Base64 VLQ. */
  private number(value: number): void {
    let rest = value < 0 ? (-value << 1) | 1 : value << 1;
    for (; rest > 31; rest >>>= 5) this.bytes[this.length++] = BASE64[(rest & 31) | 32];
    this.bytes[this.length++] = BASE64[rest];
  }

  private makeRoom(): void {
    if (this.length + LONGEST_SEGMENT > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], this.bytes.length * 2);
  }
}
