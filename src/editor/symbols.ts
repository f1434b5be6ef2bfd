/** What to type after a backslash for each symbol, in editors and in the REPL. */
export const SYMBOL_NAMES: Readonly<Record<string, string>> = {
  lambda: "λ",
  nu: "ν",
  to: "→",
  rightarrow: "→",
  leftarrow: "←",
  gets: "←",
  vdash: "⊢",
  equiv: "≡",
  approx: "≈",
  napprox: "≉",
  forall: "∀",
  neg: "¬",
  not: "¬",
  and: "∧",
  wedge: "∧",
  or: "∨",
  iff: "⇔",
  Leftrightarrow: "⇔",
  ne: "≠",
  neq: "≠",
  alpha: "α",
  epsilon: "ε",
  nabla: "∇",
  exists: "∃",
  vee: "∨",
  times: "×",
  langle: "⟨",
  rangle: "⟩",
  box: "□",
  mapsto: "↦",
  Downarrow: "⇓",
  Rightarrow: "⇒",
  cdot: "·",
};

export interface Replacement {
  /** How many units before the typed character it takes away. */
  readonly length: number;
  readonly insert: string;
}

/**
 * What typing `typed` does to the text `before` it, if anything. `\lambda` becomes `λ` at the first character after
 * it. But `\` is also how ASCII writes `λ`, so `\to:name.` stays.
 */
export function symbolBefore(before: string, typed: string): Replacement | undefined {
  const [, lead = "", name = ""] = /([λ\\]?)\\([A-Za-z]+)$/.exec(before) ?? [];
  if (!Object.hasOwn(SYMBOL_NAMES, name) || /^[\p{L}\p{N}_']/u.test(typed)) return undefined;
  const isBinder = typed.startsWith(":") && lead === "";
  return isBinder ? undefined : { length: name.length + 1, insert: SYMBOL_NAMES[name] as string };
}

/** Whether a colon typed next would show that the name just replaced was a variable, as in `\to : name`. */
export function mayBeVariable(before: string, typed: string): boolean {
  return typed === " " && symbolBefore(before, ":") === undefined && !before.endsWith("\\nu");
}
