// What one file says about which calls return, in terms that leave other files open. Holds no syntax tree.

/** Something named: a path from a value in this file, from an import or from the global object. */
export interface Reference {
  base: Value | Import | "global";
  path: Step[];
}

/** Nothing where the source does not tell. */
export type Meaning = Reference | undefined;

export interface Import {
  specifier: string;
  /** The importing file. */
  from: string;
  /** It is to lead to declarations, as it would for a type checker. */
  declarations?: boolean;
}

/** A member's name, or one of the steps that only a type has. */
export type Step =
  | string
  | { to: "instance"; typeArguments: Meaning[] }
  | { to: "result"; given: Arguments }
  | { to: "parameter"; position: number; given: Arguments };

/** The member that holds what a name means as a type: for a class, its instances. */
export const TYPE = "(type)";
/** The member that holds what a promise resolves to. */
export const AWAITED = "(awaited)";
/** The member that holds the items of a collection. */
export const ELEMENT = "(element)";

/** A call's arguments, each as `"string abc"`, `"boolean true"` and so on if it is a literal. Nothing after a spread. */
export type Arguments = Array<string | undefined> | undefined;

/** A function, class, object, namespace, module or type. */
export interface Value {
  /** One for each overload. */
  signatures: readonly Signature[];
  /** When its body cannot complete. */
  throws: Claim;
  /** The file that has its body. */
  file: string | undefined;
  /** Its body fails by rejecting, so only an `await` of the call cannot complete. */
  isAsync: boolean;
  /** A member of which nothing is known is still listed: it hides one of its name in `parts`. */
  members: Map<string, Meaning> | undefined;
  /** Where else to look: a superclass, `export *`, a bound, or the sides of a union. */
  parts: readonly Meaning[];
  /** Which of `parts` must agree that a call cannot return. `known` is all that have such a member. */
  needs: "any" | "all" | "known";
  /** For a declared type, the values that stand for its type parameters. */
  generics: Value[] | undefined;
  /** For a CommonJS module, what `module.exports` is set to. */
  standsFor: Meaning;
}

export interface Signature {
  parameters: Parameter[];
  /** How many arguments a call must have. */
  required: number;
  hasRest: boolean;
  /** What its result is declared to be: `never`, `Promise<never>`, or `asserts` of its first parameter. */
  ending: "throws" | "rejects" | "asserts" | undefined;
  result: Meaning;
}

export interface Parameter {
  type: Meaning;
  /** It is required and `never`, so that passing it a value is an exhaustiveness check. */
  isCheck: boolean;
  /** The literals, or whole kinds such as `"string"`, that it takes. Nothing if it may take others. */
  accepts: string[] | undefined;
}

/** The claim that a call cannot complete. */
export interface CallClaim {
  callee: Meaning;
  /** The callee as the source spells it, for the `neverReturns` setting; nothing if a local name is in it. */
  spelling: string | undefined;
  awaited: boolean;
  given: Arguments;
  /** Whether it is worth following types and packages for: most calls are plainly expected to return. */
  mayEnd: boolean;
  /** The caller's file, if that replaces a method of this name: then the body of another file's method tells nothing. */
  replacedIn: string | undefined;
}

/** `returned` is a call whose result the function hands on, so that it is awaited if the function's call is. */
export type Claim = boolean | CallClaim | { returned: CallClaim } | { any: Claim[] } | { all: Claim[] };

/** Shared by all that have none, and never added to. */
const NONE: never[] = [];

export function newValue(): Value {
  return {
    signatures: NONE,
    throws: false,
    file: undefined,
    isAsync: false,
    members: undefined,
    parts: NONE,
    needs: "any",
    generics: undefined,
    standsFor: undefined,
  };
}

/** Whether a step can be taken without knowing any types. */
export function isPlain(step: Step): boolean {
  return typeof step === "string" ? step !== TYPE : step.to === "instance";
}

export function referenceTo(value: Value): Reference {
  return { base: value, path: NONE };
}

/** A longer path is a chain of calls, which would take quadratic time and room. */
const MAX_STEPS = 32;

export function member(reference: Meaning, path: Step[]): Meaning {
  if (reference === undefined || path.length === 0) return reference;
  const { base, path: own } = reference;
  return own.length > MAX_STEPS ? undefined : { base, path: own.length === 0 ? path : own.concat(path) };
}

export function holding(name: string, meaning: Meaning): Meaning {
  return meaning && combined(NONE, "any", new Map([[name, meaning]]));
}

/** Several things that are known of one value, such as its declared type and its initialiser. */
export function either(first: Meaning, second: Meaning): Meaning {
  return first && second && first !== second ? combined([first, second], "any") : (first ?? second);
}

/** A value that may be any of these. */
export function oneOf(choices: Meaning[]): Meaning {
  if (choices.includes(undefined)) return undefined;
  return choices.length > 1 ? combined(choices, "all") : choices[0];
}

export function combined(parts: Meaning[], needs: Value["needs"], members?: Value["members"]): Reference {
  const value = newValue();
  value.parts = parts;
  value.needs = needs;
  value.members = members;
  return referenceTo(value);
}

export function awaitedOf(meaning: Meaning): Meaning {
  return either(member(meaning, [AWAITED]), meaning);
}

export function any(claims: Claim[]): Claim {
  const open = claims.filter((claim) => claim !== false);
  return open.includes(true) || (open.length > 1 ? { any: open } : (open[0] ?? false));
}

export function all(claims: Claim[]): Claim {
  const open = claims.filter((claim) => claim !== true);
  return !open.includes(false) && (open.length > 1 ? { all: open } : (open[0] ?? true));
}
