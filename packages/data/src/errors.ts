/** A fault in what the user gave us. Its message says what, where and what to do, and is shown without a stack. */
export class InputError extends Error {
  override readonly name = "OutedgeError";

  constructor(message: string) {
    super(message);
    // Hosts print the stack of what a plugin throws, and ours would only bury the message.
    this.stack = `${this.name}: ${message}`;
  }
}

/** By name, because an error may come from another thread, realm or copy of the package. */
export function isInputError(error: unknown): error is InputError {
  return (error as Error | undefined)?.name === "OutedgeError";
}

export function messageOf(error: unknown): string {
  return (error as Error | undefined)?.message ?? String(error);
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}
