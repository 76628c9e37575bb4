// Reads tsconfig.json files in any encoding that tsc does.
import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import { InputError, messageOf, readText } from "@outedge/data";
import type { TsConfigJson, TsConfigResult } from "get-tsconfig";

const load = createRequire(import.meta.url);

/** get-tsconfig 4 reads only UTF-8, but first asks its cache, under a key of this form. */
const READ_KEY = /^readFileSync:(.*):utf8$/s;

class DecodedFiles extends Map<string, string> {
  readonly texts = new Map<string, string>();

  override get(key: string): string | undefined {
    const file = READ_KEY.exec(key)?.[1];
    if (file === undefined) return super.get(key);
    this.texts.set(file, readText(file));
    return this.texts.get(file);
  }
}

/** get-tsconfig passes over whatever it cannot parse. With its comments and trailing commas, the text is JavaScript. */
function checkSyntax(text: string, file: string): void {
  // Most need no parser to be loaded.
  if (isJson(text)) return;
  try {
    const babel: typeof import("@babel/parser") = load("@babel/parser");
    babel.parseExpression(`[${text}\n]`);
  } catch (error) {
    throw unreadable(file, `bad syntax on line ${(error as { loc: { line: number } }).loc.line}`);
  }
}

function isJson(text: string): boolean {
  try {
    return JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

function naming<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw unreadable(file, messageOf(error));
  }
}

function unreadable(file: string, why: string): InputError {
  return new InputError(`${relative(".", file)}: cannot be read (${why.replace(/\.$/, "")}); correct the file`);
}

/** Remembers what it reads. Each method throws an `InputError` that names a file which cannot be read. */
export class Tsconfigs {
  private readonly library: typeof import("get-tsconfig") = load("get-tsconfig");
  private readonly lookUps = new Map<string, unknown>();
  private readonly parsed = new Map<string, TsConfigResult>();

  /** Those of the nearest tsconfig.json, with all that it extends. */
  compilerOptions(file: string): TsConfigJson.CompilerOptions | undefined {
    return this.nearest(file)?.config.compilerOptions;
  }

  /** Where `paths` and `baseUrl` say to look for an import. */
  mapImport(specifier: string, from: string): string[] {
    const nearest = this.nearest(from);
    if (nearest === undefined) return [];
    const referenced = (nearest.config.references ?? [])
      .map(({ path }) => resolve(dirname(nearest.path), path))
      .map((path) => this.parse(path.endsWith(".json") ? path : join(path, "tsconfig.json")));
    const owner = referenced.find((each) => this.library.createFilesMatcher(each)(from)) ?? nearest;
    return naming(owner.path, () => this.library.createPathsMatcher(owner)?.(specifier) ?? []);
  }

  private nearest(file: string): TsConfigResult | undefined {
    const path = this.library.findTsconfig(dirname(file), "tsconfig.json", this.lookUps);
    return path === undefined ? undefined : this.parse(path);
  }

  private parse(path: string): TsConfigResult {
    let result = this.parsed.get(path);
    if (result === undefined) {
      const files = new DecodedFiles();
      result = { path, config: naming(path, () => this.library.parseTsconfig(path, files)) };
      files.texts.forEach(checkSyntax);
      this.parsed.set(path, result);
    }
    return result;
  }
}
