// Each point with no visit, put in words.
import type { CountedPoint, Range } from "@outedge/data";
import { excerpt, excerptUpTo } from "./excerpt.ts";
import type { SourceText } from "./sources.ts";

export interface Miss {
  point: CountedPoint;
  /**
   * `never-returned`: a call or `await` that was reached and did not complete.
   * `never-taken`: an arm of a decision that was made, but always another way.
   * `never-ran`: code that execution did not get to.
   */
  cause: "never-returned" | "never-taken" | "never-ran";
  /** Another miss explains it: it lies in a function that never ran, or is a call whose argument never returned. */
  implied: boolean;
  /** A sentence without a full stop. Source text stands between backticks. */
  words: string;
}

/** Where little ran, nine misses in ten are implied: `withImplied` false saves putting those in words. */
export function findMisses(points: CountedPoint[], source: SourceText, withImplied = true): Miss[] {
  const decided = new Set(points.filter(({ count }) => count > 0).map(({ decision }) => decision));
  const rightSides = new Map(points.filter(({ form }) => form === "right-ran").map((point) => [point.decision, point]));
  const misses: Miss[] = [];
  let unvisited: Range | undefined;
  const stoppers = points.filter((point) => point.count === 0 && causeOf(point, decided) === "never-returned");
  let stoppersPassed = 0;
  for (const point of points) {
    if (point.count > 0) continue;
    const cause = causeOf(point, decided);
    if (cause === "never-returned") stoppersPassed++;
    const nextStopper: CountedPoint | undefined = stoppers[stoppersPassed];
    const isInside = unvisited !== undefined && beginsBeforeEnd(point, unvisited);
    const isCutShort = point.kind === "out-edge" && nextStopper !== undefined && beginsBeforeEnd(nextStopper, point);
    const implied = cause !== "never-returned" && (isInside || isCutShort);
    if (withImplied || !implied) {
      const unreached = isInside && cause === "never-ran";
      const words = describe(point, { cause, unreached, rightSide: rightSides.get(point.decision) }, source);
      misses.push({ point, cause, implied, words });
    }
    if (!implied && coversItsRange(point, cause)) unvisited = point;
  }
  return misses;
}

function causeOf(point: CountedPoint, decided: Set<number | undefined>): Miss["cause"] {
  if (point.kind === "out-edge") return point.reached ? "never-returned" : "never-ran";
  if (point.kind !== "branch") return "never-ran";
  const standsAlone = point.form === "catch" || point.form === "default-value";
  return standsAlone || decided.has(point.decision) ? "never-taken" : "never-ran";
}

/** Whether the miss means that nothing in the point's range ran. A label that never matched can be fallen into. */
function coversItsRange({ form }: CountedPoint, cause: Miss["cause"]): boolean {
  if (form === "operand-true" || form === "operand-false") return false;
  return cause !== "never-returned" && form !== "call" && form !== "await" && form !== "case" && form !== "default";
}

function beginsBeforeEnd(point: Range, outer: Range): boolean {
  return point.line < outer.endLine || (point.line === outer.endLine && point.column < outer.endColumn);
}

interface Circumstances {
  cause: Miss["cause"];
  /** It lies in code that never ran, where "never false" would suggest that a condition was true. */
  unreached: boolean;
  /** What tells an operator from the others of its chain. */
  rightSide: CountedPoint | undefined;
}

function describe(point: CountedPoint, { cause, unreached, rightSide }: Circumstances, source: SourceText): string {
  const quoted = (fallback: string): string =>
    source.status === "found" ? `\`${excerpt(point, source.lines)}\`` : fallback;
  const reached = point.reached === 1 ? "once" : `${point.reached} times`;
  const undecided = cause === "never-ran";
  switch (point.form) {
    case "function":
      return `${point.name ? `\`${point.name}\`` : "this function"} was never called`;
    case "statement":
      return `${quoted("this statement")} never ran`;
    case "call":
      return `${quoted("this call")} was ${undecided ? "never reached" : `called ${reached} and never returned`}`;
    case "await":
      return `${quoted("this await")} was ${undecided ? "never reached" : `reached ${reached} and never completed`}`;
    case "true":
      return `the condition was never ${unreached ? "reached" : "true"}`;
    case "false":
    case "missing-else":
      return `the condition was never ${unreached ? "reached" : "false"}`;
    case "right-ran":
      return `the right side${source.status === "found" ? `, ${quoted("")},` : ""} never ran`;
    case "right-skipped": {
      if (unreached) return `${quoted("this operator")} was never reached`;
      const side = rightSide && source.status === "found" ? `, \`${excerpt(rightSide, source.lines)}\`,` : "";
      return `the right side of ${quoted("this operator")}${side} was never skipped`;
    }
    case "case":
      return `${quoted("this case")} never matched`;
    case "default":
      return "the `default` label never matched";
    case "list-item":
      return `the list ${unreached ? "was never reached" : "never had an item"}`;
    case "list-empty":
      return `the list was never ${unreached ? "reached" : "empty"}`;
    case "pending":
    case "fulfilled":
    case "rejected":
      return `the block for a ${point.form} promise was never rendered`;
    case "catch":
      return "nothing was ever caught";
    case "default-value":
      return `the default value${source.status === "found" ? ` ${quoted("")}` : ""} was never used`;
    case "chain-continued":
    case "chain-cut": {
      const what = source.status === "found" ? `\`${excerptUpTo(point, source.lines)}\`` : "this `?.`";
      if (undecided) return `${what} was never reached`;
      return `${what} ${point.form === "chain-cut" ? "never" : "always"} cut the chain short`;
    }
    case "operand-true":
    case "operand-false":
      return `${quoted("this operand")} was never ${undecided ? "decided" : point.form.slice("operand-".length)}`;
  }
}
