export const PRICES = { tea: 250 };

export function total(id, quantity) {
  return PRICES[id] * quantity;
}

export function format(cents) {
  return `$${(cents / 100).toFixed(2)}`;
}
