import type { ParserOptions } from "@babel/parser";
import type { File } from "@babel/types";
import { InputError } from "@outedge/data";
import { babelParser } from "./babel.ts";
import { dialectsOf, isTypeCheckerFault, withStandIn } from "./dialects.ts";
import { Lines } from "./lines.ts";

export type SourceType = "module" | "script" | "commonjs";

interface ParseError extends SyntaxError {
  pos: number;
}

/** `a.d.ts`, and `a.d.css.ts` for a file of another kind. Transpilers run `chart.d.util.ts`, so it is code. */
export function isDeclarations(path: string): boolean {
  return /\.d(?:\.(?:s?css|sass|less|styl|json[c5]?|ya?ml|toml|html|mdx?|txt|svg|png|wasm|node|vue|svelte|astro|graphql|gql))?\.[cm]?ts$/.test(
    path,
  );
}

export function isScript(path: string): boolean {
  return /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path);
}

export function isTypeScript(path: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(path);
}

/** Throws an `InputError` for a syntax error, and a `RangeError` where the nesting outgrows the stack. */
export function parse(source: string, path: string, sourceType?: SourceType): File {
  const options: ParserOptions = {
    sourceType:
      sourceType === "commonjs" ? "script" : (sourceType ?? (/\.m[jt]s$/.test(path) ? "module" : "unambiguous")),
    attachComment: false,
    allowReturnOutsideFunction: true,
    allowNewTargetOutsideFunction: true,
    allowUndeclaredExports: true,
  };
  for (let text = source; ; ) {
    let furthest: ParseError | undefined;
    for (const dialect of dialectsOf(text, isTypeScript(path), !/\.[cm]?ts$/.test(path))) {
      try {
        const file = babelParser()(text, { ...options, ...dialect });
        const fault = file.errors?.find((error) => !isTypeCheckerFault(error));
        if (fault) throw fault;
        return file;
      } catch (error) {
        if (typeof (error as ParseError).pos !== "number") throw error;
        if (furthest === undefined || (error as ParseError).pos > furthest.pos) furthest = error as ParseError;
      }
    }
    const repaired = isTypeScript(path) ? withStandIn(text, (furthest as ParseError).pos) : undefined;
    if (repaired === undefined) throw syntaxError(furthest as ParseError, source, path);
    text = repaired;
  }
}

function syntaxError({ pos, message }: ParseError, source: string, path: string): InputError {
  const place = new Lines(source).describe(path, pos);
  if (source.slice(0, 100).includes("\0")) {
    return new InputError(`${path}: looks like UTF-16, which the host has read as UTF-8; save the file as UTF-8`);
  }
  if (source[pos] === "\ufffd") return new InputError(`${place}: this character is not UTF-8; save the file as UTF-8`);
  const what = message.replace(/\.? \(\d+:\d+\)$/, "");
  return new InputError(
    `${place}: syntax error: ${what}; correct it, or leave the file out with the "exclude" setting`,
  );
}
