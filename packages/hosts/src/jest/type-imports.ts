// ts-jest checks types and inlines `const enum`, so a test file also depends on modules that it never loads.
import { Imports, isTypeScript } from "@outedge/instrument";
import type { TestsConfig } from "./session.ts";

const SPECIFIER = /\b(?:from|import)\s*\(?\s*["']([^"'\n]+)["']/g;

let imports: Imports | undefined;

export function checksTypes({ transform }: TestsConfig): boolean {
  return /ts-jest|jest-preset-angular/.test(JSON.stringify(transform));
}

/** At any depth, and for types alone too. */
export function importedTypeScript(file: string): string[] {
  imports ??= new Imports();
  const files = new Set([file]);
  for (const from of files) {
    for (const [, specifier] of imports.read(from)?.source.matchAll(SPECIFIER) ?? []) {
      const target = imports.resolve({ from, specifier });
      if (target !== undefined && isTypeScript(target)) files.add(target);
    }
  }
  return [...files];
}
