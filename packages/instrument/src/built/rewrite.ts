// One built file, start to end. Each of its sources gets the entry that it would have had by itself, with the same
// table, and a formula over counters in the built text.
import { type BuildFault, fromTally, type Point, type PointForm, type Range, toTally } from "@outedge/data";
import { type Analysis, analyse, walkProgram } from "../analyse.ts";
import { type Count, NO_COUNT, type PlannedPoint, ZERO } from "../points/plan.ts";
import { writeCounters } from "../rewrite.ts";
import { witnessOf } from "../select.ts";
import { Lines } from "../syntax/lines.ts";
import { parse } from "../syntax/parse.ts";
import { encodeMappings } from "../text/mappings.ts";
import { splice, toInsertions } from "../text/splice.ts";
import type { Wrapper } from "../text/wrappers.ts";
import { BuiltCounts, findReached, translateCounts } from "./counts.ts";
import { Origins, traceOrigins } from "./origins.ts";
import { Pairing } from "./pairing.ts";
import { type BuildMap, decodeMappings, shiftedMapComment } from "./source-map.ts";
import { isInList, type Site, Tree } from "./tree.ts";

export interface BuildJob {
  /** From the project root. */
  path: string;
  /** Without a byte-order mark. */
  text: string;
  map: BuildMap;
  sources: BuildSource[];
}

/** A source to measure. */
export interface BuildSource {
  /** Its place among the map's sources. */
  index: number;
  file: string;
  path: string;
  text: string;
  table: string;
  /** Whether this is the text that was built. Where the map holds none, only the files' times can say. */
  age: "same" | "older" | "newer";
}

export interface RewrittenBuild {
  /** With nothing in place of the comment that named the map. Empty if there is nothing to count. */
  code: string;
  /** From `code` to the built file. */
  mappings: string;
  /** A comment with the map from `code` to the sources. */
  mapComment: string;
  faults: BuildFault[];
}

const UNCHANGED = { code: "", mappings: "", mapComment: "" };

export function rewriteBuild({ path, text, map, sources }: BuildJob): RewrittenBuild {
  const { program } = parse(text, path);
  const tree = new Tree(program);
  const lines = new Lines(text);
  if (isMinified(text, tree, sources)) return { ...UNCHANGED, faults: [{ kind: "minified", file: path }] };

  const origins: Origins[] = [];
  for (const source of sources) origins[source.index] = new Origins(source.text);
  const statements = traceOrigins({ text, lines, tree }, decodeMappings(map), origins);
  const paired = sources.map((source) => new PairedSource(source, tree, origins[source.index]));
  const flowEnds = new Set([...lastOfEachSource(tree, statements), ...paired.flatMap((each) => each.excluded())]);
  const counts = new BuiltCounts(walkProgram(text, program, flowEnds).plan, tree);

  const faults: BuildFault[] = [];
  const wrappers = new Map<string, Wrapper>();
  let support = "";
  for (const each of paired) {
    const { wanted, fault } = each.countIn(counts, path);
    if (fault) faults.push(fault);
    if (fault?.kind === "stale") continue;
    const written = writeCounters(counts.plan, wanted, each.source.table, { typed: false, ownScope: true }, true);
    // Two sources may both ask for the same missing semicolon.
    for (const wrapper of written.wrappers) wrappers.set(JSON.stringify(wrapper), wrapper);
    support += written.support;
  }
  if (support === "") return { ...UNCHANGED, faults };
  const bare = text.slice(0, map.comment.start);
  const insertions = toInsertions([...wrappers.values()]);
  return {
    code: `${splice(bare, insertions)}\n;${support}`,
    mappings: encodeMappings(bare, insertions, []),
    mapComment: shiftedMapComment(map, lines, insertions),
    faults,
  };
}

/** Minifiers also merge, swap and inline code, which no map can be trusted to show. They are known by their spacing. */
function isMinified(text: string, tree: Tree, sources: BuildSource[]): boolean {
  const statements = tree.sites.filter((site) => isInList(site) && site.start > 0);
  const crowded = statements.filter(({ start }) => /[{};]/.test(text[start - 1]));
  const lineCount = (each: string): number => each.trim().split("\n").length;
  return crowded.length > statements.length / 2 && sources.some((source) => lineCount(source.text) > 1);
}

/** In a bundle, where each source's statements end. No count may lean on another source's counters. */
function lastOfEachSource({ sites }: Tree, statements: Map<Site, Origins>): number[] {
  return sites.flatMap(({ children }) =>
    children.flatMap((site, index) =>
      isInList(site) && statements.get(site) !== statements.get(children[index + 1] ?? site) ? site.start : [],
    ),
  );
}

class PairedSource {
  readonly source: BuildSource;
  private readonly origins: Origins;
  private readonly analysis: Analysis;
  private readonly tree: Tree;
  private readonly pairing: Pairing;

  constructor(source: BuildSource, built: Tree, origins: Origins) {
    this.source = source;
    this.origins = origins;
    this.analysis = analyse(source.text, source.file, source.path);
    this.tree = new Tree(parse(source.text, source.path).program);
    this.pairing = new Pairing(this.tree, built, origins);
  }

  /** Where the built statements begin that attributes exclude. Their text must stay as it is. */
  excluded(): number[] {
    const starts = new Set(this.analysis.marks.flatMap(({ scope, start }) => (scope === "range" ? start : [])));
    return [...this.pairing.twins].flatMap(([ours, { site }]) =>
      starts.has(withExport(ours).start) ? withExport(site).start : [],
    );
  }

  /** The built file's count for each one that the source's data holds. A point with none has no visits. */
  countIn(built: BuiltCounts, file: string): { wanted: Count[]; fault: BuildFault | undefined } {
    const { analysis, tree, pairing } = this;
    const { plan, lines } = analysis;
    const keyOf = (form: PointForm, range: Range): string =>
      `${form} ${range.line} ${range.column} ${range.endLine} ${range.endColumn}`;
    const byKey = new Map(plan.points.map((point) => [keyOf(point.form, lines.range(point.start, point.end)), point]));
    const table = fromTally({ table: this.source.table });
    const points = table.points.map((point) => byKey.get(keyOf(point.form, point)) as PlannedPoint);
    const witnesses = table.exclusions.map((each) => {
      if (each.scope === "out-edge") return byKey.get(keyOf("call", each)) ?? byKey.get(keyOf("await", each));
      const [start, end] = [lines.startOf(each.line) + each.column, lines.startOf(each.endLine) + each.endColumn];
      const emptyArmAt = analysis.marks.find((mark) => mark.start === start)?.emptyArmAt ?? -1;
      return witnessOf({ ...each, start, end, emptyArmAt }, plan.points);
    });
    const source = { plan, tree, pairing };
    const known = translateCounts(source, [...points, ...witnesses.filter((each) => each !== undefined)], built);
    const countsOf = (point: PlannedPoint): { count: Count; reached: Count } => {
      const count = known[point.count];
      if (count === undefined || point.reached === NO_COUNT) return { count: count ?? ZERO, reached: ZERO };
      return { count, reached: known[point.reached] ?? findReached(source, point, built) ?? count };
    };
    // The table's layout puts them in the order that data has.
    const { counts: wanted } = toTally({
      ...table,
      points: table.points.map((point, index) => ({ ...point, ...countsOf(points[index]) })),
      exclusions: table.exclusions.map((each, index) => ({
        ...each,
        returned: known[witnesses[index]?.count ?? ZERO] ?? ZERO,
      })),
    });
    const unmatched = table.points.filter((_, index) => known[points[index].count] === undefined);
    return { wanted, fault: this.faultOf(unmatched, file) };
  }

  private faultOf(unmatched: Point[], file: string): BuildFault | undefined {
    const { path: source, age } = this.source;
    const mayDiffer = this.pairing.differs || unmatched.length > 0;
    if (age !== "same" && (this.origins.isMisplaced || (age === "newer" && mayDiffer)))
      return { kind: "stale", file, source };
    const lines = [...new Set(unmatched.map(({ line }) => line))];
    return unmatched.length === 0 ? undefined : { kind: "unmatched", file, source, lines, points: unmatched.length };
  }
}

function withExport(site: Site): Site {
  return site.slot === "declaration" ? (site.parent as Site) : site;
}
