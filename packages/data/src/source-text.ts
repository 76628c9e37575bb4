// What "the same source" and "a line" mean, for the rewriter and the reports alike. Needs Node.
import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** The encoding that a byte-order mark declares, else UTF-8, as hosts assume. */
export function decodeSource(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString("utf16le");
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  return bytes.toString("utf8");
}

/** In UTF-8 or UTF-16, with or without a byte-order mark. Of a legacy encoding, only the accents are lost. */
export function readText(file: string): string {
  return withoutByteOrderMark(decodeSource(readFileSync(file)));
}

/** False for a file in a legacy encoding such as Latin-1, whose accents `decodeSource` cannot keep. */
export function isUnicode(bytes: Buffer): boolean {
  return isUtf8(bytes) || bytes[0] + bytes[1] === 0xff + 0xfe;
}

/** Lines as editors count them: U+2028 does not end one. */
export function splitLines(text: string): string[] {
  return withoutByteOrderMark(text).split(/\r\n?|\n/);
}

/** The same for every checkout of one commit, whatever its line ends or byte-order mark. */
export function hashSource(text: string): string {
  const bare = withoutByteOrderMark(text);
  return digest(bare.includes("\r") ? bare.replace(/\r\n?/g, "\n") : bare);
}

export function digest(text: string | Uint8Array): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}
