// The entry `outedge/instrument`.
import { fromTally, InputError, type Point } from "@outedge/data";
import { Instrumenter, type ProjectOptions, type SourceMap, type SourceOptions } from "./instrumenter.ts";

export type { Point, PointChoice, PointForm, PointKind } from "@outedge/data";
export type { ProjectOptions, SourceMap, SourceOptions };

export interface InstrumentResult {
  /** Runs as it is: it imports nothing, and every line stays where it was. */
  code: string;
  map: SourceMap;
  /** In source order. */
  readonly points: Point[];
}

/** Adds counters to one source. Throws an error that names the place, for bad syntax or a bad attribute. */
export function instrument(source: string, options: SourceOptions & ProjectOptions): InstrumentResult {
  return createInstrumenter(options)(source, options);
}

/** For many sources of one project. It remembers where imports lead, so make a new one when files change. */
export function createInstrumenter(
  project: ProjectOptions = {},
): (source: string, options: SourceOptions) => InstrumentResult {
  const instrumenter = new Instrumenter(project);
  return (source, options) => {
    if (typeof source !== "string" || typeof options?.filename !== "string") {
      throw new InputError(
        'instrument takes a source as a string, and its name: instrument(text, { filename: "src/a.ts" })',
      );
    }
    const { code, map, table } = instrumenter.instrument(source, options);
    let points: Point[] | undefined;
    return {
      code,
      map,
      get points() {
        points ??= fromTally({ table }).points.map(({ count: _count, reached: _reached, ...point }) => point);
        return points;
      },
    };
  };
}
