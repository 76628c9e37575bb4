// Runs whose data may lack sources or visits.
import { counted, runAddress } from "@outedge/data";
import type { Report } from "./model.ts";
import type { Finding } from "./warnings.ts";

/** These may show too high a figure. */
export function findIncompleteRuns({ runs = [] }: Report): Finding[] {
  // A command inside a run asks about the data so far.
  const excused = new Set([runAddress()?.id, ...runs.flatMap(({ end }) => end?.includes ?? [])]);
  const judged = runs.filter(({ id }) => !excused.has(id));
  const faults = new Set(judged.flatMap(({ end }) => end?.faults ?? []));
  const messages = [...faults].map((fault) => `the run did not measure all that it should: ${fault}`);
  const unfinished = judged.filter(({ end }) => !end).length;
  if (unfinished > 0) {
    messages.push(
      `${counted(unfinished, "run")} did not finish, so the sources that nothing loaded are missing; run the tests again, and keep every data file`,
    );
  }
  return messages.map((message) => ({ message, places: [] }));
}

/** These may show too low a one. */
export function findRunWarnings({ runs = [] }: Report): Finding[] {
  const warnings = new Set(runs.flatMap(({ end }) => end?.warnings ?? []));
  return [...warnings].map((text) => ({ message: `in the run, ${text.replaceAll("\n", " ")}`, places: [] }));
}
