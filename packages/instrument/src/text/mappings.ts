// The `mappings` of a source map, for a text that has only had insertions within its lines.
// Written here because it takes a fraction of the time that a general editor of strings needs for the same map.
import type { Insertions } from "./splice.ts";

const BASE64 = Buffer.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const [ZERO, COMMA, SEMICOLON, NEWLINE, EQUALS] = Buffer.from("A,;\n=");
const LONGEST_SEGMENT = 24;

const SPACE = 0;
const WORD = 1;
/** An opening bracket, or a sign that begins an operator. */
const SIGN = 2;
/** A sign that may continue an operator. */
const TAIL = 3;
const CLOSER = 4;
/** No engine reports a place at one of these. */
const SEPARATOR = 5;
const QUOTE = 6;
const DOT = 7;

const classesOf = (rules: Array<[RegExp, number]>, rest: number): Uint8Array =>
  Uint8Array.from(
    { length: 128 },
    (_, code) => rules.find(([rule]) => rule.test(String.fromCharCode(code)))?.[1] ?? rest,
  );

const CLASSES = classesOf(
  [
    [/[^!-~]/, SPACE],
    [/[\w$]/, WORD],
    [/[=>&|?*]/, TAIL],
    [/[)\]}]/, CLOSER],
    [/[,;:]/, SEPARATOR],
    [/\./, DOT],
    [/["']/, QUOTE],
  ],
  SIGN,
);
/** After a closing bracket, what ends the expression. Else later compilers' maps may lead a fault in `f()()` to it. */
const ENDS_EXPRESSION = classesOf([[/[)\]},;:{\w$]/, 1]], 0);
/** Code can follow one of these even if the quote before it lies in a regular expression, a template or JSX text. */
const MAY_LEAD_TO_CODE = classesOf([[/[/\\`{<\n]/, 1]], 0);

/**
 * One segment for each place that a stack trace can name, so that its column maps back exactly, and for the start of
 * each line. Hosts hand the map to every process that loads the file, so the rest is left out. `silent` holds the
 * start and the end of each stretch that has no such place.
 */
export function encodeMappings(source: string, { offsets, texts }: Insertions, silent: number[]): string {
  const encoder = new Encoder(source);
  let done = 0;
  let insertion = 0;
  let stretch = 0;
  /** The length of the text that is inserted at `done`. */
  let inserted = 0;
  while (insertion < offsets.length || stretch < silent.length) {
    if (stretch === silent.length || (insertion < offsets.length && offsets[insertion] <= silent[stretch])) {
      encoder.code(done, offsets[insertion], inserted);
      done = offsets[insertion];
      inserted = texts[insertion++].length;
    } else {
      encoder.code(done, silent[stretch], inserted);
      done = silent[stretch + 1];
      inserted = 0;
      encoder.skip(silent[stretch], done);
      stretch += 2;
    }
  }
  encoder.code(done, source.length, inserted);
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
  /** In `a.b.c`, V8 reports a fault at the name; in `a().b.c` and `a?.b.c`, at the dot. */
  private inPlainName = false;
  private trustsQuotes = true;

  constructor(source: string) {
    this.units = new Uint16Array(source.length);
    Buffer.from(this.units.buffer).write(source, "utf16le");
    this.bytes = Buffer.allocUnsafe(source.length + LONGEST_SEGMENT);
  }

  /** Text that is inserted at `start` belongs to the place there: a fault may be reported at a wrapper's start. */
  code(start: number, end: number, inserted: number): void {
    const { units } = this;
    this.shift += inserted;
    let previous = SPACE;
    for (let at = start; at < end; at++) {
      const unit = units[at];
      const kind = unit < 128 ? CLASSES[unit] : WORD;
      if (kind === SPACE) {
        if (unit === NEWLINE) this.endLine(at);
      } else if (this.lastShifted < 0 || this.isPlace(kind, previous, at)) {
        this.segment(at - this.lineStart, at === start ? this.shift - inserted : this.shift);
      }
      if (kind === WORD) this.inPlainName ||= previous !== WORD && previous !== DOT;
      else if (kind !== DOT) this.inPlainName = false;
      if (kind === QUOTE) at = this.pastText(at, end);
      previous = kind;
    }
  }

  skip(start: number, end: number): void {
    const { units } = this;
    for (let at = start; at < end; at++) if (units[at] === NEWLINE) this.endLine(at);
  }

  toString(): string {
    return this.bytes.toString("latin1", 0, this.length);
  }

  private isPlace(kind: number, previous: number, at: number): boolean {
    if (kind === WORD) return previous !== WORD;
    if (kind === TAIL) return previous !== TAIL && previous !== SIGN;
    if (kind === DOT) return !this.inPlainName;
    if (kind !== CLOSER) return kind !== SEPARATOR;
    let next = at + 1;
    while (CLASSES[this.units[next]] === SPACE) next++;
    return ENDS_EXPRESSION[this.units[next]] !== 1;
  }

  /** The closing quote, if no code can lie before it. Otherwise we cannot tell the rest of the line's quotes apart. */
  private pastText(quote: number, end: number): number {
    const { units } = this;
    // A component's attributes hold code.
    if (units[quote - 1] === EQUALS) this.trustsQuotes = false;
    for (let at = quote + 1; this.trustsQuotes && at < end && MAY_LEAD_TO_CODE[units[at]] !== 1; at++)
      if (units[at] === units[quote]) return at;
    this.trustsQuotes = false;
    return quote;
  }

  private endLine(at: number): void {
    this.makeRoom();
    this.bytes[this.length++] = SEMICOLON;
    this.lineStart = at + 1;
    this.linesPassed++;
    this.shift = 0;
    this.lastShifted = -1;
    this.trustsQuotes = true;
  }

  private segment(column: number, shift: number): void {
    this.makeRoom();
    if (this.lastShifted >= 0) this.bytes[this.length++] = COMMA;
    this.number(column + shift - Math.max(this.lastShifted, 0));
    this.bytes[this.length++] = ZERO;
    this.number(this.linesPassed);
    this.number(column - this.lastColumn);
    this.linesPassed = 0;
    this.lastColumn = column;
    this.lastShifted = column + shift;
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
