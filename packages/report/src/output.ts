// Writing a file that the user asked for.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, messageOf } from "@outedge/data";

/** `write` is how: by default in place, so that the file may be a link or a device such as `/dev/stdout`. */
export function writeOutput(
  file: string,
  text: string,
  write: (file: string, text: string) => void = writeFileSync,
): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    write(file, text);
  } catch (error) {
    throw new InputError(`${file}: cannot be written (${messageOf(error)}); check the path and its permissions`);
  }
}
