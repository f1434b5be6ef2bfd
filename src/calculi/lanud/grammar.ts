// The grammar of λανδ: Figures 1 and 10 of Pitts's paper, and the sugar of its Definition 4.1.
import P from "parsimmon";
import {
  anyToken,
  choose,
  expecting,
  identifier,
  nested,
  nothing,
  optional,
} from "../../syntax/combinators.ts";
import { ranged, repeat, select, seqMap, token, tokenAfter } from "../../syntax/combinators.ts";
import type { Lookahead, Parser } from "../../syntax/combinators.ts";
import { fail, type Range, type Word } from "../../syntax/problem.ts";
import { refuseLookAlike } from "../shared/declaring.ts";
import { companionLexer } from "../shared/grammar.ts";
import { parenthesised, patternGrammar, typedPattern, typeGrammar } from "../shared/typed-grammar.ts";
import type { Constructor } from "./terms.ts";
import { assemble, located, type Clause, type Operator, type Piece, type Shape, type Tree } from "./tree.ts";

export const LEXER = companionLexer({
  reserved: "if then else let in True False Anon V A L Z S lrec nrec rec".split(" "),
  symbols: "λ ν α → × ⟨ ⟩ ≀ @ | ⊢ { }".split(" "),
  aliases: { "\\": "λ", nu: "ν", alpha: "α", "->": "→", "*": "×", "<": "⟨", ">": "⟩", "~": "≀", "|-": "⊢" },
});

const PROJECTION = /^pr(?:_?([0-9]{1,4})|([₀-₉]{1,4}))$/;

/** The number in `pr1`, `pr_1` or `pr₁`. */
export function projectionNumber(text: string): number | undefined {
  const [, plain, lowered] = PROJECTION.exec(text) ?? [];
  const digits = plain ?? lowered?.normalize("NFKC");
  return digits === undefined ? undefined : Number(digits);
}

export function refuseProjection(word: Word): void {
  if (projectionNumber(word.text) !== undefined)
    fail(
      "syntax",
      `\`${word.text}\` is a projection, and cannot be bound`,
      word,
      "Choose another identifier.",
    );
  refuseLookAlike(word, (name) => projectionNumber(name) !== undefined);
}

const types = typeGrammar(
  (ahead) => ahead.next.text === "Name" && tokenAfter(ahead, ahead.next).kind === ".",
  anyToken.then(anyToken),
  "A type is `Bool`, `Name`, `Lam`, `Nat`, `1`, `'a`, `T × T`, `T → T` or `Name.T`.",
);
export const { type } = types;
const pattern = patternGrammar("⟨", "⟩", type);
const name = identifier("a name");

/** A term is read as a flat list of pieces, so that only brackets take room on the stack. */
export const term: Parser<Tree> = nested(() => {
  const binding = Object.entries(BINDERS).map(
    ([kind, binder]) =>
      [kind, seqMap(binder, termAhead, (bind): Piece => ({ kind: "binder", bind }))] as const,
  );
  const piece = choose<Piece>(
    { ...ITEMS, ...Object.fromEntries(binding), "=": equals, "@": concretion },
    noTerm,
  );
  return seqMap(termAhead, repeat(startsPiece, piece), (_nothing, pieces) => assemble(pieces));
});

type Binder = (body: Tree) => Tree;

function binders<T extends Range>(
  one: Parser<T>,
  starts: readonly string[],
  close: Parser<unknown>,
  make: (bound: T, body: Tree) => Shape,
): Parser<Binder> {
  const more = repeat(({ next }) => starts.includes(next.kind), one);
  return seqMap(
    anyToken,
    one,
    more.skip(close),
    ({ start }, first, rest): Binder =>
      (inner) =>
        [first, ...rest].reduceRight<Tree>(
          (body, bound) => located(make(bound, body), bound === first ? start : bound.start, body.end),
          inner,
        ),
  );
}

const BINDERS: Readonly<Record<string, Parser<Binder>>> = {
  λ: binders(
    typedPattern(pattern, types.product),
    ["identifier", "(", "⟨"],
    token("→", "`→`", "A function is written `λx → e`, or in ASCII `\\x -> e`."),
    (bound, body) => ({ kind: "λ", pattern: bound, body }),
  ),
  ν: binders(name, ["identifier"], token("."), (bound, body) => ({ kind: "ν", name: bound, body })),
  α: binders(name, ["identifier"], token("."), (bound, body) => ({ kind: "α", name: bound, body })),
  let: seqMap(
    anyToken,
    typedPattern(pattern, type).skip(token("=")),
    term.skip(token("in")),
    ({ start }, bound, value): Binder =>
      (body) => ({ kind: "let", pattern: bound, value, body, start, end: body.end }),
  ),
  if: seqMap(
    anyToken,
    term.skip(token("then")),
    term.skip(token("else")),
    ({ start }, condition, whenTrue): Binder =>
      (whenFalse) => ({ kind: "if", parts: [condition, whenTrue, whenFalse], start, end: whenFalse.end }),
  ),
};

function operator<T>(
  head: Parser<T>,
  arity: number,
  make: (head: T, last: Tree, all: Tree[]) => Shape,
): Parser<Operator> {
  return ranged(head).map(({ value, start, end }) => ({
    kind: "operator",
    arity,
    make: (last, all) => make(value, last, all),
    start,
    end,
  }));
}

const RECURSION = "Write `rec (f | f (V x) = … | f (A (y, z)) = … | f (L ⟨a⟩y) = …)`.";
const clause = seqMap(
  token("|").then(token("identifier", "the name of the function", RECURSION)),
  token("(", "`(`", RECURSION).then(
    choose({ V: anyToken, A: anyToken, L: anyToken }, expecting("`V`, `A` or `L`")),
  ),
  pattern.skip(token(")")),
  token("=").then(term),
  (recursor, tag, bound, body): Clause => ({
    recursor,
    tag,
    pattern: bound,
    body,
    start: recursor.start,
    end: body.end,
  }),
);
const recursion = seqMap(
  anyToken.skip(token("(", "`(`", RECURSION)),
  token("identifier", "a name for the function", RECURSION),
  optional(":", anyToken.then(type)),
  repeat(({ next }) => next.kind === "|", clause),
  token(")", "`|` or `)`", RECURSION),
  ({ start }, recursor, written, clauses, { end }) =>
    located({ kind: "rec", name: recursor, type: written, clauses }, start, end),
);

const inParentheses: Parser<Tree> = parenthesised(term, type);
const swapped = P.seq(anyToken.then(name), anyToken.then(name).skip(token(")")));
const swap = operator(swapped, 1, ([one, other], body) => ({ kind: "swap", one, other, body }));
const projection = operator(anyToken, 1, ({ text }, body) => ({
  kind: "project",
  index: (projectionNumber(text) ?? 0) - 1,
  body,
}));
const data = operator(anyToken, 1, ({ kind }, body) => ({ kind: "data", tag: kind as Constructor, body }));
const word = anyToken as Parser<Tree>;

const ITEMS: Readonly<Record<string, Parser<Tree | Operator>>> = {
  ...Object.fromEntries(["number", "True", "False", "Anon"].map((kind) => [kind, word])),
  ...Object.fromEntries(["V", "A", "L", "Z", "S"].map((kind) => [kind, data])),
  identifier: select<Tree | Operator>(({ next }) =>
    projectionNumber(next.text) === undefined ? word : projection,
  ),
  "(": select<Tree | Operator>((ahead) =>
    tokenAfter(ahead, tokenAfter(ahead, ahead.next)).kind === "≀" ? swap : inParentheses,
  ),
  "⟨": operator(anyToken.then(name).skip(token("⟩")), 1, (bound, body) => ({
    kind: "abstract",
    name: bound,
    body,
  })),
  lrec: operator(anyToken, 4, (_head, _last, parts) => ({ kind: "lrec", parts })),
  nrec: operator(anyToken, 3, (_head, _last, parts) => ({ kind: "nrec", parts })),
  rec: recursion,
};

function startsTerm({ next }: Lookahead): boolean {
  return Object.hasOwn(ITEMS, next.kind) || Object.hasOwn(BINDERS, next.kind);
}

function startsPiece(ahead: Lookahead): boolean {
  return startsTerm(ahead) || ahead.next.kind === "=" || ahead.next.kind === "@";
}

const noTerm = expecting("a term");
const termAhead = select((ahead) => (startsTerm(ahead) ? nothing : noTerm));
const equals = anyToken.skip(termAhead).map(({ start, end }): Piece => ({ kind: "=", start, end }));
const concretion = anyToken.then(name).map((at): Piece => ({ kind: "@", name: at }));
