// What a source map says of each node of a built file. Maps differ much in what they mark, so this asks little of one.
import type { SourceMapSegment } from "@jridgewell/trace-mapping";
import { firstIndex } from "../search.ts";
import { Lines } from "../syntax/lines.ts";
import type { Span } from "../syntax/nodes.ts";
import { contains, isLiteral, isStatement, type Site, type Tree } from "./tree.ts";

/** One source, as the nodes of the built file lead back to it. All offsets are the source's own. */
export class Origins {
  /** The map has a name or a literal begin where none can. */
  isMisplaced = false;
  private readonly source: string;
  private readonly lines: Lines;
  /** The segments: offsets in the built file, which ascend, and where each leads. */
  private readonly from: number[] = [];
  private readonly to: number[] = [];
  private readonly beginning = new Map<number, Site[]>();
  /** For a built node, the stretch of source that its names were copied from. */
  private readonly copied = new Map<Site, Span>();

  constructor(source: string) {
    this.source = source;
    this.lines = new Lines(source);
  }

  /** As a map counts them, from 0. Gives -1 if the source has no such place. */
  offsetOf(line: number, column: number): number {
    const offset = this.lines.startOf(line + 1) + column;
    return offset < this.lines.startOf(line + 2) ? offset : -1;
  }

  addSegment(from: number, to: number): void {
    this.from.push(from);
    this.to.push(to);
  }

  /** Children come before their parents. */
  addBeginning(site: Site, offset: number): void {
    const key = this.firstToken(offset);
    const sites = this.beginning.get(key);
    if (sites) sites.unshift(site);
    else this.beginning.set(key, [site]);
  }

  addLeaf(site: Site, offset: number): void {
    if (offset < 0 || (offset > 0 && /^\w\w/.test(this.source.slice(offset - 1, offset + 1)))) this.isMisplaced = true;
    // Not a literal: where a constant is inlined, its value may be marked at its declaration.
    else if (site.node.type === "Identifier" && this.source.startsWith(site.node.name, offset))
      this.noteCopy(site, offset);
  }

  /** The built nodes that begin as the source does at this offset, each before its children. */
  beginningAt(offset: number): Site[] {
    return this.beginning.get(this.firstToken(offset)) ?? [];
  }

  /** Whether the built node has anything that was copied from this source. */
  hasCopies(built: Site): boolean {
    return this.copied.has(built);
  }

  /** Whether nothing in the built node was copied from outside the span. */
  fits(built: Site, span: Span): boolean {
    const copied = this.copied.get(built);
    return copied === undefined || contains(span, copied);
  }

  /** Whether some of the built node leads into the span. Nothing if the map is silent on it. */
  leadsInto(built: Span, { start, end }: Span): boolean | undefined {
    let found: boolean | undefined;
    for (let at = firstIndex(this.from, (each) => each >= built.start); !found && this.from[at] < built.end; at++)
      found = this.to[at] >= 0 && this.to[at] < end && this.firstToken(this.to[at]) >= start;
    return found;
  }

  private noteCopy(leaf: Site, offset: number): void {
    const copy = { start: offset, end: offset + 1 };
    for (let site: Site | undefined = leaf; site; site = site.parent) {
      const { start, end } = this.copied.get(site) ?? copy;
      if (this.copied.has(site) && contains({ start, end }, copy)) return;
      this.copied.set(site, { start: Math.min(start, copy.start), end: Math.max(end, copy.end) });
    }
  }

  /** Tools add and drop parentheses, and differ in which side of one they mark. */
  private firstToken(offset: number): number {
    return skip(OPENING, this.source, offset);
  }
}

const OPENING = /[\s(]*/y;
const ANNOTATION = /\/\* ?[@#]__PURE__ ?\*\/ ?/y;
const TEMPORARY = /(?:\(*_[a-z]\w* = )+/y;
const INDENTATION = /[ \t]*/y;

function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

interface Origin {
  origins: Origins;
  offset: number;
}

/** Fills the `Origins` of the map's sources, where they are given. Returns the one that each statement came from. */
export function traceOrigins(
  built: { text: string; lines: Lines; tree: Tree },
  mappings: SourceMapSegment[][],
  sources: Array<Origins | undefined>,
): Map<Site, Origins> {
  const marked = readSegments(built, mappings, sources);
  const beginnings = new Map<Site, Origin>();
  const statements = new Map<Site, Origins>();
  for (const site of built.tree.sites.toReversed()) {
    const own = marked.get(site.start);
    if (own && (site.node.type === "Identifier" || isLiteral(site.node))) own.origins.addLeaf(site, own.offset);
    const first = own ? undefined : site.children.find((child) => beginnings.has(child));
    const origin = own ?? (first && runsFirst(first) ? beginnings.get(first) : undefined);
    if (origin === undefined || origin.offset < 0) continue;
    beginnings.set(site, origin);
    origin.origins.addBeginning(site, origin.offset);
    if (isStatement(site.node)) statements.set(site, origin.origins);
  }
  return statements;
}

/** By offset in the built text. */
function readSegments(
  { text, lines }: { text: string; lines: Lines },
  mappings: SourceMapSegment[][],
  sources: Array<Origins | undefined>,
): Map<number, Origin> {
  const marked = new Map<number, Origin>();
  let last: Origin | undefined;
  for (const [index, segments] of mappings.entries()) {
    for (const [column, source = -1, line = 0, sourceColumn = 0] of segments) {
      const origins = sources[source];
      const from = lines.startOf(index + 1) + column;
      const before = last;
      last = origins && { origins, offset: origins.offsetOf(line, sourceColumn) };
      if (last === undefined) continue;
      // esbuild begins a line of its own code with the last segment again, and marks a statement before its indentation.
      const isIndented = column === 0 && /[ \t]/.test(text[from]);
      if (isIndented && before?.origins === origins && before?.offset === last.offset) continue;
      const start = skip(ANNOTATION, text, isIndented ? skip(INDENTATION, text, from) : from);
      // It also leaves out a segment that would repeat the last, as for `a` in `(_a = a)`.
      marked.set(start, last).set(skip(TEMPORARY, text, start), last);
      last.origins.addSegment(start, last.offset);
    }
  }
  return marked;
}

/** False for a part that may run later than its parent begins, or not at all, as `b` in `_a === void 0 ? b : _a`. */
function runsFirst({ slot, parent }: Site): boolean {
  if (slot === "right") return parent?.node.type === "AssignmentExpression" || parent?.node.type === "BinaryExpression";
  return !/^(?:consequent|alternate|body|block|handler|finalizer|cases|update)$/.test(slot);
}
