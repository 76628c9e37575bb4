// The languages that a file may be written in. We do not read its compiler's settings, so we try one after another.
import type { ParserOptions, ParserPlugin } from "@babel/parser";

const STANDARD: ParserPlugin[] = [
  "decoratorAutoAccessors",
  "deprecatedImportAssert",
  "deferredImportEvaluation",
  "sourcePhaseImports",
];

/** Those of Babel's proposals that can be read together. */
const PROPOSALS: ParserPlugin[] = [
  "asyncDoExpressions",
  "decimal",
  "destructuringPrivate",
  ["discardBinding", { syntaxType: "void" }],
  "doExpressions",
  "exportDefaultFrom",
  "functionBind",
  "functionSent",
  "importReflection",
  "moduleBlocks",
  ["optionalChainingAssign", { version: "2023-07" }],
  "partialApplication",
  "throwExpressions",
];

/** `#` is either a pipeline's topic or the start of a record. */
const PIPELINES: ParserPlugin[][] = [
  ...(["%", "^^", "@@", "^"] as const).map((topicToken): ParserPlugin[] => [
    ["pipelineOperator", { proposal: "hack", topicToken }],
    "recordAndTuple",
  ]),
  [["pipelineOperator", { proposal: "hack", topicToken: "#" }]],
  [["pipelineOperator", { proposal: "fsharp" }], "recordAndTuple"],
  [["pipelineOperator", { proposal: "minimal" }], "recordAndTuple"],
];

const FLOW: ParserPlugin = ["flow", { all: true }];
const FLOW_PRAGMA = /^\s*(?:\/\/|\/?\*+)\s*@flow\b/m;

/** The likeliest first, so that nearly every file is parsed once. */
export function* dialectsOf(source: string, isTypeScript: boolean, hasJsx: boolean): Generator<ParserOptions> {
  const base: ParserPlugin[] = hasJsx ? [...STANDARD, "jsx"] : STANDARD;
  // TypeScript's parser reads the `as` of newer Flow, which Flow's own plugin does not.
  const languages: ParserPlugin[][] = isTypeScript ? [["typescript"]] : [[], [FLOW], ["typescript"]];
  if (!isTypeScript && FLOW_PRAGMA.test(source.slice(0, 2000))) languages.shift();
  const proposals = source.includes("|>") ? PIPELINES : [["recordAndTuple" as const]];
  for (const extras of [[], ...proposals.map((each) => [...PROPOSALS, ...each])]) {
    for (const language of languages) {
      for (const decorators of source.includes("@") ? ["decorators-legacy", "decorators"] : ["decorators"]) {
        const plugins = [...base, ...language, ...extras, decorators as ParserPlugin];
        yield { plugins };
        if (isTypeScript) yield { plugins, errorRecovery: true };
      }
    }
  }
}

/** Babel rejects these, but they are a type checker's business: transpilers accept them, so the code does run. */
const TYPE_CHECKER_FAULTS = new Set([
  "VarRedeclaration",
  "DuplicateExport",
  "DuplicateDefaultExport",
  "DeclarationMissingInitializer",
  "IllegalLanguageModeDirective",
  "UnexpectedUsingDeclaration",
  "UnsupportedParameterDecorator",
]);

export function isTypeCheckerFault({
  reasonCode,
  syntaxPlugin,
}: {
  reasonCode: string;
  syntaxPlugin?: string;
}): boolean {
  return syntaxPlugin === "typescript" || TYPE_CHECKER_FAULTS.has(reasonCode);
}

/** What TypeScript takes and Babel does not, each with a text of the same length that Babel takes in its place. */
const STAND_INS: Array<[pattern: RegExp, replace: (text: string) => string]> = [
  // `export default @decorator abstract class`
  [/\babstract\s+class\b/g, (text) => text.replace("abstract", "        ")],
  // `import("a", { assert: … })` as a type
  [/\bassert\s*:/g, (text) => text.replace("assert", "with  ")],
  // `enum A { ["b"] = 1 }`
  [/\[\s*(["'`])[^"'`\n]*\1\s*\]/g, (text) => text.replace(/^\[|\]$/g, " ").replaceAll("`", '"')],
  // `{ [key: string,]: T }`
  [/,\s*\]\s*:/g, (text) => text.replace(",", " ")],
  [/[\u0085\u200b]/g, () => " "],
];

/** The source with a stand-in for what is at `offset`, if there is one. Only the parser sees it. */
export function withStandIn(source: string, offset: number): string | undefined {
  for (const [pattern, replace] of STAND_INS) {
    for (const { 0: text, index } of source.matchAll(pattern)) {
      if (index <= offset && offset < index + text.length)
        return source.slice(0, index) + replace(text) + source.slice(index + text.length);
    }
  }
  return undefined;
}
