// The grammar of λανδ: Figures 1 and 10 of Pitts's paper, and the sugar of its Definition 4.1.
import P from "parsimmon";
import { anyToken, choose, expecting, identifier, just, nested, optional } from "../../syntax/combinators.ts";
import { ranged, repeat, select, separated, token, tokenAfter } from "../../syntax/combinators.ts";
import type { Lookahead, Parser } from "../../syntax/combinators.ts";
import { count, fail, type Range, type Word } from "../../syntax/problem.ts";
import { companionLexer } from "../shared/grammar.ts";
import { patternGrammar, typedPattern, typeGrammar } from "../shared/typed-grammar.ts";
import type { PatternTree, TypeTree } from "../shared/typed-grammar.ts";
import type { Constructor } from "./terms.ts";

export const LEXER = companionLexer({
  reserved: "if then else let in True False Anon V A L Z S lrec nrec rec".split(" "),
  symbols: "λ ν α → × ⟨ ⟩ ≀ @ | ⊢ { }".split(" "),
  aliases: { "\\": "λ", nu: "ν", alpha: "α", "->": "→", "*": "×", "<": "⟨", ">": "⟩", "~": "≀", "|-": "⊢" },
});

/** One line of a `rec`. */
export interface Clause extends Range {
  readonly recursor: Word;
  readonly tag: Word;
  readonly pattern: PatternTree;
  readonly body: Tree;
}

type Shape =
  | { readonly kind: "identifier" | "number"; readonly text: string }
  | { readonly kind: "True" | "False" | "Anon" }
  | { readonly kind: "ν" | "α" | "abstract" | "concrete"; readonly name: Word; readonly body: Tree }
  | { readonly kind: "swap"; readonly one: Word; readonly other: Word; readonly body: Tree }
  | { readonly kind: "λ"; readonly pattern: PatternTree; readonly body: Tree }
  | { readonly kind: "let"; readonly pattern: PatternTree; readonly value: Tree; readonly body: Tree }
  | { readonly kind: "project"; readonly index: number; readonly body: Tree }
  | { readonly kind: "data"; readonly tag: Constructor; readonly body: Tree }
  | { readonly kind: "typed"; readonly type: TypeTree; readonly body: Tree }
  | { readonly kind: "apply" | "equal"; readonly left: Tree; readonly right: Tree }
  | { readonly kind: "if"; readonly parts: readonly [Tree, Tree, Tree] }
  | { readonly kind: "tuple" | "lrec" | "nrec"; readonly parts: readonly Tree[] }
  | {
      readonly kind: "rec";
      readonly name: Word;
      readonly type: TypeTree | undefined;
      readonly clauses: Clause[];
    };

export type Tree = Range & Shape;

const PROJECTION = /^pr(?:_?([0-9]{1,4})|([₀-₉]{1,4}))$/;

/** The number in `pr1`, `pr_1` or `pr₁`. */
export function projectionNumber(text: string): number | undefined {
  const [, plain, lowered] = PROJECTION.exec(text) ?? [];
  const digits = plain ?? lowered?.normalize("NFKC");
  return digits === undefined ? undefined : Number(digits);
}

const types = typeGrammar(
  (ahead) => ahead.next.text === "Name" && tokenAfter(ahead, ahead.next).kind === ".",
  anyToken.then(anyToken),
  "A type is `Bool`, `Name`, `Lam`, `Nat`, `1`, `'a`, `T × T`, `T → T` or `Name.T`.",
);
export const { type } = types;
const pattern = patternGrammar("⟨", "⟩", type);
const name = identifier("a name");

/** What reaches as far right as it can. It is read in a loop, not by recursion. */
type Binder = (body: Tree) => Tree;

/** What takes the next `arity` terms of an application. */
interface Operator extends Range {
  readonly kind: "operator";
  readonly arity: number;
  readonly make: (last: Tree, all: Tree[]) => Shape;
}

/** An application, and the names at which it is concreted. */
interface Operand {
  readonly items: readonly (Tree | Operator)[];
  readonly concretions: readonly Word[];
}

/** An operand, or a test of two. A binder that follows is the last argument in it. */
type Phrase = readonly [Operand, Operand | undefined];

export const term: Parser<Tree> = nested(() =>
  P.seqMap(
    phrase,
    repeat(startsBinder, P.seq(choose(BINDERS, expecting("a term")), phrase)),
    (first, rest) => {
      const last = rest.reduceRight<Tree | undefined>(
        (trailing, [binder, body]) => binder(closePhrase(body, trailing)),
        undefined,
      );
      return closePhrase(first, last);
    },
  ),
);

function binders<T extends Range>(
  one: Parser<T>,
  starts: readonly string[],
  close: Parser<unknown>,
  make: (bound: T, body: Tree) => Shape,
): Parser<Binder> {
  const more = repeat(({ next }) => starts.includes(next.kind), one);
  return P.seqMap(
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

function located(shape: Shape, start: number, end: number): Tree {
  return Object.assign(shape, { start, end });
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
  let: P.seqMap(
    anyToken,
    typedPattern(pattern, type).skip(token("=")),
    term.skip(token("in")),
    ({ start }, bound, value): Binder =>
      (body) => ({ kind: "let", pattern: bound, value, body, start, end: body.end }),
  ),
  if: P.seqMap(
    anyToken,
    term.skip(token("then")),
    term.skip(token("else")),
    ({ start }, condition, whenTrue): Binder =>
      (whenFalse) => ({ kind: "if", parts: [condition, whenTrue, whenFalse], start, end: whenFalse.end }),
  ),
};

function startsBinder({ next }: Lookahead): boolean {
  return Object.hasOwn(BINDERS, next.kind);
}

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
const clause = P.seqMap(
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
const recursion = P.seqMap(
  anyToken.skip(token("(", "`(`", RECURSION)),
  token("identifier", "a name for the function", RECURSION),
  optional(":", anyToken.then(type)),
  repeat(({ next }) => next.kind === "|", clause),
  token(")", "`|` or `)`", RECURSION),
  ({ start }, recursor, written, clauses, { end }) =>
    located({ kind: "rec", name: recursor, type: written, clauses }, start, end),
);

const inParentheses = P.seqMap(
  anyToken,
  choose({ ")": just<Tree[]>([]) }, separated(term)),
  optional(":", anyToken.then(type)),
  token(")", "`,` or `)`"),
  ({ start }, parts, written, { end }): Tree => {
    const body = (parts.length === 1 ? parts[0] : undefined) ?? { kind: "tuple", parts, start, end };
    return written === undefined
      ? { ...body, start, end }
      : { kind: "typed", type: written, body, start, end };
  },
);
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

function startsItem({ next }: Lookahead): boolean {
  return Object.hasOwn(ITEMS, next.kind);
}

const noTerm = expecting("a term");
const someOperand = P.seqMap(
  repeat(startsItem, choose(ITEMS, noTerm)),
  repeat(({ next }) => next.kind === "@", anyToken.then(name)),
  (items, concretions): Operand => ({ items, concretions }),
);
const operand = select((ahead) => (startsItem(ahead) || startsBinder(ahead) ? someOperand : noTerm));
const phrase: Parser<Phrase> = P.seq(operand, optional("=", anyToken.then(operand)));

function closePhrase([first, second]: Phrase, trailing: Tree | undefined): Tree {
  if (second === undefined) return closeOperand(first, trailing);
  const [left, right] = [closeOperand(first, undefined), closeOperand(second, trailing)];
  return { kind: "equal", left, right, start: left.start, end: right.end };
}

/** Operators take their arguments first, from the right, and what remains is applied from the left. */
function closeOperand({ items, concretions }: Operand, trailing: Tree | undefined): Tree {
  if (trailing !== undefined && concretions.length > 0)
    fail("syntax", "a concretion is applied without parentheses", trailing, "Write `(e @ a) e'`.");
  const terms = trailing === undefined ? [] : [trailing];
  for (const item of items.toReversed()) {
    if (item.kind !== "operator") {
      terms.push(item);
      continue;
    }
    const last = terms.at(-item.arity);
    if (last === undefined) {
      const advice = "It is not a function by itself. Write its arguments after it, under a `λ` if need be.";
      fail("syntax", `this needs ${count(item.arity, "argument")}`, item, advice);
    }
    terms.push(located(item.make(last, terms.splice(-item.arity).reverse()), item.start, last.end));
  }
  return concretions.reduce<Tree>(
    (body, at) => ({ kind: "concrete", name: at, body, start: body.start, end: at.end }),
    terms.reduceRight((left, right) => ({ kind: "apply", left, right, start: left.start, end: right.end })),
  );
}
