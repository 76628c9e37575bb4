import { expect, test } from "vitest";
import { parseCents } from "../src/money.ts";

test("refuses what is not an amount", () => {
  expect(() => parseCents("a lot")).toThrow(RangeError);
});
