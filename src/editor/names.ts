// What an identifier refers to, and where else that is mentioned.
import { isAtom, type Term } from "../kernel/index.ts";
import { THEOREMS } from "../script/declare.ts";
import { DEFINITIONS, TYPES } from "../script/definitions.ts";
import type { Environment } from "../script/environment.ts";
import { inFile, type Binding, type Declaration, type Module } from "../script/module.ts";
import type { Token } from "../syntax/lexer.ts";
import type { Range } from "../syntax/problem.ts";
import { declarationAt } from "./goals.ts";
import { environmentAt, inspectionOf, originsIn, textOf, tokenIndexAt, tokensOf, touches } from "./places.ts";
import { rolesIn, type Role } from "./roles.ts";
import { subtermsIn } from "./subterms.ts";

export interface Place {
  readonly module: Module;
  readonly at: Range;
}

/** A declared name, or the token that introduces a bound identifier or the result of a `have`. */
export type Meaning = Binding | Token;

export function isDeclared(meaning: Meaning): meaning is Binding {
  return "space" in meaning;
}

const BINDERS = ["λ", "ν", "α", "∇", "∃"];
/** All identifiers from one of these up to `=` are bound. */
const PATTERN_BINDERS = ["let", "fun"];
/** After `theorem name :` */
const FIRST_OF_STATEMENT = 3;
const BEFORE_LEMMA = ["apply", "rewrite", "←"];

/** The tactics that can name new variables, with the number of operands before those names. */
const NAMING = new Map([
  ...["cong_lam", "cong_nu", "rel_lam", "rel_nu_left", "rel_nu_right", "rel_nu_both"].map(
    (name) => [name, 0] as const,
  ),
  ...["name_cases", "equiv_name_cases", "rel_name_cases", "tuple_cases"].map((name) => [name, 1] as const),
]);

/** The identifiers of one declaration. All ranges count from its start. */
export class Identifiers {
  readonly tokens: readonly Token[];
  readonly #module: Module;
  readonly #declaration: Declaration;
  /** By the start of a token: what the check found it to be. */
  readonly #declared = new Map<number, Binding>();
  #atoms: { readonly of: Map<number, Term>; readonly first: Map<Term, Token> } | undefined;
  #lexical: Map<Token, Token> | undefined;
  #environment: Environment | undefined;

  constructor(module: Module, declaration: Declaration) {
    this.#module = module;
    this.#declaration = declaration;
    this.tokens = tokensOf(textOf(module, declaration), module.calculus.lexer);
    const { uses, bindings } = declaration.outcome;
    for (const { word, binding } of uses) if (binding) this.#declared.set(this.#wordIn(word).start, binding);
    for (const binding of bindings) this.#declared.set(binding.word.start, binding);
  }

  /** Where the check did not get to, as after a failed tactic, the text alone decides. */
  meaningOf(index: number): Meaning | undefined {
    const token = this.tokens[index];
    if (token?.kind !== "identifier") return undefined;
    const declared = this.#declared.get(token.start);
    if (declared !== undefined) return declared;
    const { of, first } = (this.#atoms ??= this.#findAtoms());
    const atom = of.get(token.start);
    // Outside a term, a variable of the lemma that is cited stands before `:=`, whatever else has its name here.
    if (atom === undefined && this.tokens[index + 1]?.kind === ":=") return undefined;
    const binder = (this.#lexical ??= lexicalBinders(
      this.tokens,
      this.#roles(),
      this.#namedByTactics(),
      !this.#module.calculus.lexer.hasState,
    )).get(token);
    if (atom === undefined) return binder ?? this.#byName(token, this.tokens[index - 1]);
    // A name from a span, or one that a tactic brought in, has no binder among the subterms.
    const earliest = first.get(atom) ?? token;
    const lexical = this.#lexical;
    const isListing = (other: Token): boolean => other.text === token.text && lexical.get(other) === other;
    const listed =
      lexical.get(earliest) ?? this.tokens.find((other) => other.start > earliest.start && isListing(other));
    return listed !== undefined && !of.has(listed.start) ? listed : earliest;
  }

  #roles(): ReadonlyMap<number, Role> | undefined {
    const { logic, lexer } = this.#module.calculus;
    return logic && rolesIn(textOf(this.#module, this.#declaration), this.tokens, lexer);
  }

  /** The tokens with which the tactics that ran name their new variables, such as `x` in `cong_lam x`. */
  #namedByTactics(): Set<Token> {
    const named = (inspectionOf(this.#declaration)?.moments ?? []).flatMap(({ tactic = "", at }) => {
      if (tactic !== "generalize" && !NAMING.has(tactic)) return [];
      const words = this.tokens.slice(
        tokenIndexAt(this.tokens, at.start),
        tokenIndexAt(this.tokens, at.end - 1) + 1,
      );
      if (tactic === "generalize") return words.at(-2)?.text === "as" ? words.slice(-1) : [];
      return words.slice(1 + (NAMING.get(tactic) ?? 0));
    });
    return new Set(named);
  }

  /** The range of a word in parentheses includes them. */
  #wordIn(at: Range): Range {
    const { lexer } = this.#module.calculus;
    const text = textOf(this.#module, this.#declaration);
    let token = lexer.tokenAt(text, at.start);
    while (token.kind === "(") token = lexer.tokenAt(text, token.end);
    return token;
  }

  #findAtoms(): { of: Map<number, Term>; first: Map<Term, Token> } {
    const of = new Map<number, Term>();
    for (const { at, term } of subtermsIn(this.#module, this.#declaration))
      if (isAtom(term)) of.set(this.#wordIn(at).start, term);
    const first = new Map<Term, Token>();
    for (const token of this.tokens) {
      const atom = of.get(token.start);
      if (atom !== undefined && !first.has(atom)) first.set(atom, token);
    }
    return { of, first };
  }

  #byName({ text }: Token, previous: Token | undefined): Binding | undefined {
    const { outcome, start } = this.#declaration;
    const own = outcome.claim ? undefined : outcome.bindings.find(({ word }) => word.text === text);
    if (own !== undefined || outcome.problems.length === 0) return own;
    const environment = (this.#environment ??= environmentAt(this.#module, start));
    const spaces = [DEFINITIONS.noun, TYPES.noun, THEOREMS.noun];
    if (BEFORE_LEMMA.includes(previous?.text ?? "")) spaces.reverse();
    return spaces.map((space) => environment.entry(space, text)?.binding).find(Boolean);
  }
}

/** For each identifier, the nearest token before it that introduces that word, and whose bracket is still open. */
function lexicalBinders(
  tokens: readonly Token[],
  roles: ReadonlyMap<number, Role> | undefined,
  namedByTactics: ReadonlySet<Token>,
  hasSpans: boolean,
): Map<Token, Token> {
  const binders = new Map<Token, Token>();
  const visible = new Map<string, Token | undefined>();
  const shadowed: (readonly [string, Token | undefined])[][] = [];
  const turnstile = tokens.findIndex(({ kind }) => kind === "⊢");
  const proof = tokens.findIndex(({ kind }) => kind === "by" || kind === "proof");
  let [afterBinder, inPattern] = [false, false];
  for (const [index, token] of tokens.entries()) {
    const { kind, text } = token;
    const role = roles?.get(token.start);
    if (role === "type" && kind !== "(" && kind !== ")") continue;
    if (role === "label") visible.set(text, token);
    const [previous, next] = [tokens[index - 1], tokens[index + 1]];
    const inContext = index < turnstile && (proof < 0 || turnstile < proof);
    const isBracket = (round: string, curly: string): boolean =>
      !inPattern && (kind === round || (kind === curly && !inContext));
    if (isBracket("(", "{")) shadowed.push([]);
    else if (isBracket(")", "}"))
      for (const [word, outer] of shadowed.pop()?.reverse() ?? []) visible.set(word, outer);
    else if (kind === "identifier" && index > 1 && role === undefined) {
      const before = index === FIRST_OF_STATEMENT ? "" : (previous?.kind ?? "");
      const inSpan = hasSpans && (["^", "<", ">"].includes(before) || next?.kind === "^");
      const isListed = inSpan || (inContext && ["", "{", ","].includes(before) && next?.kind !== "]");
      if (
        afterBinder ||
        inPattern ||
        namedByTactics.has(token) ||
        previous?.text === "have" ||
        (isListed && visible.get(text) === undefined)
      ) {
        shadowed.at(-1)?.push([text, visible.get(text)]);
        visible.set(text, token);
      }
    }
    const binder = kind === "identifier" ? visible.get(text) : undefined;
    if (binder !== undefined) binders.set(token, binder);
    const isType = kind === "ν" && (previous?.kind === ":" || previous?.kind === "→");
    const listsNames = tokens[index + 2]?.kind !== ":" && next?.kind === "identifier";
    const continues: boolean = afterBinder && kind === "identifier" && listsNames;
    afterBinder = (BINDERS.includes(kind) && !isType) || continues;
    const opensPattern = roles && (["λ", "∀", "def"].includes(kind) || role === "quantifier");
    const closesPattern = [":", "=", "→"].includes(kind) || (roles && kind === ".");
    inPattern = PATTERN_BINDERS.includes(kind) || opensPattern === true || (inPattern && !closesPattern);
  }
  return binders;
}

interface Mention {
  readonly declaration: Declaration;
  readonly identifiers: Identifiers;
  readonly meaning: Meaning;
}

function mentionAt(module: Module, offset: number): Mention | undefined {
  const declaration = declarationAt(module, offset);
  if (declaration === undefined) return undefined;
  const identifiers = new Identifiers(module, declaration);
  const meaning = identifiers.meaningOf(tokenIndexAt(identifiers.tokens, offset - declaration.start));
  return meaning && { declaration, identifiers, meaning };
}

/** The declared name at an offset, unless what stands there is bound inside its declaration. */
export function declaredNameAt(module: Module, offset: number): Binding | undefined {
  const meaning = mentionAt(module, offset)?.meaning;
  return meaning !== undefined && isDeclared(meaning) ? meaning : undefined;
}

/** Where the name, or the imported file, at an offset is declared. */
export function definitionAt(module: Module, offset: number): Place | undefined {
  const imported = module.imports.find(({ at }) => touches(at, offset));
  if (imported !== undefined) return imported.module && { module: imported.module, at: { start: 0, end: 0 } };
  const { declaration, meaning } = mentionAt(module, offset) ?? {};
  if (declaration === undefined || meaning === undefined) return undefined;
  if (!isDeclared(meaning)) return { module, at: inFile(declaration, meaning) };
  const origin = originsIn(module).get(meaning);
  return origin && { module: origin.module, at: inFile(origin.declaration, meaning.word) };
}

/** Every mention, in `modules`, of the name at an offset. Its declaration is one of them. */
export function referencesAt(module: Module, offset: number, modules: readonly Module[]): Place[] {
  const mention = mentionAt(module, offset);
  if (mention === undefined) return [];
  const { meaning } = mention;
  const { text } = isDeclared(meaning) ? meaning.word : meaning;
  const mentionsIn = (within: Module, declaration: Declaration, identifiers: Identifiers): Place[] =>
    identifiers.tokens.flatMap((token, index) =>
      token.text === text && identifiers.meaningOf(index) === meaning
        ? [{ module: within, at: inFile(declaration, token) }]
        : [],
    );
  if (!isDeclared(meaning)) return mentionsIn(module, mention.declaration, mention.identifiers);
  return modules.flatMap((other) =>
    other.declarations
      .filter((declaration) => textOf(other, declaration).normalize().includes(text))
      .flatMap((declaration) => mentionsIn(other, declaration, new Identifiers(other, declaration))),
  );
}
