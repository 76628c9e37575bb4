import type { Range } from "../../../runtime/src/data.ts";
import { firstIndex } from "../search.ts";

/** From offsets to lines as editors and git count them. Babel's own also break at U+2028. */
export class Lines {
  private readonly starts: number[] = [0];
  private readonly length: number;

  constructor(source: string) {
    this.length = source.length;
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(source)) this.starts.push(lineEnd.lastIndex);
  }

  lineAt(offset: number): number {
    return firstIndex(this.starts, (start) => start > offset);
  }

  /** Past the last line, the end of the text. */
  startOf(line: number): number {
    return this.starts[line - 1] ?? this.length;
  }

  range(start: number, end: number): Range {
    const line = this.lineAt(start);
    const endLine = end < this.startOf(line + 1) ? line : this.lineAt(end);
    return { line, column: start - this.starts[line - 1], endLine, endColumn: end - this.starts[endLine - 1] };
  }

  /** `path:line:column`, with the column from 1, as editors expect it in a message. */
  describe(path: string, offset: number): string {
    const { line, column } = this.range(offset, offset);
    return `${path}:${line}:${column + 1}`;
  }
}
