// What data says of the runs that it comes from.

/** Every file of a run holds its `id`. The run's own file also says that it is going on, or how it ended. */
export interface RunRecord {
  id: string;
  /** While it goes on: the process to ask. */
  owner?: { host: string; pid: number };
  end?: RunEnd;
}

/** Written once the sources that nothing loaded are in the data too. */
export interface RunEnd {
  /** What chose the sources. */
  choices: SourceChoice[];
  /** Why the data falls short of what was asked for. Any of these fails a gate. */
  faults: string[];
  /** Why it may show misses that are none. Later commands repeat these. */
  warnings?: string[];
  /** The other runs whose data it reported on, and so completed. */
  includes: string[];
}

export interface SourceChoice {
  /** From the root, the package that these settings are for. */
  home: string;
  include?: string[];
  exclude?: string[];
}

/** One record for each run, in the order of their ids. */
export function mergeRuns(records: Iterable<RunRecord>): RunRecord[] {
  const byId = new Map<string, RunRecord>();
  for (const { id, end } of records) if (!byId.get(id)?.end) byId.set(id, end ? { id, end } : { id });
  return [...byId.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** Throws a plain error on anything that no run would have written. */
export function checkRun(run: RunRecord): RunRecord {
  const areTexts = (list: unknown): boolean => Array.isArray(list) && list.every((each) => typeof each === "string");
  const isChoice = (choice: SourceChoice): boolean =>
    areTexts([choice?.home]) && areTexts(choice.include ?? []) && areTexts(choice.exclude ?? []);
  const isEnd = ({ choices, faults, warnings = [], includes }: RunEnd): boolean =>
    Array.isArray(choices) && choices.every(isChoice) && [faults, warnings, includes].every(areTexts);
  if (areTexts([run.id]) && (!run.end || isEnd(run.end))) return run;
  throw new Error("a run's record lacks a field");
}
