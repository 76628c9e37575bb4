// Which declaration does a name mean? A scope lists its declarations only when first asked.
import type * as t from "@babel/types";
import { keyName, span, withoutExport } from "./nodes.ts";

/** A class for the same reason as `SeenCall`. */
export class Binding {
  /** `opaque` is a name inside `with`, which may mean anything. */
  readonly kind: "var" | "let" | "const" | "function" | "import" | "other" | "opaque";
  readonly scope: Scope;
  /** The declarator, function, class, namespace, import or parameter. */
  readonly declaration: t.Node;
  /** The offset from which the name is out of its temporal dead zone. */
  readonly readyAt: number;
  /** Where in the declared value the name points: `b` for `const { b } = …`. Nothing if that is not a plain path. */
  path: string[] | undefined = WHOLE;
  /** It is declared twice or assigned, so its declaration may not give its value. */
  reassigned = false;

  /** A variable under `declare`. */
  get isAmbient(): boolean {
    const { declaration, readyAt, scope } = this;
    const isBare = declaration.type === "VariableDeclarator" && !declaration.init;
    return isBare && readyAt === NEVER_READY && scope.node.type !== "SwitchStatement";
  }

  constructor(kind: Binding["kind"], scope: Scope, declaration: t.Node, readyAt: number) {
    this.kind = kind;
    this.scope = scope;
    this.declaration = declaration;
    this.readyAt = readyAt;
  }
}

const NEVER_READY = Number.POSITIVE_INFINITY;
const WHOLE: string[] = [];

export class Scope {
  readonly node: t.Node;
  readonly parent: Scope | undefined;
  /** Whether `var` declarations, at any depth, land here. */
  private readonly holdsVars: boolean;
  private bindings: Map<string, Binding> | undefined;
  private listed = false;

  constructor(node: t.Node, parent: Scope | undefined, holdsVars = false) {
    this.node = node;
    this.parent = parent;
    this.holdsVars = holdsVars;
  }

  lookUp(name: string): Binding | undefined {
    for (let scope: Scope | undefined = this; scope !== undefined; scope = scope.parent) {
      if (!scope.listed) scope.list();
      if (scope.node.type === "WithStatement") scope.declare(name, "opaque", scope.node, NEVER_READY);
      const binding = scope.bindings?.get(name);
      if (binding !== undefined) return binding;
    }
    return undefined;
  }

  private list(): void {
    this.listed = true;
    const { node } = this;
    switch (node.type) {
      case "Program":
      case "BlockStatement":
      case "StaticBlock":
      case "TSModuleBlock":
        for (const statement of node.body) {
          const inner = withoutExport(statement);
          this.declareLexical(inner);
          if (this.holdsVars) this.declareVars(inner);
        }
        return;
      case "SwitchStatement":
        // A jump to a later label skips the declaration.
        for (const { consequent } of node.cases) for (const each of consequent) this.declareLexical(each, NEVER_READY);
        return;
      case "ForStatement":
        if (node.init) this.declareLexical(node.init);
        return;
      case "ForInStatement":
      case "ForOfStatement":
        this.declareLexical(node.left, span(node.body).start);
        return;
      case "CatchClause":
        if (node.param) this.declarePattern(node.param, "let", node.param, span(node.body).start, undefined);
        return;
      case "ClassExpression":
        if (node.id) this.declare(node.id.name, "other", node, NEVER_READY);
        return;
      default:
        // Any other has only type parameters, or is `with`.
        if ("params" in node && "body" in node) this.declareParameters(node as t.Function);
    }
  }

  private declareParameters(node: t.Function): void {
    for (const parameter of node.params)
      this.declarePattern(parameter, "let", parameter, span(node.body).start, undefined);
    if (node.type === "FunctionExpression" && node.id && !this.bindings?.has(node.id.name)) {
      this.declare(node.id.name, "function", node, 0);
    }
  }

  private declareLexical(node: t.Node, readyAt?: number): void {
    switch (node.type) {
      case "VariableDeclaration":
        if (node.kind === "var") return;
        for (const declarator of node.declarations) {
          const ready = node.declare ? NEVER_READY : (readyAt ?? span(declarator).end);
          this.declarePattern(declarator.id, node.kind === "let" ? "let" : "const", declarator, ready, WHOLE);
        }
        return;
      case "FunctionDeclaration":
        if (node.id) this.declare(node.id.name, "function", node, 0);
        return;
      case "TSDeclareFunction":
      case "ClassDeclaration":
      case "TSEnumDeclaration":
      case "TSModuleDeclaration":
      case "TSImportEqualsDeclaration":
        if (node.id?.type === "Identifier") this.declare(node.id.name, "other", node, NEVER_READY);
        return;
      case "ImportDeclaration":
        for (const specifier of node.specifiers) {
          this.declare(specifier.local.name, "import", node, NEVER_READY).path = importedPath(specifier);
        }
    }
  }

  private declareVars(node: t.Node | null | undefined): void {
    if (!node) return;
    if (node.type !== "VariableDeclaration") {
      for (const inner of innerStatements(node)) this.declareVars(inner);
    } else if (node.kind === "var") {
      for (const each of node.declarations)
        this.declarePattern(each.id, "var", each, node.declare ? NEVER_READY : 0, WHOLE);
    }
  }

  private declarePattern(
    pattern: t.Node | null,
    kind: Binding["kind"],
    declaration: t.Node,
    readyAt: number,
    path: string[] | undefined,
  ): void {
    const declareInner = (inner: t.Node | null, innerPath?: string[]): void =>
      this.declarePattern(inner, kind, declaration, readyAt, innerPath);
    switch (pattern?.type) {
      case "Identifier":
        this.declare(pattern.name, kind, declaration, readyAt).path = path;
        return;
      case "ObjectPattern":
        for (const property of pattern.properties) {
          const name = property.type === "RestElement" ? undefined : keyName(property.key, property.computed);
          declareInner(
            property.type === "RestElement" ? property : property.value,
            path && name ? [...path, name] : undefined,
          );
        }
        return;
      case "ArrayPattern":
        for (const element of pattern.elements) declareInner(element);
        return;
      case "AssignmentPattern":
        declareInner(pattern.left);
        return;
      case "RestElement":
        declareInner(pattern.argument);
        return;
      case "TSParameterProperty":
        declareInner(pattern.parameter);
    }
  }

  private declare(name: string, kind: Binding["kind"], declaration: t.Node, readyAt: number): Binding {
    this.bindings ??= new Map();
    const earlier = this.bindings.get(name);
    // A namespace adds members to the function or class before it, and an implementation follows its overloads.
    if (earlier && declaration.type === "TSModuleDeclaration") return earlier;
    const overloaded = earlier?.declaration.type === "TSDeclareFunction" && kind === "function";
    const binding = new Binding(kind, this, declaration, readyAt);
    binding.reassigned = earlier !== undefined && !overloaded;
    this.bindings.set(name, binding);
    return binding;
  }
}

function importedPath(specifier: t.ImportDeclaration["specifiers"][number]): string[] {
  if (specifier.type === "ImportSpecifier") return [keyName(specifier.imported) as string];
  return specifier.type === "ImportDefaultSpecifier" ? ["default"] : WHOLE;
}

const NO_STATEMENTS: t.Node[] = [];

/** The statements, and declarations in loop heads, directly inside a statement. */
function innerStatements(node: t.Node): Array<t.Node | null | undefined> {
  switch (node.type) {
    case "BlockStatement":
      return node.body;
    case "IfStatement":
      return [node.consequent, node.alternate];
    case "ForStatement":
      return [node.init, node.body];
    case "ForInStatement":
    case "ForOfStatement":
      return [node.left, node.body];
    case "WhileStatement":
    case "DoWhileStatement":
    case "LabeledStatement":
    case "WithStatement":
      return [node.body];
    case "TryStatement":
      return [node.block, node.handler?.body, node.finalizer];
    case "SwitchStatement":
      return node.cases.flatMap(({ consequent }) => consequent);
    default:
      return NO_STATEMENTS;
  }
}
