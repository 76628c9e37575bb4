// One measured run. `outedge run` and Vitest both start it, tell it what happens, and finish it.
import { type Message, messageOf, removeFile, sendMessage } from "@outedge/data";
import { type EnclosingRun, enclosingRun, type Project, type Settings } from "@outedge/project";
import { lastRunsData } from "./data-files.ts";
import { Inbox } from "./inbox.ts";
import { printError } from "./notices.ts";
import type { RunState, Status } from "./state.ts";

/** A run, as a test runner inside it sees it. */
export interface JoinedRun {
  tell(message: Message): void;
  finish(): Promise<Status>;
}

/** The run that this process is under, which is finished by whatever started it; or else a new one. */
export function joinOrStartRun(project: Project): JoinedRun {
  const address = enclosingRun();
  if (address) return { tell: (message) => void sendMessage(address, message), finish: async () => 0 };
  const run = new Run(project);
  run.begin();
  return run;
}

export class Run implements JoinedRun, RunState {
  readonly project: Project;
  readonly flags: Settings | undefined;
  readonly inbox = new Inbox();
  private readonly outdated: string[];
  private reports: Promise<typeof import("./finish.ts")> | undefined;

  constructor(project: Project, flags?: Settings) {
    this.project = project;
    this.flags = flags;
    this.outdated = lastRunsData(project);
  }

  /** What another process needs in order to take part. */
  address(): EnclosingRun {
    const { root, settings } = this.project;
    return { root, settings, flags: this.flags ?? {}, mailbox: this.inbox.open() };
  }

  /** Once the tests are sure to run. Any sooner, and a mistyped command would cost the last run's data. */
  begin(): void {
    this.outdated.forEach(removeFile);
    // The reports load while the tests run.
    this.reports = import("./finish.ts");
  }

  tell(message: Message): void {
    this.inbox.add(message);
  }

  /** Writes the reports and applies the gate. */
  async finish(): Promise<Status> {
    try {
      const { finishRun } = await (this.reports ?? import("./finish.ts"));
      return finishRun(this);
    } catch (error) {
      printError(messageOf(error));
      return 2;
    }
  }
}
