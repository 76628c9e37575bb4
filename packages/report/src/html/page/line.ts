// Drawing one line of source.
import { element, link, sentence } from "./dom.ts";
import { PAINT } from "./paint.ts";
import { characterLength, type PagePoint } from "./points.ts";
import type { AnnotatedSource, Note } from "./source.ts";
import { SYNTAX } from "./syntax.ts";
import { ranOnlyWhileLoading } from "./tests.ts";

const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 0 });

export function drawLine(source: AnnotatedSource, number: number): HTMLElement {
  const report = source.lines.get(number);
  // The gutter's text comes from attributes, so that searching and copying meet only the source.
  const anchor = link(`#L${number}`, "anchor");
  anchor.dataset.text = String(number);
  anchor.tabIndex = -1;
  const count = element("span", "count");
  const body = element("div", "body", drawCode(source, source.starts[number - 1], source.starts[number] - 1));
  const line = element("div", "line", anchor, count, body);
  line.id = `L${number}`;
  if (report) {
    line.classList.add(report.state);
    if (report.state === "visited" && ranOnlyWhileLoading(source.tests?.byLine.get(number) ?? [])) {
      line.classList.add("loading");
    }
    count.dataset.text = shorten(report.count);
    line.style.setProperty("--heat", (Math.log1p(report.count) / Math.log1p(source.highestCount)).toFixed(2));
  }
  for (const note of source.notes.get(number) ?? []) body.append(drawNote(note));
  return line;
}

function drawCode({ text, syntax, paints, marks }: AnnotatedSource, start: number, end: number): HTMLElement {
  const indent = end - text.slice(start, end).trimStart().length;
  const code = element("code", "text", text.slice(start, indent));
  for (let at = indent; at < end; ) {
    const paint = paints[at];
    const range = paint === 0 ? code : code.appendChild(element("span", PAINT[paint]));
    while (at < end && paints[at] === paint) {
      const points = marks.get(at);
      let next = at + characterLength(text, at);
      while (!points && next < end && syntax[next] === syntax[at] && paints[next] === paint && !marks.has(next)) next++;
      const piece = text.slice(at, next);
      const colour = SYNTAX[syntax[at]];
      if (points) range.append(drawMark(piece, colour, points));
      else range.append(colour ? element("span", colour, piece) : piece);
      at = next;
    }
  }
  return code;
}

function drawMark(character: string, colour: string, points: PagePoint[]): HTMLElement {
  const mark = element("span", `${colour} point`, character);
  if (points.some(({ count }) => count === 0)) mark.classList.add("zero");
  // A count is shown outside its point's text, so that it splits no word.
  if (points[0].mark > points[0].start) mark.classList.add("last");
  mark.dataset.at = String(points[0].mark);
  mark.dataset.text = [...new Set(points.map(({ count }) => shorten(count)))].join("·");
  return mark;
}

function drawNote({ kind, words, where }: Note): HTMLElement {
  const note = element("span", `note ${kind}`, ...(kind === "excluded" ? [words] : sentence(words)));
  if (where) note.append(" ", element("span", "where", where));
  note.tabIndex = -1;
  return note;
}

function shorten(count: number): string {
  return count < 10_000 ? String(count) : SHORT.format(count);
}
