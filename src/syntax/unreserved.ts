// Declarations that start with a word that is not reserved: `type`, `names`, and slips such as `deff`. The same tokens may
// continue a term, as in `f type x = y`. They are taken for a declaration only where they could not.
import { DECLARATION_WORDS, type Lexer, type Token } from "./lexer.ts";
import { didYouMean } from "./problem.ts";

export const TYPE = "type";
export const NAMES = "names";
export const UNRESERVED: readonly string[] = [TYPE, NAMES];

/** What other languages write to start a declaration, and the word to write here. */
export const FOREIGN_DECLARATIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    def: "Definition definition define Fixpoint abbrev val fun function const let Let",
    theorem:
      "Theorem Lemma lemma Corollary corollary Proposition proposition Example example Fact Remark Goal",
    import: "Require Import From open include use",
    type: "data newtype Inductive inductive structure Record datatype typedef",
  }).flatMap(([ours, theirs]) => theirs.split(" ").map((word) => [word, ours] as const)),
);

/** The kind of a declaration that starts with this token. */
export function keywordOf({ kind, text }: Token): string {
  return kind === "identifier" && UNRESERVED.includes(text) ? text : kind;
}

/** The token after `type Name parameters`, if such a head starts with `first`. */
function afterHead(text: string, lexer: Lexer, first: Token): { next: Token; isTyped: boolean } | undefined {
  let next = lexer.tokenAt(text, first.end);
  let [words, isTyped] = [0, false];
  for (; words < 100 && ["identifier", "type-variable"].includes(next.kind); words++) {
    isTyped ||= next.kind === "type-variable";
    next = lexer.tokenAt(text, next.end);
  }
  return words > 0 && (next.kind === "=" || next.kind === ":=")
    ? { next, isTyped: isTyped || next.kind === ":=" }
    : undefined;
}

/** As `keywordOf`, for a text that may also be a term. */
export function openingWord(text: string, lexer: Lexer): string {
  const first = lexer.tokenAt(text, 0);
  if (keywordOf(first) === NAMES && lexer.tokenAt(text, first.end).kind === "{") return NAMES;
  return keywordOf(first) === TYPE && afterHead(text, lexer, first) ? TYPE : first.kind;
}

/** Whether what follows `=` has, before its first token that no type has, one that no term has. */
function isEvidentlyType(text: string, lexer: Lexer, equals: Token): boolean {
  let [next, depth] = [lexer.tokenAt(text, equals.end), 0];
  for (
    ;
    ["identifier", "(", ")"].includes(next.kind) && next.text !== TYPE;
    next = lexer.tokenAt(text, next.end)
  )
    depth += next.kind === "(" ? 1 : next.kind === ")" ? -1 : 0;
  if (next.kind === "ν") return depth === 0 || lexer.tokenAt(text, next.end).kind !== "identifier";
  // With state, `*` also multiplies.
  return (
    ["→", "type-variable"].includes(next.kind) ||
    (next.kind === "×" && !(lexer.hasState && next.text === "*"))
  );
}

const PHRASE_ENDS = [
  "identifier",
  "number",
  "string",
  "type-variable",
  "true",
  "false",
  "new",
  "done",
  "⊥",
  "ref",
  "qed",
  "sorry",
  ")",
  "]",
  "}",
];

/** What has been read of one declaration. */
interface Reading {
  readonly start: number;
  readonly keyword: string;
  readonly identifiers: Set<string>;
  last: Token;
  /** How many blocks of tactics are open. */
  blocks: number;
  /** The word before the binders or parameters that are being listed. */
  binder: string | undefined;
}

export class UnreservedWords {
  /** The words that were taken not to be definitions. An import may show otherwise. */
  readonly assumed = new Set<string>();
  readonly #text: string;
  readonly #lexer: Lexer;
  readonly #isImported: (name: string) => boolean;
  readonly #earlier: readonly { readonly start: number }[];
  readonly #defined = new Set<string>();
  #definedUpTo = 0;
  #reading: Reading | undefined;

  /** `earlier` grows by each declaration that is finished. */
  constructor(
    text: string,
    lexer: Lexer,
    earlier: readonly { readonly start: number }[],
    isImported: (name: string) => boolean,
  ) {
    this.#text = text;
    this.#lexer = lexer;
    this.#earlier = earlier;
    this.#isImported = isImported;
  }

  /** Whether `word` ends the declaration that began at `current`, and starts another. */
  starts(word: Token, current: number): boolean {
    const atMargin = /[\r\n]/.test(this.#text.charAt(word.start - 1));
    if (word.text === TYPE) return this.#startsType(word, current, atMargin);
    if (word.text === NAMES && this.#lexer.tokenAt(this.#text, word.end).kind === "{") {
      // Only a tactic has a word before a brace.
      const { blocks, last } = this.#readUpTo(word, current);
      return blocks <= 0 && last.start !== current && (atMargin || last.text !== "case");
    }
    const isSlip =
      word.text === NAMES ||
      FOREIGN_DECLARATIONS.has(word.text) ||
      didYouMean(word.text, [...DECLARATION_WORDS, TYPE]).length > 0;
    if (
      !atMargin ||
      !isSlip ||
      !["identifier", "string", "rec"].includes(this.#lexer.tokenAt(this.#text, word.end).kind)
    )
      return false;
    const reading = this.#readUpTo(word, current);
    if (UNRESERVED.includes(reading.keyword)) return true;
    const mayBeArgument = reading.keyword === "theorem" && reading.last.kind === "identifier";
    if (mayBeArgument && (word.kind === "let" || !this.#hasHead(word))) return false;
    const hasEnded =
      reading.blocks === 0 && reading.binder === undefined && PHRASE_ENDS.includes(reading.last.kind);
    return hasEnded && !this.#mayBeInScope(word.text, reading);
  }

  /** Whether the line goes on as a declaration does. The arguments of a tactic, as in `lemma at left`, do not. */
  #hasHead(word: Token): boolean {
    const head = /[\p{L}\p{N}_' ]{1,200}(?:[=:("]|\.\s)/uy;
    head.lastIndex = word.end;
    return head.test(this.#text);
  }

  #startsType(word: Token, current: number, atMargin: boolean): boolean {
    const head = afterHead(this.#text, this.#lexer, word);
    if (head === undefined) return false;
    const reading = this.#readUpTo(word, current);
    if (reading.keyword !== "def" && reading.keyword !== "theorem") return true;
    if (reading.binder !== undefined && !atMargin) return false;
    if (head.isTyped || isEvidentlyType(this.#text, this.#lexer, head.next)) return true;
    if (reading.blocks > 0 || reading.binder !== undefined) return false;
    const name = this.#lexer.tokenAt(this.#text, word.end).text;
    return !(this.#mayBeInScope(TYPE, reading) && this.#mayBeInScope(name, reading));
  }

  #mayBeInScope(name: string, reading: Reading): boolean {
    for (; this.#definedUpTo < this.#earlier.length; this.#definedUpTo++) {
      const keyword = this.#lexer.tokenAt(this.#text, this.#earlier[this.#definedUpTo]?.start ?? 0);
      if (keyword.kind === "def") this.#defined.add(this.#lexer.tokenAt(this.#text, keyword.end).text);
    }
    if (reading.identifiers.has(name) || this.#defined.has(name) || this.#isImported(name)) return true;
    this.assumed.add(name);
    return false;
  }

  #readUpTo(word: Token, start: number): Reading {
    if (this.#reading?.start !== start) {
      const last = this.#lexer.tokenAt(this.#text, start);
      const keyword = keywordOf(last);
      this.#reading = {
        start,
        keyword,
        identifiers: new Set(),
        last,
        blocks: 0,
        binder: keyword === "def" ? keyword : undefined,
      };
    }
    const reading = this.#reading;
    for (
      let next;
      (next = this.#lexer.tokenAt(this.#text, reading.last.end)).start < word.start && next.kind !== "end";
      reading.last = next
    ) {
      const { kind } = next;
      if (kind === "identifier") reading.identifiers.add(next.text);
      else if (kind === "proof" || kind === "{") reading.blocks++;
      else if (kind === "qed" || kind === "}") reading.blocks--;
      else if (reading.binder === undefined && ["λ", "ν", "∀", "let"].includes(kind)) reading.binder = kind;
      else if (["=", ".", "⊢", "by"].includes(kind)) reading.binder = undefined;
    }
    return reading;
  }
}
