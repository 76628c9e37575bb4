// The `.coverage` file: a header, one line of JSON per run and per source, and a checksum. docs/format.md is its specification.

import { InputError, messageOf } from "./errors.ts";
import type { Coverage } from "./points.ts";
import { checkRun, type RunRecord } from "./runs.ts";
import { areCounts, decodeTable, type Tally, toAsciiJson, toTally } from "./table.ts";

/** Every `.coverage` file begins with this, a space and the version of its format. */
export const MAGIC = "OUTEDGE-COVERAGE";
const VERSION = 2;
export const EXTENSION = ".coverage";

const HEADER = new RegExp(`^${MAGIC} ([1-9]\\d{0,8})\\n`);
const FOOTER = /^END ([0-9a-f]{8})\n$/;
const FOOTER_LENGTH = "END 00000000\n".length;
const COUNTS_KEY = ',"counts":';

export function formatTallies(tallies: Tally[], runs: RunRecord[] = []): string {
  const records = runs.map((run) => `${toAsciiJson({ run })}\n`);
  const lines = tallies.map(({ table, counts, tests }) => {
    const rest = tests ? `,"tests":${toAsciiJson(tests)}` : "";
    return `${table.slice(0, -1)}${COUNTS_KEY}[${counts.join(",")}]${rest}}\n`;
  });
  const body = `${MAGIC} ${VERSION}\n${records.join("")}${lines.join("")}`;
  return `${body}END ${checksum(body)}\n`;
}

export function formatCoverage({ sources, runs }: Coverage): string {
  return formatTallies(sources.map(toTally), runs);
}

/** From the first bytes of a file, the run that saved it. */
export function runAtHead(head: string): Pick<RunRecord, "id" | "owner"> | undefined {
  const [, id, owner] = /^.*\n\{"run":\{"id":"(\w+)"(?:,"owner":(\{.*\})\}\}\n)?/.exec(head) ?? [];
  try {
    return id ? { id, owner: owner ? JSON.parse(owner) : undefined } : undefined;
  } catch {
    // Whatever reads the whole file says how it is damaged.
    return undefined;
  }
}

/** A source's line, with its table left unparsed. Nothing for a damaged line, or one that does not end with its counts. */
export function splitLine(line: string): Tally | undefined {
  const at = line.lastIndexOf(COUNTS_KEY);
  if (at < 0 || !line.endsWith("}")) return undefined;
  try {
    const counts = JSON.parse(line.slice(at + COUNTS_KEY.length, -1));
    return areCounts(counts) ? { table: `${line.slice(0, at)}}`, counts } : undefined;
  } catch {
    return undefined;
  }
}

/**
 * `text` holds one character for each byte of the file, and `origin` names the file in errors.
 * The sources whose lines `take` accepts are left out.
 */
export function parseCoverage(text: string, origin: string, take?: (line: string) => boolean): Coverage {
  const damaged = (why: string): InputError =>
    new InputError(`${origin}: damaged data file (${why}); delete it and run the tests again`);
  // Git on Windows may turn the line ends of a committed data file into CRLF.
  const whole = /^.*\r\n/.test(text) ? text.replaceAll("\r\n", "\n") : text;
  const header = HEADER.exec(whole);
  if (header === null) {
    if (`${MAGIC} `.startsWith(whole.replace(/ \d+$/, ""))) throw damaged("it is cut short");
    const fix = origin.endsWith(EXTENSION) ? "move it away" : `name ${EXTENSION} files, or folders of them`;
    throw new InputError(
      `${origin}: not an outedge data file (it does not begin with "${MAGIC}" and a version); ${fix}`,
    );
  }
  if (Number(header[1]) > VERSION) {
    throw new InputError(
      `${origin}: written in format ${header[1]}, and this outedge reads formats up to ${VERSION}; upgrade outedge`,
    );
  }
  const footer = FOOTER.exec(whole.slice(-FOOTER_LENGTH));
  if (footer === null) throw damaged("it is cut short");
  const body = whole.slice(0, -FOOTER_LENGTH);
  if (checksum(body) !== footer[1]) throw damaged("its checksum is wrong");
  const lines = body.slice(header[0].length).split("\n");
  if (lines.pop() !== "") throw damaged("its last source has no line end");
  const coverage: Coverage = { sources: [] };
  lines.forEach((line, index) => {
    if (take?.(line)) return;
    try {
      const record = JSON.parse(line);
      if (record.path === undefined && record.run) {
        coverage.runs ??= [];
        coverage.runs.push(checkRun(record.run));
      } else coverage.sources.push({ ...decodeTable(record, record.counts ?? []), origin });
    } catch (error) {
      throw damaged(`line ${index + 2}: ${error instanceof SyntaxError ? "not JSON" : messageOf(error)}`);
    }
  });
  return coverage;
}

let crcTable: Int32Array | undefined;

/** CRC-32 as zlib computes it. Written here because the runtime imports nothing, and runs in browsers. */
function checksum(text: string): string {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  const table = crcTable;
  let crc = -1;
  for (let at = 0; at < text.length; at++) crc = table[(crc ^ text.charCodeAt(at)) & 0xff] ^ (crc >>> 8);
  return (~crc >>> 0).toString(16).padStart(8, "0");
}
