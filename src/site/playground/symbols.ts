// `\lambda` becomes `λ` at the first character after it. But `\` is also how ASCII writes `λ`, so `\to:name.` stays.
import { SYMBOL_NAMES } from "../../editor/symbols.ts";

export interface Replacement {
  /** How many units before the typed character it takes away. */
  readonly length: number;
  readonly insert: string;
}

/** What typing `typed` does to the text `before` it, if anything. */
export function symbolBefore(before: string, typed: string): Replacement | undefined {
  const [, lead = "", name = ""] = /([λ\\]?)\\([A-Za-z]+)$/.exec(before) ?? [];
  if (!Object.hasOwn(SYMBOL_NAMES, name) || /^[\p{L}\p{N}_']/u.test(typed)) return undefined;
  const isBinder = typed.startsWith(":") && lead === "";
  return isBinder ? undefined : { length: name.length + 1, insert: SYMBOL_NAMES[name] as string };
}
