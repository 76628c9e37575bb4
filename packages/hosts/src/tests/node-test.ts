// Follows the tests of `node:test`, in a test file's own process.
import type { Tracker } from "@outedge/run";
import { interceptNodeTests, type NodeTest } from "./internals.ts";

export function followNodeTests(tracker: Tracker): void {
  interceptNodeTests(
    (test) => {
      const { hookType, parent, parentTest: owner } = test;
      const servesMany = (hookType === "before" || hookType === "after") && (!owner?.parent || isSuite(owner));
      if (servesMany) tracker.begin(test, undefined);
      else if (hookType === undefined && parent !== null) {
        const outer = ancestorsOf(test).find((each) => !isSuite(each));
        const names = [test, ...ancestorsOf(test)].map(({ name }) => name).reverse();
        tracker.begin(test, names.join(" > "), outer);
      }
    },
    (test) => tracker.end(test),
  );
}

function isSuite({ reportedType }: NodeTest): boolean {
  return reportedType === "suite";
}

/** From the nearest outwards, without the root. */
function ancestorsOf({ parent }: NodeTest): NodeTest[] {
  return parent?.parent ? [parent, ...ancestorsOf(parent)] : [];
}
