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
  le: "≤",
  leq: "≤",
  ge: "≥",
  geq: "≥",
  bot: "⊥",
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

/** `old`, which stands at `start`, becomes `text`. */
export interface Change {
  readonly start: number;
  readonly old: string;
  readonly text: string;
}

/** No binder is longer than this. */
const REACH = 400;

/** What may stand between a binder's symbol and its dot. */
const IN_HEAD = String.raw`[\p{L}\p{N}_' \t(),:→×□*>-]`;
const OPEN_BINDER = new RegExp(
  String.raw`(?:[λ\\∀∇∃]|\b(?:forall|nu)\b|[ναε](?= *(?:$|\p{L})))${IN_HEAD}*$`,
  "u",
);
const OPEN_TYPE = new RegExp(String.raw`: *[\p{L}(']${IN_HEAD}*$`, "u");
/** A digit after the dot makes it a projection. */
const HEAD = new RegExp(String.raw`^([\p{L}\p{N}_' (),]*(?::${IN_HEAD}*)?)\.\D`, "u");
/** A dot after one of these is its own. */
const OTHER_BINDER = /[λε]|[να] *\p{L}|\b(?:nu|forall|lambda|nabla|exists|alpha|eps|rec|fix)\b/u;
/** `\lambdax` and `\nuk`. Only one letter may follow `\nu`, since `\number` and `\null` are likely variables. */
const JOINED = /\\(?:(lambda|forall|nabla|exists)([A-Za-z][\w' ]*)|(nu)([A-Za-z][\d']*(?: [\w' ]*)?))$/;

function lastLine(text: string): string {
  return (
    text
      .slice(-REACH)
      .split(/[\r\n]/)
      .at(-1) ?? ""
  );
}

function isInComment(before: string): boolean {
  return lastLine(before).includes("--") || before.lastIndexOf("{-") > before.lastIndexOf("-}");
}

/** Whether a name after a backslash here can be the variable of an ASCII `λ`. `nu` is a reserved word. */
function mayStartLambda(before: string, name: string): boolean {
  return name !== "nu" && !OPEN_BINDER.test(lastLine(before));
}

/**
 * What typing `typed` does to the text `before` it, if anything. `\lambda` becomes `λ` at the first character after
 * it. But `\` is also how ASCII writes `λ`, so `\to:name.` and `\to.` stay.
 */
export function symbolBefore(before: string, typed: string): Replacement | undefined {
  const line = lastLine(before);
  // Between dollar signs, a doc comment holds TeX.
  if (line.split("$").length % 2 === 0 || /^[\p{L}\p{N}_']/u.test(typed)) return undefined;
  const [written = "", name = ""] = /\\([A-Za-z]+)$/.exec(line) ?? [];
  if (Object.hasOwn(SYMBOL_NAMES, name)) {
    const isVariable = /^[:.]/.test(typed) && mayStartLambda(line.slice(0, -written.length), name);
    return isVariable ? undefined : { length: written.length, insert: SYMBOL_NAMES[name] as string };
  }
  const [whole = "", binder, variables] = JOINED.exec(line)?.filter(Boolean) ?? [];
  if (binder === undefined || !(typed.startsWith(".") || (typed.startsWith(":") && binder !== "nu")))
    return undefined;
  return { length: whole.length, insert: `${SYMBOL_NAMES[binder]}${variables}` };
}

/** Whether what was typed `after` a replaced name shows that it was a variable. */
function wasVariable(before: string, { old, text }: Change, after: string): boolean {
  const name = /[\w']+/.exec(old)?.[0] ?? "";
  if (!mayStartLambda(before, name)) return false;
  if (/^ *(?::|\.\D)/.test(after) && Object.hasOwn(SYMBOL_NAMES, name)) return true;
  const head = HEAD.exec(after)?.[1];
  if (head === undefined || isInComment(before)) return false;
  if (/^[λ∀]/.test(text)) return false;
  // `\alpha beta.` and `\num.` read well either way, until the name is used.
  if (/^[ναε∇∃]/.test(text)) return new RegExp(String.raw`[^\p{L}\p{N}_'\\]${name}$`, "u").test(after);
  const isBalanced = head.split("(").length === head.split(")").length;
  return isBalanced && !OTHER_BINDER.test(head) && !OPEN_TYPE.test(lastLine(before));
}

/**
 * The change that a key makes to the text `before` it. `made` are the latest replacements, oldest first, each with its
 * `start` where it stands now. One of them is taken back if it turns out to have been a variable, as in `\to from. to`.
 */
export function changeAfterKey(before: string, typed: string, made: readonly Change[]): Change | undefined {
  const symbol = symbolBefore(before, typed);
  if (symbol !== undefined)
    return { start: before.length - symbol.length, old: before.slice(-symbol.length), text: symbol.insert };
  const mistaken = made.find(
    (change) =>
      before.length - change.start < REACH &&
      before.startsWith(change.text, change.start) &&
      wasVariable(
        before.slice(0, change.start),
        change,
        before.slice(change.start + change.text.length) + typed,
      ),
  );
  return mistaken && { start: mistaken.start, old: mistaken.text, text: mistaken.old };
}

/** The replacements to remember once a change is made. */
export function madeAfter(made: readonly Change[], change: Change): Change[] {
  const others = movedBy(made, change.start, change.old.length, change.text.length);
  const near = others.filter(({ start }) => Math.abs(start - change.start) < REACH);
  return change.old.startsWith("\\") ? [...near, change] : near;
}

/** The replacements that are left, and where, after `removed` units at `offset` give way to `inserted` ones. */
export function movedBy(
  made: readonly Change[],
  offset: number,
  removed: number,
  inserted: number,
): Change[] {
  return made.flatMap((change) => {
    if (change.start >= offset + removed) return [{ ...change, start: change.start + inserted - removed }];
    return change.start + change.text.length <= offset ? [change] : [];
  });
}
