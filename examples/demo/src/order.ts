import { fail, unreachable } from "./errors.js";

export type Discount = { kind: "percent"; percent: number } | { kind: "voucher"; cents: number };

export interface Order {
  items: Array<{ cents: number; quantity?: number }>;
  discount?: Discount;
}

export function parseOrder(text: string): Order {
  return JSON.parse(text);
}

export function total({ items, discount }: Order): number {
  if (items.length === 0) fail("an order needs an item");
  const sum = items.reduce((cents, item) => cents + item.cents * (item.quantity ?? 1), 0);
  return discount ? discounted(sum, discount) : sum;
}

function discounted(cents: number, discount: Discount): number {
  switch (discount.kind) {
    case "percent":
      return Math.round((cents * (100 - discount.percent)) / 100);
    case "voucher":
      return Math.max(cents - discount.cents, 0);
    default:
      return unreachable(discount);
  }
}
