import { expect, test } from "vitest";
import { total } from "../src/basket.ts";

test("adds up prices", () => {
  expect(total(["1.50", "2.25"])).toBe(375);
});
