// Inserts wrappers into the source by offset. Knows no syntax.
import type { Wrapper } from "./wrappers.ts";

/** Texts to insert, at offsets that ascend. */
export interface Insertions {
  offsets: number[];
  texts: string[];
}

/** Wrappers nest or lie apart; they never overlap. */
export function toInsertions(wrappers: Wrapper[]): Insertions {
  const offsets: number[] = [];
  const texts: string[] = [];
  const insert = (offset: number, text: string): void => {
    if (text === "") return;
    if (offsets.at(-1) === offset) {
      texts[texts.length - 1] += text;
    } else {
      offsets.push(offset);
      texts.push(text);
    }
  };
  const open: Wrapper[] = [];
  const closeUpTo = (offset: number): void => {
    while (open.length > 0 && open[open.length - 1].end <= offset) {
      const { end, close } = open.pop() as Wrapper;
      insert(end, close);
    }
  };
  for (const wrapper of wrappers.toSorted((a, b) => a.start - b.start || b.end - a.end || a.layer - b.layer)) {
    closeUpTo(wrapper.start);
    insert(wrapper.start, wrapper.open);
    if (wrapper.close !== "") open.push(wrapper);
  }
  closeUpTo(Number.POSITIVE_INFINITY);
  return { offsets, texts };
}

export function splice(source: string, { offsets, texts }: Insertions): string {
  const parts: string[] = [];
  let done = 0;
  for (let index = 0; index < offsets.length; index++) {
    parts.push(source.slice(done, offsets[index]), texts[index]);
    done = offsets[index];
  }
  parts.push(source.slice(done));
  return parts.join("");
}
