// What the parts that read one file's names, classes, functions and types ask of each other.
import type * as t from "@babel/types";
import type { Self } from "../points/walk.ts";
import type { Call } from "../syntax/nodes.ts";
import type { Scope } from "../syntax/scopes.ts";
import type { Annotations } from "./annotations.ts";
import type { CallClaim, Meaning, Reference, Value } from "./facts.ts";
import type { Usage } from "./usage.ts";

export interface Reader {
  /** Absolute. */
  readonly file: string;
  readonly source: string;
  readonly usage: Usage;
  readonly annotations: Annotations;
  readonly claims: { of(call: Call): CallClaim | false };
  /** The value of an expression, or of a declaration. `self` is needed only outside any function. */
  of(node: t.Node, scope: Scope, self?: Self): Meaning;
  ofType(type: t.Node | undefined, scope: Scope): Meaning;
  /** The value that a name has. */
  ofName(name: string, scope: Scope): Meaning;
  /** All that a name means, as a value and as a type. */
  ofExport(name: string, scope: Scope): Meaning;
  ofImport(source: t.StringLiteral, path?: string[]): Reference;
  /** The one value for a node. `read` fills it in later, since declarations refer to each other in long cycles. */
  ofValue(node: t.Node, read: (value: Value) => void): Reference;
}
