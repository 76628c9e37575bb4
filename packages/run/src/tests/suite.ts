// One start of a test runner within a run, in the runner's main process: it decides which test files to skip.
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, sep } from "node:path";
import { type Message, SUITE_VARIABLE } from "@outedge/data";
import { enclosingRun, type Project } from "@outedge/project";
import { makePlan, type Plan, type Runner } from "../affected/plan.ts";
import { Journal, type SuiteAddress } from "./journal.ts";

export const PLAN_FILE = "plan.json";

export class Suite {
  readonly address: SuiteAddress;
  private readonly journal: Journal;
  private readonly skippable: Set<string>;

  /** Every process that this one starts from now on takes part. */
  constructor(project: Project, runner: Runner, tell: (message: Message) => void) {
    const { perTest = false, affected = false } = project.settings;
    const folder = mkdtempSync(join(enclosingRun()?.mailbox ?? tmpdir(), "outedge-suite-"));
    this.address = { root: project.root, folder, perTest, affected };
    this.journal = new Journal(folder);
    const plan: Plan | undefined = affected ? makePlan(project, runner) : undefined;
    if (plan) writeFileSync(join(folder, PLAN_FILE), JSON.stringify(plan));
    this.skippable = new Set(plan?.record.tests.map(({ file }) => file));
    process.env[SUITE_VARIABLE] = JSON.stringify(this.address);
    tell({ type: "suite", folder });
  }

  /** `file` is absolute, here and below. */
  isAffected(file: string): boolean {
    return !this.skippable.has(this.pathOf(file));
  }

  /** For each test file that the runner has. If it is not to run, the counts that it had last time stand for it. */
  choose(file: string, runs: boolean = this.isAffected(file)): boolean {
    this.journal.add(this.pathOf(file), { type: "chosen", isSkipped: !runs });
    return runs;
  }

  addResult(file: string, passed: boolean, milliseconds: number): void {
    this.journal.add(this.pathOf(file), { type: "result", passed, milliseconds: Math.round(milliseconds) });
  }

  /** The runner has failed for a reason that no one test file accounts for. */
  failAll(): void {
    this.journal.add(undefined, { type: "result", passed: false, milliseconds: 0 });
  }

  pathOf(file: string): string {
    return relative(this.address.root, file).replaceAll(sep, "/");
  }
}
