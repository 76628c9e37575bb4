import { closest, distance } from "fastest-levenshtein";

/** The end of an error about an unknown word: the nearest known one if it is near, else all of them. */
export function suggest(word: string, known: readonly string[]): string {
  const nearest = closest(word, known);
  if (distance(word, nearest) <= Math.max(2, word.length / 2)) return `did you mean "${nearest}"?`;
  return `use one of ${known.map((each) => `"${each}"`).join(", ")}`;
}
