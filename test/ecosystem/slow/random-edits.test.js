import { expect, test } from "vitest";
import { checkRandomEdits } from "../../run/tests/random-edits.js";
import { RUNNERS } from "../../run/tests/runners.js";

/** `SEEDS=20` tries more projects, and the second suite tries the other runners. */
const seeds = Array.from({ length: Number(process.env.SEEDS ?? 1) }, (_, at) => at + 1);

test.each(seeds)(
  "after random edits, no changed result is skipped and the report is a full run's (seed %i)",
  (seed) => {
    expect(checkRandomEdits(RUNNERS["node --test"], seed, 4)).toBeGreaterThan(0);
  },
);
