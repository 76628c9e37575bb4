// Shared by the server and the page. Each of the three runs visits a part that the others do not.

export function total(quantity: number): number {
  if (quantity < 1) throw new RangeError("order at least one");
  return quantity * 250;
}

export function format(cents: number): string {
  return `$${(cents / 100).toFixed(2)}`;
}
