// One source, start to end: analysis, selection, text.
import {
  digest,
  type Exclusion,
  encodeTable,
  FORMS,
  hashSource,
  type Point,
  type PointChoice,
  registryKey,
} from "@outedge/data";
import type { Analysis } from "./analyse.ts";
import { embed } from "./components/embed.ts";
import { collectGarbage } from "./memory.ts";
import type { Solver } from "./never/solver.ts";
import type { Count, Plan, PlannedPoint } from "./points/plan.ts";
import { type AppliedMark, selectPoints } from "./select.ts";
import type { Lines } from "./syntax/lines.ts";
import { isTypeScript, type SourceType } from "./syntax/parse.ts";
import { numberCounters } from "./text/counters.ts";
import { encodeMappings } from "./text/mappings.ts";
import { type Insertions, splice, toInsertions } from "./text/splice.ts";
import { type Names, namesFor } from "./text/support.ts";
import { type Dialect, type Wrapper, Writer } from "./text/wrappers.ts";

export interface Job {
  /** Without a byte-order mark. */
  source: string;
  /** Of the source as it is, line ends and all. */
  digest: string;
  /** Absolute. */
  file: string;
  /** From the project root. */
  path: string;
  sourceType: SourceType | undefined;
  /** The host gives the file a scope of its own, whether or not it is an ES module. */
  ownScope: boolean;
  /** Visits are recorded by test, so those of a module's loading must be told apart. */
  perTest: boolean;
  neverReturns: string[];
  points: PointChoice;
}

export interface Rewritten {
  code: string;
  mappings: string;
  table: string;
}

const NO_INSERTIONS: Insertions = { offsets: [], texts: [] };

export function rewrite(job: Job, analysis: Analysis, solver: Solver): Rewritten {
  const { source, path } = job;
  const { lines, plan, layout } = analysis;
  const whole = analysis.marks.find(({ scope }) => scope === "file");
  if (whole) return leaveAlone(job, [toExclusion({ ...whole, start: 0, end: 0, points: 0 }, lines)]);

  collectGarbage(source);
  const { points, marks } = selectPoints(analysis, solver, job.points);
  const table = encodeTable({
    path,
    hash: source.includes("\r") ? hashSource(source) : job.digest,
    points: toPoints(points, lines),
    exclusions: marks.map((mark) => toExclusion(mark, lines)),
  });
  const wanted = points.map(({ count }) => count);
  for (const { form, reached } of points) if (FORMS[form] === "out-edge") wanted.push(reached);
  for (const { returned } of marks) wanted.push(returned);
  const ownScope = job.ownScope || plan.isModule || job.sourceType === "commonjs" || /\.c[jt]s$/.test(path);
  // A component's script runs for each instance, which is no loading.
  const dialect = { typed: isTypeScript(path), ownScope, marksLoading: job.perTest && ownScope && !layout };
  const { names, wrappers, support } = writeCounters(plan, wanted, table, dialect, !ownScope || layout !== undefined);
  const insertions = toInsertions(layout ? embed(layout, names, wrappers, support) : wrappers);
  collectGarbage(source);
  const code = splice(source, insertions) + (layout ? "" : `${source.endsWith("\n") ? "" : "\n"};${support}`);
  return { code, mappings: encodeMappings(source, insertions, analysis.silent), table };
}

/** The text that registers `table` and gives its `wanted` counts. Names are longer where others share their scope. */
export function writeCounters(
  plan: Plan,
  wanted: Count[],
  table: string,
  dialect: Dialect,
  sharesScope: boolean,
): { names: Names; wrappers: Wrapper[]; support: string } {
  const { counters, formula: numbers } = numberCounters(plan, wanted);
  const formula = JSON.stringify(numbers);
  const identity = digest(table + formula);
  const names = namesFor(identity.slice(0, sharesScope ? 12 : 4));
  const file = { key: registryKey(identity), size: counters.length + 1, table, formula };
  return { names, ...new Writer(names, dialect).write(plan, counters, file) };
}

export function leaveAlone({ source, path }: Job, exclusions: Exclusion[] = []): Rewritten {
  const table = encodeTable({ path, hash: hashSource(source), points: [], exclusions });
  return { code: source, mappings: encodeMappings(source, NO_INSERTIONS, []), table };
}

/** One at a time, so that a large file's are never all in memory. */
function* toPoints(planned: PlannedPoint[], lines: Lines): Generator<Point> {
  let lastLine = 1;
  for (const { start, end, form, name, decision } of planned) {
    const { line, column, endLine, endColumn } = lines.range(start, end, lastLine);
    yield { kind: FORMS[form], form, line, column, endLine, endColumn, name, decision };
    lastLine = line;
  }
}

function toExclusion(mark: Omit<AppliedMark, "returned">, lines: Lines): Exclusion {
  const { start, end, attribute, attributeLine, reason, scope, points } = mark;
  return { ...lines.range(start, end), attribute, attributeLine, reason, scope, points };
}
