// The grammar of the ∇-calculus (Section 2 and Figure 1), with its sugar, declarations and claims.
import P from "parsimmon";
import { anyToken, choose, expecting, identifier, nested, nothing } from "../../syntax/combinators.ts";
import { optional, ranged, repeat, select, separated, seqMap, token } from "../../syntax/combinators.ts";
import type { Lookahead, Parser } from "../../syntax/combinators.ts";
import type { Range, Word } from "../../syntax/problem.ts";
import { contextOf, theoremOf } from "../shared/grammar.ts";
import { nth } from "../shared/list.ts";
import { expectationOf, type Expectation } from "../shared/search/results.ts";
import { bracketed, spanning, startsWith, stepwise } from "../shared/search/phrases.ts";
import type { BinderTree, ContextTree, EntryTree, ObjectTree, Tree, TypeTree } from "./tree.ts";

const word = anyToken.map(({ text, start, end }) => ({ kind: "identifier" as const, text, start, end }));

function rightwards(kind: "→" | "⇒" | "⋆", part: Parser<TypeTree>): Parser<TypeTree> {
  return stepwise((reader) => {
    const types: TypeTree[] = [];
    do types.push(reader.read(part));
    while (reader.take(kind));
    return types.reduceRight((right, left) => ({ kind, parts: [left, right], ...spanning(left, right) }));
  });
}

const type: Parser<TypeTree> = nested(() => {
  const simple = choose<TypeTree>(
    {
      identifier: word.map((name) => ({ ...name, kind: "named" })),
      "(": bracketed(type, ")"),
      "⟨": ranged(anyToken.then(type).skip(token("⟩"))).map(({ value, ...at }) => ({
        kind: "⟨⟩",
        parts: [value],
        ...at,
      })),
    },
    expecting(
      "a type",
      "An object's type is `a` or `A → B`. An expression's is `⟨A⟩`, `τ ⇒ σ`, `τ ⋆ σ` or `□τ`.",
    ),
  );
  const boxed = seqMap(repeat(startsWith("□"), anyToken), simple, (boxes, last) =>
    boxes.reduceRight<TypeTree>(
      (inner, box) => ({ kind: "□", parts: [inner], ...spanning(box, inner) }),
      last,
    ),
  );
  return rightwards("⇒", rightwards("⋆", rightwards("→", boxed)));
});

const annotation = optional(startsWith(":", "∈"), anyToken.then(type));

/** `x y : T.` after a binder's symbol. */
const declared = P.seq(
  anyToken,
  seqMap(identifier("a variable"), repeat(startsWith("identifier"), anyToken), (first, rest) => [
    first,
    ...rest,
  ]),
  annotation.skip(token(".", "`.`", "A binder has the form `εx:A. e`.")),
);

const object: Parser<ObjectTree> = nested(() => {
  const atom = choose<ObjectTree>(
    { identifier: word, "(": bracketed(object, ")"), λ: object },
    expecting("an object", "Between `⟨` and `⟩` there are only constants, variables, `λ` and application."),
  );
  const application = seqMap(
    atom,
    repeat(startsWith("identifier", "(", "λ"), atom),
    (head, args): ObjectTree =>
      args.length === 0 ? head : { kind: "apply", head, args, ...spanning(head, nth(args, args.length - 1)) },
  );
  return seqMap(repeat(startsWith("λ"), declared), application, (binders, last) =>
    binders.reduceRight(
      (inner, [symbol, names, given]) =>
        names.reduceRight(
          (body, name) => ({ kind: "λ", name, type: given, body, ...spanning(symbol, body) }),
          inner,
        ),
      last,
    ),
  );
});

/** What stands before an expression and reaches as far right as it can. These are read in a loop. */
type Prefix = (body: Tree) => Tree;

const binder: Parser<Prefix> = declared.map(([symbol, names, given]) => {
  const kind = (symbol.kind === "λ" ? "lambda" : symbol.kind) as BinderTree["kind"];
  return (inner) =>
    names.reduceRight((body, name) => ({ kind, name, type: given, body, ...spanning(symbol, body) }), inner);
});

const BINDERS = ["ε", "∇", "ν", "lambda", "λ"];

const recs = repeat(startsWith("rec"), binder);

export const expression: Parser<Tree> = nested(() =>
  stepwise((reader) => {
    const before = reader.read(recs);
    const options: Tree[] = [];
    do options.push(reader.read(alternative));
    while (reader.take("|"));
    const [first, last] = [nth(options, 0), nth(options, options.length - 1)];
    const inner: Tree = options.length === 1 ? first : { kind: "|", options, ...spanning(first, last) };
    return before.reduceRight((body, rec) => rec(body), inner);
  }),
);

const caseOf: Parser<Prefix> = seqMap(anyToken, expression, token("of"), (symbol, right) => (left) => ({
  kind: "case",
  left,
  right,
  ...spanning(symbol, left),
}));

const isEnd = ({ next }: Lookahead): boolean => next.kind === "identifier" && next.text === "end";

const letIn: Parser<Tree> = ranged(
  P.seq(
    anyToken.then(identifier("a variable")),
    annotation,
    token("=").then(expression),
    token("in").then(expression).skip(optional(isEnd, anyToken)),
  ),
).map(({ value: [name, given, right, body], ...at }) => ({
  kind: "case",
  left: { kind: "lambda", name, type: given, body, ...at },
  right,
  ...at,
}));

const prefixes = repeat(startsWith("case", ...BINDERS), choose({ case: caseOf }, binder));

/** One side of `|`. The pattern of a case is one more prefix. */
const alternative: Parser<Tree> = stepwise((reader) => {
  const before: Prefix[] = [];
  for (;;) {
    for (const prefix of reader.read(prefixes)) before.push(prefix);
    const left = reader.read(application);
    if (!reader.take("↦")) return before.reduceRight((body, prefix) => prefix(body), left);
    before.push((right) => ({ kind: "↦", left, right, ...spanning(left, right) }));
  }
});

const closing = token(")", "`,` or `)`");

/** `(e)`, `(e : τ)` or a pair. More components nest to the right. */
const parenthesised = stepwise((reader): Tree => {
  const open = reader.read(anyToken);
  const parts: Tree[] = [];
  do {
    const [inner, given] = [reader.read(expression), reader.read(annotation)];
    parts.push(
      given === undefined ? inner : { kind: "typed", inner, type: given, ...spanning(inner, given) },
    );
  } while (reader.take(","));
  const whole = parts.reduceRight((right, left) => ({ kind: "pair", left, right, ...spanning(left, right) }));
  return { ...whole, ...spanning(open, reader.read(closing)) };
});

function prefixed(operand: () => Parser<Tree>): Parser<Tree> {
  return seqMap(anyToken, nested(operand), (symbol, inner) => ({
    kind: symbol.kind as "fst" | "snd" | "pop",
    inner,
    ...spanning(symbol, inner),
  }));
}

const atom: Parser<Tree> = choose<Tree>(
  {
    identifier: word,
    empty: anyToken.map(({ start, end }) => ({ kind: "empty", start, end })),
    "⟨": ranged(anyToken.then(object).skip(token("⟩"))).map(({ value, ...at }) => ({
      kind: "inject",
      object: value,
      ...at,
    })),
    "(": parenthesised,
    fst: prefixed(() => atom),
    snd: prefixed(() => atom),
    pop: prefixed(() => application),
    rec: expression,
    let: letIn,
    ...Object.fromEntries(["case", ...BINDERS].map((kind) => [kind, nested(() => alternative)])),
  },
  expecting("an expression"),
);

const noJuxtaposition = select((ahead) =>
  startsWith("identifier", "(", "⟨")(ahead) && !isEnd(ahead)
    ? expecting(
        "an operator",
        "Apply a function with `·` (`@`), as in `f · ⟨z⟩`. An object goes inside `⟨` and `⟩`.",
      )
    : nothing,
);

const application: Parser<Tree> = stepwise((reader) => {
  let left = reader.read(atom);
  for (let { kind } = reader.next; kind === "·" || kind === "∘"; { kind } = reader.next) {
    reader.take(kind);
    const right = reader.read(atom);
    left = { kind, left, right, ...spanning(left, right) };
  }
  reader.read(noJuxtaposition);
  return left;
});

const entry: Parser<EntryTree> = seqMap(
  identifier("the name of a type or a constant"),
  token(":", "`:`", "A signature lists types as `a : type`, and constants as `c : A`."),
  choose<TypeTree | undefined>({ type: anyToken.result(undefined) }, type),
  (name, _colon, given) => ({ name, type: given }),
);

export const signature: Parser<EntryTree[]> = anyToken.then(repeat(({ next }) => next.kind !== "end", entry));

export const definition: Parser<[Word, TypeTree | undefined, Tree]> = P.seq(
  anyToken.then(identifier("a name for the definition")),
  annotation,
  token("=", "`=`", "Write `def name = e`, or `def name : τ = e` for a recursive definition.").then(
    expression,
  ),
);

const variables: Parser<ContextTree> = seqMap(
  identifier("a variable"),
  repeat(startsWith("identifier"), anyToken),
  choose(
    { ":": anyToken, "∈": anyToken },
    expecting("`:` or `∈`", "A context has the form `x y : A, u ∈ τ ⊢`."),
  ).then(type),
  (first, rest, given) => [first, ...rest].map((name) => ({ name, type: given })),
);

const context = contextOf<ContextTree>(
  separated(variables).map((groups) => groups.flat()),
  [],
);

export const openExpression: Parser<[ContextTree, Tree]> = P.seq(context, expression);

export interface Equality {
  readonly relation: string;
  readonly right: Tree;
}

type Predicate = TypeTree | Expectation<Tree> | Equality;

const equality = seqMap(anyToken, expression, ({ kind }, right): Equality => ({ relation: kind, right }));

const predicate = choose<Predicate>(
  {
    ":": anyToken.then(type),
    "∈": anyToken.then(type),
    "⇓": anyToken.then(expectationOf(expression)),
    "≡": equality,
    "≢": equality,
  },
  expecting(
    "`:`, `⇓`, `≡` or `≢`",
    "A claim is `e : τ`, `e ⇓ v`, `e ⇓ {v1, v2}`, `e ⇓ {}`, `e ⇓ _`, `e ≡ e'` or `e ≢ e'`.",
  ),
);

export const theorem: Parser<{ claim: [ContextTree, Tree, Predicate]; at: Range }> = theoremOf(
  P.seq(context, expression, predicate),
);
