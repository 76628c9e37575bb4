// One measured run. `outedge run` and Vitest both start it, tell it what happens, and finish it.
import { type Message, messageOf, sendMessage, uniqueName } from "@outedge/data";
import { type EnclosingRun, enclosingRun, type Project, type Settings } from "@outedge/project";
import { Inbox } from "./inbox.ts";
import { printError } from "./notices.ts";
import { RunData } from "./run-data.ts";
import type { RunState, Status } from "./state.ts";

/** A run, as a test runner inside it sees it. */
export interface JoinedRun {
  /** For the data files that are saved in it. */
  id: string;
  tell(message: Message): void;
  finish(): Promise<Status>;
}

/**
 * The run that this process is under, which is finished by whatever started it; or else a new one, which
 * takes the place of `previous`, as each round does in watch mode.
 */
export function joinOrStartRun(project: Project, previous?: JoinedRun): JoinedRun {
  const address = enclosingRun();
  if (address) return { id: address.id, tell: (message) => void sendMessage(address, message), finish: async () => 0 };
  const run = new Run(project, undefined, previous?.id);
  run.begin();
  return run;
}

export class Run implements JoinedRun, RunState {
  readonly id: string;
  readonly project: Project;
  readonly flags: Settings | undefined;
  readonly inbox = new Inbox();
  readonly data: RunData;
  private readonly began = Date.now();
  private reports: Promise<typeof import("./finish.ts")> | undefined;

  constructor(project: Project, flags?: Settings, id = uniqueName()) {
    this.id = id;
    this.project = project;
    this.flags = flags;
    this.data = new RunData(project, id);
  }

  /** What another process needs in order to take part. */
  address(command: string[]): EnclosingRun {
    const { root, settings } = this.project;
    return {
      id: this.id,
      began: this.began,
      root,
      settings,
      flags: this.flags ?? {},
      command,
      mailbox: this.inbox.open(),
    };
  }

  /** Once the tests are sure to run. Any sooner, and a mistyped command would cost the last run's data. */
  begin(): void {
    this.data.begin();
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
    } finally {
      this.data.close();
    }
  }
}
