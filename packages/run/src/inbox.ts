// The messages that a run has had: from its own process directly, and from the others through a temporary folder.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError, type Message, type MessageOf, messageOf } from "@outedge/data";

export class Inbox {
  private readonly direct: Message[] = [];
  private folder: string | undefined;

  add(message: Message): void {
    this.direct.push(message);
  }

  /** Where other processes send theirs. It is made on first use. */
  open(): string {
    this.folder ??= makeFolder();
    return this.folder;
  }

  /** In an order that does not depend on which process was first. */
  read<Type extends Message["type"]>(type: Type): Array<MessageOf<Type>> {
    const direct = this.direct.filter((message) => message.type === type).map((message) => JSON.stringify(message));
    const sent = this.folder === undefined ? [] : readSent(this.folder, type);
    return [...new Set([...direct, ...sent.sort()])].map((text) => JSON.parse(text));
  }

  has(type: Message["type"]): boolean {
    return this.read(type).length > 0;
  }

  close(): void {
    if (this.folder !== undefined) rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

function readSent(folder: string, type: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.startsWith(`${type}.`) && name.endsWith(".json"))
    .flatMap((name) => {
      try {
        return readFileSync(join(folder, name), "utf8");
      } catch {
        // Withdrawn in the meantime.
        return [];
      }
    });
}

function makeFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), "outedge-run-"));
  } catch (error) {
    throw new InputError(`${tmpdir()}: cannot be written (${messageOf(error)}); set TMPDIR to a folder that can`);
  }
}
