import { expect, test } from "vitest";
import { parseOrder, total } from "../src/order.js";

// The only test of `parseOrder`. Other tools call the function covered, although it has never returned.
test("a broken order is refused", () => {
  expect(() => parseOrder("{")).toThrow();
});

test("an empty order is refused", () => {
  expect(() => total({ items: [] })).toThrow("needs an item");
});

test("items add up, less the discount", () => {
  const items = [{ cents: 250, quantity: 2 }, { cents: 500 }];
  expect(total({ items })).toBe(1000);
  expect(total({ items, discount: { kind: "percent", percent: 10 } })).toBe(900);
});
