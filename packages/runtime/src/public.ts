// The entry `outedge/runtime` in Node. Importing it arranges for the counts to be saved when the process ends.
import { InputError } from "@outedge/data";
import { startSaving } from "./saver.ts";

export * from "./public-browser.ts";

const saver = startSaving();

/** Saves the counts so far, replacing this process's earlier save. Returns the file, if one was written. */
export function save(): string | undefined {
  return saver.save();
}

/** Where this process's file goes: `data/api` gives `data/api-<unique>.coverage`. `OUTEDGE_FILE` wins over it. */
export function setOutputPrefix(prefix: string): void {
  if (typeof prefix !== "string" || prefix === "") {
    throw new InputError('setOutputPrefix takes the start of a path, such as ".outedge/api"');
  }
  saver.setPrefix(prefix);
}
