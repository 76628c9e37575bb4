// Finds the built form of each node of a source. The trees are followed together for as long as they are alike, and
// the map says where to go on when they are not. Each checks the other, and in any doubt there is no pair.
import type * as t from "@babel/types";
import { dottedName, isMember, span, unwrap } from "../syntax/nodes.ts";
import { type Likeness, likeness, type Part, sameFields } from "./likeness.ts";
import type { Origins } from "./origins.ts";
import { contains, isFunction, isInList, isLiteral, isStatement, type Site, type Tree } from "./tree.ts";

export interface Twin extends Likeness {
  site: Site;
}

export class Pairing {
  /** The built node that is the source's node still. */
  readonly twins = new Map<Site, Twin>();
  /** The built node that stands where the source's node did, whatever it looks like. */
  readonly standIns = new Map<Site, Site>();
  /** Some literal, operator or name has become another, as compilers seldom make it. */
  differs = false;
  private readonly source: Tree;
  private readonly built: Tree;
  private readonly origins: Origins;

  constructor(source: Tree, built: Tree, origins: Origins) {
    this.source = source;
    this.built = built;
    this.origins = origins;
    for (const site of source.sites.slice(1)) this.pair(site);
  }

  /** The built nodes that begin whenever the source's node does, the best first. */
  beginningsOf(site: Site): Site[] {
    // Of two arms of `?:` that are the same, a compiler may keep one for both.
    const isArm = site.parent?.node.type === "ConditionalExpression";
    const twin = isArm ? undefined : this.twins.get(site)?.site;
    const found = [twin && this.withPreamble(twin, site), this.standIns.get(site)].filter((each) => each !== undefined);
    if (found.length > 0 || isArm || isStatement(site.node)) return found;
    const isValue = ({ node, slot }: Site): boolean =>
      slot !== "id" && /(?:Expression|Literal|Identifier)$/.test(node.type);
    const values = this.candidates(site).filter(isValue);
    return isOneOccurrence(values) ? values.slice(0, 1) : [];
  }

  /** Whether code from elsewhere in the source has been moved into the built node, as fields are into a constructor. */
  hasTakenIn(built: Site, site: Site): boolean {
    return !this.origins.fits(built, site);
  }

  private pair(site: Site): void {
    const standIn = this.standIns.get(site);
    if (unwrap(site.node) !== site.node) {
      if (standIn) this.standIns.set(site.children[0], standIn);
      return;
    }
    if (standIn && contradicts(site, standIn.node)) this.differs = true;
    if (site.node.type === "Identifier" || isLiteral(site.node)) return;
    const twin = (standIn && this.asTwin(site, withoutNaming(standIn, site))) ?? this.lookUp(site);
    if (twin === undefined) return;
    this.twins.set(site, twin);
    const slots = new Set(site.children.map(({ slot }) => slot));
    const others = site.node.type === twin.site.node.type ? sameFields(site.node, twin.site.node, slots) : [];
    for (const [ours, theirs] of [...others.filter((part) => this.agrees(part)), ...twin.required])
      this.standIns.set(this.source.siteOf(ours), this.built.siteOf(theirs));
  }

  private asTwin(site: Site, built: Site): Twin | undefined {
    const found = likeness(site.node, built.node);
    return found?.required.every((part) => this.agrees(part)) ? { ...found, site: built } : undefined;
  }

  private agrees([ours, theirs]: Part): boolean {
    const built = this.built.siteOf(theirs);
    if (isLiteral(theirs) && dottedName(ours) !== undefined) {
      // The value of a constant is marked at its declaration, at the start of the node round it, or not at all.
      const { start, end } = this.source.siteOf(ours).parent as Site;
      if (!this.origins.leadsInto(built, { start: start + 1, end })) return true;
    }
    if (!this.origins.fits(built, span(ours))) return false;
    return this.origins.leadsInto(built, span(ours)) ?? unwrap(ours).type === theirs.type;
  }

  private lookUp(site: Site): Twin | undefined {
    // What a label matches depends on all the others.
    if (site.node.type === "SwitchCase") return undefined;
    const twins = this.candidates(site).flatMap((built) => this.asTwin(site, built) ?? []);
    return isOneOccurrence(twins.map((twin) => twin.site)) ? twins[0] : undefined;
  }

  private candidates(site: Site): Site[] {
    const { node, parent } = site;
    const whole = parent?.slot === "body" && site.slot === "declaration" ? parent : site;
    const last = lastMarkOf(node);
    const takesFields = node.type === "ClassMethod" && node.kind === "constructor";
    const extent = takesFields ? (parent as Site) : whole;
    const found = new Set<Site>();
    for (let offset = whole.start; offset <= last; offset++)
      for (const built of this.origins.beginningAt(offset)) found.add(built);
    return (
      [...found]
        // Without generators, a body that suspends becomes a state machine, in which statements only look the same.
        .filter((built) => this.origins.fits(built, extent) && (built.suspends || !site.suspends))
        .sort((a, b) => a.start - b.start || b.end - a.end)
    );
  }

  /** One statement may have become several, as `var _a = f(); b = _a.b;`. */
  private withPreamble(built: Site, site: Site): Site {
    if (!isInList(built)) return built;
    const siblings = (built.parent as Site).children;
    const before = siblings[siblings.indexOf(built) - 1];
    const isPart = before && isInList(before) && this.origins.hasCopies(before) && this.origins.fits(before, site);
    return isPart ? this.withPreamble(before, site) : built;
  }
}

/** Tools mark a function at a modifier or at its name, and swc marks a lowered `this.#a = 1` at the `#a`. */
function lastMarkOf(node: t.Node): number {
  if (isFunction(node)) return span(node.params[0] ?? node.body).start;
  const target =
    node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression" && node.expression.left;
  return span(target && isMember(target) ? target.property : node).start;
}

/** `f` in `__name(f, "f")`. */
function withoutNaming(built: Site, { node }: Site): Site {
  return isFunction(node) && built.node.type === "CallExpression" ? (built.children[1] ?? built) : built;
}

/** Where code was written out twice, no one count is its own. */
function isOneOccurrence([first, ...others]: Site[]): boolean {
  const isPart = (other: Site): boolean => contains(first, other) || (isInList(first) && other.parent === first.parent);
  return first !== undefined && others.every(isPart);
}

function contradicts({ node, slot, parent }: Site, built: t.Node): boolean {
  // These hold the value: `{ var _a; return value; }`, `exports.a = value`.
  if (built.type === "BlockStatement" || built.type === "AssignmentExpression") return false;
  if (isLiteral(node) || node.type === "BinaryExpression" || node.type === "UnaryExpression")
    return likeness(node, built) === undefined;
  if (node.type !== "Identifier") return false;
  // An import may have become a property, or have another name.
  if (built.type !== "Identifier") return isLiteral(built) || built.type === "BinaryExpression";
  return slot === "property" && isMember(parent?.node as t.Node)
    ? built.name !== node.name
    : !built.name.includes(node.name) && !built.name.startsWith("_");
}
