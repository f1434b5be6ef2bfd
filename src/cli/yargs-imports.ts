// The build gives yargs these in place of three modules, which would take longer to load than a small check to run.

/** For string-width. It measures only our own help. */
export { widthOf as default } from "../syntax/width.ts";

/** For node:assert. */
export function strictEqual(actual: unknown, expected: unknown, message?: string): void {
  if (!Object.is(actual, expected)) throw new Error(message ?? "yargs met an unexpected value");
}

export function notStrictEqual(actual: unknown, expected: unknown, message?: string): void {
  strictEqual(Object.is(actual, expected), false, message);
}

/** For node:module, with which yargs would read files of options. No command has any. */
export function createRequire(): undefined {
  return undefined;
}
