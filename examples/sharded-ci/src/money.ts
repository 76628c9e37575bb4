export function parseCents(text: string): number {
  const match = /^(\d+)\.(\d\d)$/.exec(text);
  if (match === null) throw new RangeError(`not an amount: ${text}`);
  return Number(match[1]) * 100 + Number(match[2]);
}
