// Writing files so that no reader ever sees half of one, and telling what a file is. Needs Node.
import crypto from "node:crypto";
import fs from "node:fs";
import { dirname } from "node:path";
import { codeOf } from "./errors.ts";
import { onRealDisk } from "./real-disk.ts";

// Taken at start-up: tests replace these with mocks, and saving happens after the tests.
const { closeSync, lstatSync, mkdirSync, openSync, readSync, renameSync, unlinkSync, utimesSync, writeSync } = fs;
const { randomBytes } = crypto;

/** Not from the process id, which repeats across containers. */
export function uniqueName(): string {
  return randomBytes(8).toString("hex");
}

export function isUniqueName(name: string): boolean {
  return /^[\da-f]{16}$/.test(name);
}

export function writeAtomically(file: string, contents: string | Uint8Array, makeFolder = true): void {
  const bytes = typeof contents === "string" ? Buffer.from(contents) : contents;
  onRealDisk(() => writeAndRename(file, bytes, makeFolder));
}

function writeAndRename(file: string, bytes: Uint8Array, makeFolder: boolean): void {
  const temporary = `${file}.${uniqueName()}.tmp`;
  if (makeFolder) mkdirSync(dirname(file), { recursive: true });
  const descriptor = openSync(temporary, "wx");
  try {
    try {
      for (let done = 0; done < bytes.length; ) done += writeSync(descriptor, bytes, done);
    } finally {
      closeSync(descriptor);
    }
    rename(temporary, file);
  } catch (error) {
    removeFile(temporary);
    throw error;
  }
}

/** On Windows a virus scanner or a reader can hold either file for a moment. */
function rename(from: string, to: string): void {
  for (let wait = 10; ; wait *= 2) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (wait > 640 || !/^E(?:PERM|BUSY|ACCES)$/.test(`${codeOf(error)}`)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
}

export function removeFile(file: string): void {
  try {
    onRealDisk(() => unlinkSync(file));
  } catch {
    // Already gone, or not ours to remove: either way there is nothing more to do.
  }
}

export function touchFile(file: string): void {
  try {
    utimesSync(file, new Date(), new Date());
  } catch {
    // Gone, or not ours: it then only looks older than it is.
  }
}

const HEAD_LENGTH = 1024;

/** The first bytes of a file. Nothing for a link: writing through it would change a file elsewhere. */
export function readHead(path: string): string | undefined {
  if (!lstatSync(path).isFile()) return undefined;
  const head = Buffer.allocUnsafe(HEAD_LENGTH);
  const descriptor = openSync(path, "r");
  try {
    return head.toString("latin1", 0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}
