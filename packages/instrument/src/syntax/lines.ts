import type { Range } from "@outedge/data";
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

  /** `near` is a line at or before the offset's, if one is known. Most offsets asked for are on that very line. */
  lineAt(offset: number, near = 0): number {
    const { starts } = this;
    for (let line = near; line > 0 && line < near + 4 && line < starts.length; line++)
      if (offset < starts[line]) return line;
    return firstIndex(starts, (start) => start > offset);
  }

  /** Past the last line, the end of the text. */
  startOf(line: number): number {
    return this.starts[line - 1] ?? this.length;
  }

  range(start: number, end: number, near = 0): Range {
    const line = this.lineAt(start, near);
    const endLine = this.lineAt(end, line);
    return { line, column: start - this.starts[line - 1], endLine, endColumn: end - this.starts[endLine - 1] };
  }

  /** `path:line:column`, with the column from 1, as editors expect it in a message. */
  describe(path: string, offset: number): string {
    const { line, column } = this.range(offset, offset);
    return `${path}:${line}:${column + 1}`;
  }
}
