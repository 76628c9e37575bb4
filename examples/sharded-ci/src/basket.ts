import { parseCents } from "./money.ts";

export function total(prices: string[], discount = 0): number {
  const sum = prices.reduce((cents, price) => cents + parseCents(price), 0);
  return Math.max(0, sum - discount);
}
