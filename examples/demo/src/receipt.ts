// No test loads this file, and it is reported all the same.
export function formatCents(cents: number): string {
  return (cents / 100).toFixed(2);
}
