// One line that shows how far long work has got, and is gone when it ends.

/** Fewer files than this are done before anyone could read the line. */
const LONG_WORK = 200;
const CLEAR_LINE = "\r\u001b[K";

export function withProgress<T>(label: string, work: (onProgress: (done: number, total: number) => void) => T): T {
  const { stderr, env } = process;
  let shown: number | undefined;
  try {
    return work((done, total) => {
      const percent = Math.floor((done * 100) / total);
      if (!stderr.isTTY || env.TERM === "dumb" || total < LONG_WORK || percent === shown) return;
      shown = percent;
      stderr.write(`${CLEAR_LINE}${label} ${done}/${total}`);
    });
  } finally {
    if (shown !== undefined) stderr.write(CLEAR_LINE);
  }
}
