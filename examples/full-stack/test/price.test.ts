import { expect, test } from "vitest";
import { total } from "../src/price.ts";

test("refuses an empty order", () => {
  expect(() => total(0)).toThrow(RangeError);
});
