// Results on disk, one file for each key. Writers never block each other, and whatever looks wrong is a miss.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { digest, removeFile, touchFile, writeAtomically } from "@outedge/data";

/** Set by the build: a digest of our version and our sources. */
declare const BUILD_DIGEST: string;

const MAX_BYTES = 256 * 1024 * 1024;
const DIGEST_LENGTH = 32;
const ENTRY_NAME = /^[0-9a-f]{32}(?:\.[0-9a-f]+\.tmp)?$/;

export class Cache {
  private readonly folder: string;
  /** Starts full, so that a process that writes at all looks at the size once. */
  private writtenSinceTrim = MAX_BYTES;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** An entry is a digest of the rest, a line with the byte length of each text, and the texts. */
  read(key: string): string[] | undefined {
    try {
      const bytes = readFileSync(this.fileFor(key));
      if (bytes.toString("latin1", 0, DIGEST_LENGTH) !== digest(bytes.subarray(DIGEST_LENGTH))) return undefined;
      let at = bytes.indexOf("\n") + 1;
      const lengths: number[] = JSON.parse(bytes.toString("latin1", DIGEST_LENGTH, at));
      return lengths.map((length) => {
        at += length;
        return bytes.toString("utf8", at - length, at);
      });
    } catch {
      return undefined;
    }
  }

  write(key: string, texts: string[]): void {
    const parts = texts.map((text) => Buffer.from(text));
    const body = Buffer.concat([Buffer.from(`${JSON.stringify(parts.map(({ length }) => length))}\n`), ...parts]);
    try {
      writeAtomically(this.fileFor(key), Buffer.concat([Buffer.from(digest(body)), body]));
      this.writtenSinceTrim += body.length;
      if (this.writtenSinceTrim > MAX_BYTES / 8) this.trim();
    } catch {
      // A cache that cannot be written costs time, and nothing else.
    }
  }

  /** When the entry was written, or last found to be right. */
  checkedAt(key: string): number {
    return statSync(this.fileFor(key), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  }

  markChecked(key: string): void {
    touchFile(this.fileFor(key));
  }

  private fileFor(key: string): string {
    return join(this.folder, digest(`${BUILD_DIGEST}\0${key}`));
  }

  /** Removes the entries written or checked longest ago. */
  private trim(): void {
    this.writtenSinceTrim = 0;
    const entries = readdirSync(this.folder)
      .filter((name) => ENTRY_NAME.test(name))
      .map((name) => join(this.folder, name))
      .map((file) => ({ file, stats: statSync(file, { throwIfNoEntry: false }) }))
      .sort((a, b) => (b.stats?.mtimeMs ?? 0) - (a.stats?.mtimeMs ?? 0));
    let total = 0;
    for (const { file, stats } of entries) {
      total += stats?.size ?? 0;
      if (total > MAX_BYTES) removeFile(file);
    }
  }
}
