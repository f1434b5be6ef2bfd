// The grammar of Mini-FreshML, with nested patterns as sugar.
import P from "parsimmon";
import {
  anyToken,
  choose,
  expecting,
  identifier,
  nested,
  optional,
  ranged,
} from "../../syntax/combinators.ts";
import {
  repeat,
  select,
  separated,
  seqMap,
  token,
  type Lookahead,
  type Parser,
} from "../../syntax/combinators.ts";
import type { Range, Word } from "../../syntax/problem.ts";
import { companionLexer } from "../shared/grammar.ts";
import { parenthesised, patternGrammar, typedPattern, typeGrammar } from "../shared/typed-grammar.ts";
import type { PatternTree, TypeTree } from "../shared/typed-grammar.ts";

export const LEXER = companionLexer({
  reserved: "type and of fresh swap if then else fun let in match with".split(" "),
  symbols: "<< >> → × | ⊢ { } ≤ ≰".split(" "),
  aliases: {
    ...{ "->": "→", "*": "×", "|-": "⊢", "<=": "≤", "!<=": "≰" },
    ...{ "⟨⟨": "<<", "⟩⟩": ">>", "⟪": "<<", "⟫": ">>", "≪": "<<", "≫": ">>" },
  },
});

export interface Branch {
  readonly pattern: PatternTree;
  readonly body: Tree;
}

export type Tree = Range &
  (
    | { readonly kind: "identifier"; readonly text: string }
    | { readonly kind: "fresh" }
    | { readonly kind: "tuple"; readonly parts: readonly Tree[] }
    /** Two or more in a row. Which of them are constructors is not yet known. */
    | { readonly kind: "application"; readonly items: readonly Tree[] }
    | { readonly kind: "typed"; readonly type: TypeTree; readonly body: Tree }
    | { readonly kind: "abstraction"; readonly name: Tree; readonly body: Tree }
    | { readonly kind: "swap"; readonly names: readonly [Tree, Tree]; readonly body: Tree }
    | { readonly kind: "if"; readonly names: readonly [Tree, Tree]; readonly same: Tree; readonly body: Tree }
    | { readonly kind: "fun"; readonly name: Word; readonly pattern: PatternTree; readonly body: Tree }
    | { readonly kind: "let"; readonly pattern: PatternTree; readonly value: Tree; readonly body: Tree }
    | { readonly kind: "match"; readonly subject: Tree; readonly branches: readonly Branch[] }
  );

const ONLY_NAMES = "The type of an abstraction is `<<name>>τ`.";

export const { type } = typeGrammar(
  ({ next }) => next.kind === "<<",
  anyToken.then(choose({ '"name"': anyToken }, expecting("`name`", ONLY_NAMES))).skip(token(">>")),
  "A type is `unit`, `name`, a datatype, `τ × τ`, `<<name>>τ` or `τ → τ`.",
);
const pattern = patternGrammar("<<", ">>", type, true);

export const term: Parser<Tree> = nested(() =>
  seqMap(
    repeat(startsPrefix, ranged(choose(PREFIXES, expecting("an expression")))),
    application,
    (prefixes, last) =>
      prefixes.reduceRight((body, { value, start }) => value(body, { start, end: body.end }), last),
  ),
);

/** What stands before an expression and reaches as far right as it can. It is read in a loop, not by recursion. */
type Prefix = (body: Tree, at: Range) => Tree;

const FUNCTIONS = "A function has a name, by which it may call itself: `fun f(x) = e`.";

const PREFIXES: Readonly<Record<string, Parser<Prefix>>> = {
  "<<": seqMap(anyToken, term, token(">>"), (_open, name): Prefix => (body, at) => ({
    kind: "abstraction",
    name,
    body,
    ...at,
  })),
  swap: P.seq(
    anyToken.then(term),
    token(",", "`,`", "Write `swap e, e in e`.").then(term).skip(token("in")),
  ).map((names): Prefix => (body, at) => ({ kind: "swap", names, body, ...at })),
  if: seqMap(
    P.seq(
      anyToken.then(term),
      token("=", "`=`", "`if` compares two names. For other data, use `match`.").then(term),
    ),
    token("then").then(term).skip(token("else")),
    (names, same): Prefix =>
      (body, at) => ({ kind: "if", names, same, body, ...at }),
  ),
  fun: seqMap(
    anyToken.then(token("identifier", "a name for the function", FUNCTIONS)),
    choose({ "(": pattern }, expecting("`(`", FUNCTIONS)).skip(token("=")),
    (name, bound): Prefix =>
      (body, at) => ({ kind: "fun", name, pattern: bound, body, ...at }),
  ),
  let: seqMap(
    anyToken.then(typedPattern(pattern, type)),
    token("=").then(term).skip(token("in")),
    (bound, value): Prefix =>
      (body, at) => ({ kind: "let", pattern: bound, value, body, ...at }),
  ),
};

function startsPrefix({ next }: Lookahead): boolean {
  return Object.hasOwn(PREFIXES, next.kind);
}

const MATCHING = "Write `match e with (C(x) → e | D(y) → e)`, with the parentheses.";
const leadingBar = optional("|", anyToken);
const branch = seqMap(pattern, token("→").then(term), (bound, body): Branch => ({ pattern: bound, body }));

const ATOMS: Readonly<Record<string, Parser<Tree>>> = {
  identifier: anyToken as Parser<Tree>,
  fresh: anyToken as Parser<Tree>,
  "(": parenthesised(term, type),
  match: seqMap(
    anyToken,
    term.skip(token("with")).skip(token("(", "`(`", MATCHING)),
    leadingBar.then(separated(branch, "|")),
    token(")", "`|` or `)`", MATCHING),
    ({ start }, subject, branches, { end }): Tree => ({ kind: "match", subject, branches, start, end }),
  ),
};

const needsParentheses = expecting("a simple expression", "As an argument, this needs parentheses.");
const atom = choose(
  ATOMS,
  select((ahead) => (startsPrefix(ahead) ? needsParentheses : expecting("an expression"))),
);

const application = seqMap(
  atom,
  repeat((ahead) => Object.hasOwn(ATOMS, ahead.next.kind) || startsPrefix(ahead), atom),
  (head, rest): Tree => {
    const last = rest.at(-1);
    if (last === undefined) return head;
    return { kind: "application", items: [head, ...rest], start: head.start, end: last.end };
  },
);

export interface DatatypeTree {
  readonly name: Word;
  readonly constructors: readonly (readonly [Word, TypeTree])[];
}

const constructor = P.seq(
  identifier("a constructor"),
  token("of", "`of`", "Every constructor takes an argument, as in `Nil of unit`.").then(type),
);
const datatype = seqMap(
  identifier("a name for the type").skip(token("=")),
  leadingBar.then(separated(constructor, "|")),
  (name, constructors): DatatypeTree => ({ name, constructors }),
);

/** `type δ = C of σ | … and δ' = …` */
export const datatypes: Parser<DatatypeTree[]> = anyToken.then(separated(datatype, "and"));
