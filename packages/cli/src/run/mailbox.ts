// The run's end of the folder in which its processes leave word.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Topic } from "../../../runtime/src/mailbox.ts";

export class Mailbox {
  readonly folder: string = mkdtempSync(join(tmpdir(), "outedge-run-"));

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
