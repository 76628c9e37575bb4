// The one definition of the settings: it validates them, and the JSON Schema is generated from it.

import {
  InputError,
  POINT_KINDS,
  type PointChoice,
  REPORTERS,
  type Reporter,
  SAVE_INTERVAL,
  THEMES,
  type Theme,
  type Thresholds,
} from "@outedge/data";
import { suggest } from "@outedge/instrument";
import * as v from "valibot";

export interface Settings {
  /** Globs, from the project root, of the sources to measure. By default, all of them. */
  include?: string[];
  /** Globs to leave out, on top of tests, configs, build output and node_modules. */
  exclude?: string[];
  /** Functions that never return, as calls spell them: `"invariant.fail"`. */
  neverReturns?: string[];
  /** Which of the optional arms are points. */
  points?: PointChoice;
  /** What a run ends with. By default `["summary", "html"]`. */
  reporters?: Reporter[];
  /** The gate. */
  thresholds?: Thresholds;
  /** By default on under test runners and `outedge run`, and off in builds. `OUTEDGE=1` or `0` overrides it. */
  enabled?: boolean;
  /** Keep the data of earlier runs, and report on all of it. */
  append?: boolean;
  /** Record which tests visited each point. */
  perTest?: boolean;
  /** Run only the test files that a change can affect, and report on the whole project. */
  affected?: boolean;
  /** Seconds between saves while a Node process runs. By default it saves only when it ends. */
  saveInterval?: number;
  /** Where reports go. By default `coverage`. */
  reportDir?: string;
  /** The heading of the HTML report. */
  title?: string;
  /** The colours of the HTML report. By default the reader's own. */
  theme?: Theme;
  /** Further folders in which reports look for sources. */
  sourcePaths?: string[];
}

const PERCENTAGE = "a percentage from 0 to 100";
const percentage = v.pipe(v.number(PERCENTAGE), v.minValue(0, PERCENTAGE), v.maxValue(100, PERCENTAGE));
const WHOLE = "a whole number, 0 or more";
const wholeNumber = v.pipe(v.number(WHOLE), v.integer(WHOLE), v.minValue(0, WHOLE));
const SECONDS = `a number of seconds from ${SAVE_INTERVAL.least} to ${SAVE_INTERVAL.most}`;
const seconds = v.pipe(
  v.number(SECONDS),
  v.minValue(SAVE_INTERVAL.least, SECONDS),
  v.maxValue(SAVE_INTERVAL.most, SECONDS),
);
const text = v.pipe(v.string("a text"), v.nonEmpty("a text that is not empty"));
const texts = v.array(text, 'a list of texts, such as ["a", "b"]');
const flag = v.boolean("true or false");

function setting<Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.OptionalSchema<Schema, undefined> {
  return v.optional(v.pipe(schema, v.description(description))) as unknown as v.OptionalSchema<Schema, undefined>;
}

const kinds = v.strictObject(
  Object.fromEntries(POINT_KINDS.map((kind) => [kind, v.optional(percentage)])),
  'an object, such as { "branch": 80 }',
);

const thresholds = v.strictObject(
  {
    min: setting(percentage, "The minimum percentage over all points."),
    kinds: setting(kinds, "A minimum percentage for each kind of point."),
    perFile: setting(percentage, "The minimum percentage that each file must reach on its own."),
    globs: setting(
      v.record(text, percentage, 'an object, such as { "src/core/**": 90 }'),
      "For each glob, the minimum percentage over the files that it matches.",
    ),
    maxMisses: setting(wholeNumber, "The most points that may be left with no visit."),
    baseline: setting(text, "A committed file of figures that coverage may not fall below."),
    diff: setting(text, "Judge only the points on lines changed since the merge base with this git ref."),
    expect: setting(texts, "Files or folders whose sources must all have data."),
  } satisfies Record<keyof Thresholds, unknown>,
  'an object, such as { "min": 80 }',
);

const points = v.strictObject(
  {
    shortCircuits: setting(flag, '"Right side skipped" is an arm of &&, ||, ?? and their = forms. On by default.'),
    optionalChains: setting(flag, "Each ?. has two arms: it went on, and it cut the chain short."),
    conditions: setting(flag, "In a condition, the last operand of && or || must be both true and false."),
  } satisfies Record<keyof PointChoice, unknown>,
  'an object, such as { "optionalChains": true }',
);

const entries = {
  include: setting(texts, "Globs, from the project root, of the sources to measure."),
  exclude: setting(texts, "Globs to leave out, on top of tests, configs, build output and node_modules."),
  neverReturns: setting(texts, 'Functions that never return, as calls spell them: "invariant.fail".'),
  points: setting(points, "Which of the optional arms are points."),
  reporters: setting(v.array(v.picklist(REPORTERS), 'a list, such as ["summary", "lcov"]'), "What a run ends with."),
  thresholds: setting(thresholds, "The gate: rules that fail a run."),
  enabled: setting(flag, "Whether to measure. OUTEDGE=1 or OUTEDGE=0 overrides it."),
  append: setting(flag, "Keep the data of earlier runs, and report on all of it."),
  perTest: setting(flag, "Record which tests visited each point."),
  affected: setting(flag, "Run only the test files that a change can affect, and report on the whole project."),
  saveInterval: setting(seconds, "Seconds between saves while a Node process runs."),
  reportDir: setting(text, "Where reports go."),
  title: setting(text, "The heading of the HTML report."),
  theme: setting(v.picklist(THEMES), "The colours of the HTML report."),
  sourcePaths: setting(texts, "Further folders in which reports look for sources."),
} satisfies Record<keyof Settings, unknown>;

export const settingsSchema: v.GenericSchema = v.strictObject(
  { $schema: v.optional(v.string()), ...entries },
  "an object",
);

const KEYS: Record<string, readonly string[]> = {
  "": Object.keys(entries),
  points: Object.keys(points.entries),
  thresholds: Object.keys(thresholds.entries),
  "thresholds.kinds": POINT_KINDS,
};

/** `where` names the place that the settings came from, for errors. */
export function checkSettings(value: unknown, where: string): Settings {
  // To the schema, a list is an object too.
  const gate = (value as Settings | null)?.thresholds;
  const objects = {
    "the settings": value,
    '"points"': (value as Settings | null)?.points,
    '"thresholds"': gate,
    '"thresholds.kinds"': gate?.kinds,
    '"thresholds.globs"': gate?.globs,
  };
  for (const [name, object] of Object.entries(objects)) {
    if (Array.isArray(object)) throw new InputError(`${where}: ${name} must be an object, not a list`);
  }
  const result = v.safeParse(settingsSchema, value, { abortEarly: true });
  if (result.success) return result.output as Settings;
  throw new InputError(`${where}: ${explain(result.issues[0])}`);
}

function explain(issue: v.BaseIssue<unknown>): string {
  const keys = (issue.path ?? []).map(({ key }) => String(key));
  const name = keys.join(".");
  if (issue.type === "strict_object" && issue.expected === "never") {
    return `unknown setting "${name}"; ${suggest(keys.at(-1) as string, KEYS[keys.slice(0, -1).join(".")])}`;
  }
  if (issue.type === "picklist") {
    return `unknown value ${issue.received} for "${keys[0]}"; ${suggest(String(issue.input), keys[0] === "theme" ? THEMES : REPORTERS)}`;
  }
  // For a text that is too short, what was received is its length.
  const received = issue.input === "" ? '""' : issue.received;
  return `${name === "" ? "the settings" : `"${name}"`} must be ${issue.message}, not ${received}`;
}

/** Later layers win, setting by setting, and rule by rule within `thresholds` and `points`. */
export function layerSettings(...layers: Settings[]): Settings {
  const settings: Settings = Object.assign({}, ...layers.map(withoutUndefined));
  for (const name of ["thresholds", "points"] as const) {
    const given = layers.flatMap((layer): object | object[] => layer[name] ?? []);
    if (given.length > 0) settings[name] = Object.assign({}, ...given.map(withoutUndefined));
  }
  return settings;
}

function withoutUndefined(value: object): object {
  return Object.fromEntries(Object.entries(value).filter(([, each]) => each !== undefined));
}
