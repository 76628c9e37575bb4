// Which files in the data folder are one run's. Other runs may have used the folder, or be using it now.
import { existsSync, statSync, unlinkSync } from "node:fs";
import { hostname } from "node:os";
import { relative } from "node:path";
import {
  codeOf,
  MAGIC,
  messageOf,
  type RunEnd,
  type RunRecord,
  readHead,
  removeFile,
  runAtHead,
  type Tally,
  touchFile,
} from "@outedge/data";
import { enclosingRun, type Project } from "@outedge/project";
import { dataFilesOf, newDataFile, writeTallies } from "./data-files.ts";

/** A run touches its own file this often. Process ids say nothing across machines, and are used again on one. */
const HEARTBEAT_MS = 10_000;
const SILENT_AFTER_MS = 120_000;

interface FoundFile {
  file: string;
  isData: boolean;
  run: Pick<RunRecord, "id" | "owner"> | undefined;
}

export class RunData {
  /** Says that the run is going on; at its end, holds how it ended and the sources that nothing loaded. */
  readonly ownFile: string;
  /** Why earlier data is still there. */
  readonly faults: string[] = [];
  private readonly id: string;
  private readonly project: Project;
  /** The data of runs that were over when this one began, and of no run. Never a file that outedge did not write. */
  private readonly earlier: Set<string>;
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(project: Project, id: string) {
    this.id = id;
    this.project = project;
    this.ownFile = newDataFile(project.root, id);
    const found = this.look();
    const going = new Set(found.filter(isGoingOn).map(({ run }) => run?.id));
    this.earlier = new Set(found.filter(({ isData, run }) => isData && !going.has(run?.id)).map(({ file }) => file));
  }

  begin(): void {
    if (!this.project.settings.append) for (const file of this.earlier) this.removeEarlier(file);
    try {
      writeTallies(this.ownFile, [], { id: this.id, owner: { host: hostname(), pid: process.pid } });
    } catch {
      // Whatever tries to save counts there says so.
    }
    this.heartbeat = setInterval(() => touchFile(this.ownFile), HEARTBEAT_MS).unref();
  }

  /** `saved` are the files that the run's processes have named, which may lie anywhere. */
  files(saved: string[]): { own: string[]; others: string[] } {
    const own = new Set(saved.filter((file) => existsSync(file)));
    const others: string[] = [];
    for (const { file, run } of this.look()) {
      if (own.has(file) || file === this.ownFile) continue;
      if (this.earlier.has(file)) {
        if (this.project.settings.append) own.add(file);
      } else if (run === undefined || run.id === this.id) own.add(file);
      else if (run.id !== enclosingRun()?.id) others.push(file);
    }
    return { own: [...own].sort(), others };
  }

  end(end: RunEnd, unloaded: Tally[]): void {
    writeTallies(this.ownFile, unloaded, { id: this.id, end });
  }

  /** For a run that has nothing to keep. */
  discard(): void {
    removeFile(this.ownFile);
  }

  close(): void {
    clearInterval(this.heartbeat);
  }

  private look(): FoundFile[] {
    return dataFilesOf(this.project.root).flatMap((file) => {
      try {
        const head = readHead(file) ?? "";
        return { file, isData: head.startsWith(MAGIC), run: runAtHead(head) };
      } catch (error) {
        // Whatever reads an unreadable file in full says so.
        return codeOf(error) === "ENOENT" ? [] : { file, isData: false, run: undefined };
      }
    });
  }

  private removeEarlier(file: string): void {
    try {
      unlinkSync(file);
    } catch (error) {
      if (codeOf(error) === "ENOENT" || this.faults.length > 0) return;
      this.faults.push(
        `${relative(".", file)}: the last run's data cannot be deleted (${messageOf(error)}); make its folder writable, or set OUTEDGE_FILE to another`,
      );
    }
  }
}

function isGoingOn({ file, run }: FoundFile): boolean {
  if (!run?.owner) return false;
  const touched = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Date.now() - touched > SILENT_AFTER_MS) return false;
  const { host, pid } = run.owner;
  return host !== hostname() || (pid !== process.pid && isRunning(pid));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
