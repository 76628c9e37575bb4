// The run's end of the folder in which its processes leave word.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError, messageOf } from "../../../runtime/src/errors.ts";
import type { Topic } from "../../../runtime/src/mailbox.ts";

export class Mailbox {
  readonly folder: string = makeFolder();

  read(topic: Topic): string[] {
    return readdirSync(this.folder)
      .filter((name) => name.startsWith(`${topic}-`) && !name.endsWith(".tmp"))
      .flatMap((name) => {
        try {
          return readFileSync(join(this.folder, name), "utf8");
        } catch {
          // Withdrawn in the meantime.
          return [];
        }
      })
      .sort();
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

function makeFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), "outedge-run-"));
  } catch (error) {
    throw new InputError(`${tmpdir()}: cannot be written (${messageOf(error)}); set TMPDIR to a folder that can`);
  }
}
