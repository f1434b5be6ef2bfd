// The grammar of types, terms and judgements.
import P from "parsimmon";
import { arrow, BOOL, NAME, typeVariable, type Equation, type Type } from "../kernel/index.ts";
import {
  anyToken,
  choose,
  expecting,
  freeLayout,
  identifier,
  insideMargin,
  just,
  listIn,
  nested,
} from "./combinators.ts";
import { optional, ranged, repeat, select, separated, token, tokenAfter } from "./combinators.ts";
import type { Lookahead, Parser } from "./combinators.ts";
import { Lexer, type Token } from "./lexer.ts";
import { didYouMean, fail } from "./problem.ts";
import type {
  ContextTree,
  EntryTree,
  JudgementTree,
  RelationTree,
  SpanTree,
  TermTree,
  VariableTree,
} from "./tree.ts";

export const NU_LEXER = new Lexer({
  reserved: ["if", "then", "else", "let", "in", "true", "false", "new", "by", "proof", "qed", "sorry"],
  symbols: "λ ν → ⊢ ≡ ≈ ≉ ← := ~ ( ) [ ] { } . , : ; = ^ < > |".split(" "),
  aliases: { "\\": "λ", nu: "ν", "->": "→", "|-": "⊢", "==": "≡", "~~": "≈", "!~": "≉", "<-": "←" },
});

const LATIN_V =
  "This is a Latin `v`. The Greek letter is `ν`; in ASCII, the binder is `nu` and the type is `name`.";
const GROUND_TYPES = new Map([
  ["o", BOOL],
  ["bool", BOOL],
  ["name", NAME],
]);

function groundType(word: Token): Type {
  const type = word.kind === "ν" && word.text !== "nu" ? NAME : GROUND_TYPES.get(word.text);
  if (type !== undefined) return type;
  const hints = word.text === "v" ? [LATIN_V] : didYouMean(word.text, ["bool", "name"]);
  const known =
    "The types are `o` (`bool`), `ν` (`name`), type variables such as `'a`, and functions `σ → τ`.";
  return fail("unknown-type", `\`${word.text}\` is not a type`, word, ...hints, known);
}

export const type: Parser<Type> = nested(() => {
  const simple = choose<Type>(
    {
      ν: anyToken.map(groundType),
      identifier: anyToken.map(groundType),
      "type-variable": anyToken.map(({ text }) => typeVariable(text)),
      "(": P.seqMap(anyToken, type, token(")"), (_open, inner) => inner),
    },
    expecting("a type", "A type is `o`, `ν`, `'a`, or `σ → τ`."),
  );
  return separated(simple, "→").map((types) => types.reduceRight((to, from) => arrow(from, to)));
});

export const term: Parser<TermTree> = nested(() =>
  P.seqMap(
    repeat(({ next }) => Object.hasOwn(PREFIXES, next.kind), choose(PREFIXES, expecting("a term"))),
    comparison,
    (prefixes, last) => prefixes.reduceRight((body, prefix) => prefix(body), last),
  ),
);

/** A term that a closing token ends. */
export const enclosedTerm: Parser<TermTree> = freeLayout(term);

/** What stands before a term and reaches as far right as it can. These are read in a loop, not by recursion. */
type Prefix = (body: TermTree) => TermTree;

const PREFIXES: Readonly<Record<string, Parser<Prefix>>> = {
  λ: P.seqMap(
    anyToken,
    identifier("a variable"),
    token(":", "`:` and a type", "Every `λ` gives the type of its variable, as in `λx:ν. x`.").then(type),
    token("."),
    ({ start }, binder, binderType): Prefix =>
      (body) => ({ kind: "lam", binder, type: binderType, body, start, end: body.end }),
  ),
  ν: P.seqMap(
    anyToken,
    identifier("a name"),
    repeat(({ next }) => next.kind === "identifier", anyToken),
    token(".", "`.`", "A `ν` binds names, which have no type, as in `νn m. n = m`."),
    ({ start }, first, rest): Prefix =>
      (inner) =>
        [first, ...rest].reduceRight<TermTree>(
          (body, binder) => ({
            kind: "nu",
            binder,
            body,
            start: binder === first ? start : binder.start,
            end: body.end,
          }),
          inner,
        ),
  ),
  let: P.seqMap(
    anyToken,
    identifier("a variable"),
    token("="),
    enclosedTerm,
    token("in"),
    ({ start }, binder, _equals, value): Prefix =>
      (body) => ({ kind: "let", binder, value, body, start, end: body.end }),
  ),
  if: P.seqMap(
    anyToken,
    enclosedTerm,
    token("then"),
    enclosedTerm,
    token("else"),
    ({ start }, condition, _then, whenTrue): Prefix =>
      (whenFalse) => ({ kind: "if", condition, whenTrue, whenFalse, start, end: whenFalse.end }),
  ),
};

const constant = anyToken.map(({ kind, start, end }): TermTree => ({
  kind: kind as "true" | "false" | "new",
  start,
  end,
}));
const plainIdentifier = anyToken.map(({ text, start, end }): TermTree => ({
  kind: "identifier",
  text,
  start,
  end,
}));
const schematic = P.seqMap(
  anyToken,
  ranged(listIn("[", enclosedTerm, "]")),
  (head, { value, end }): TermTree => ({ kind: "schematic", head, args: value, start: head.start, end }),
);

const ATOMS: Readonly<Record<string, Parser<TermTree>>> = {
  identifier: select(({ text, next }) => (text[next.end] === "[" ? schematic : plainIdentifier)),
  true: constant,
  false: constant,
  new: constant,
  "(": P.seqMap(anyToken, enclosedTerm, token(")"), ({ start }, inner, { end }) => ({
    ...inner,
    start,
    end,
  })),
};

const needsBrackets = expecting(
  "a simple term",
  "Put it in parentheses: as an argument or beside `=`, a binder or an `if` needs them.",
);
const atom = choose(
  ATOMS,
  select(({ next }) => (Object.hasOwn(PREFIXES, next.kind) ? needsBrackets : expecting("a term"))),
);

function startsArgument(ahead: Lookahead): boolean {
  const { kind } = ahead.next;
  if (kind === ".") rejectLatinBinder(ahead);
  return (Object.hasOwn(ATOMS, kind) || Object.hasOwn(PREFIXES, kind)) && insideMargin(ahead);
}

/** `vn. M` reads as a variable, and then a dot that nothing explains. */
function rejectLatinBinder({ text, next }: Lookahead): void {
  const before = text.slice(Math.max(0, next.start - 200), next.start);
  const start = /(?<![\p{L}\p{N}_'])v[\p{L}\p{N}_' ]+$/u.exec(before)?.index;
  if (start === undefined) return;
  const at = next.start - before.length + start;
  fail("latin-v", "`v` does not bind a name", { start: at, end: at + 1 }, LATIN_V);
}

const application = P.seqMap(atom, repeat(startsArgument, atom), (head, args) =>
  args.reduce<TermTree>((fn, arg) => ({ kind: "app", fn, arg, start: fn.start, end: arg.end }), head),
);

const comparison: Parser<TermTree> = P.seqMap(
  application,
  optional("=", anyToken.then(application)),
  (left, right) =>
    right === undefined ? left : { kind: "test", left, right, start: left.start, end: right.end },
);

const spanName = identifier("a name");
const entry = choose<EntryTree>(
  {
    "^": anyToken.then(spanName).map((both) => ({ left: both, right: both })),
    "<": anyToken.then(spanName).map((left) => ({ left, right: undefined })),
    ">": anyToken.then(spanName).map((right) => ({ left: undefined, right })),
    identifier: P.seqMap(
      anyToken,
      token("^", "`^`", "Write `a^b` for a pair, `^a` for `a^a`, and `<a` or `>b` for a private name."),
      spanName,
      (left, _hat, right) => ({ left, right }),
    ),
  },
  expecting("an entry of a span", "The entries are `a^b`, `^a`, `<a` and `>b`."),
);
const entries = choose({ "]": just<EntryTree[]>([]), "|": just<EntryTree[]>([]) }, separated(entry));

/** `[R]` or `[R | L]` */
export const span: Parser<SpanTree> = P.seqMap(
  token("[", "a span in `[…]`"),
  entries,
  optional("|", anyToken.then(entries)),
  token("]", "`,` or `]`"),
  ({ start }, listed, symmetry, { end }) => ({ entries: listed, symmetry, start, end }),
);

function plainRelation(relation: Equation["relation"]): Parser<RelationTree> {
  return anyToken.map(({ start, end }) => ({ relation, span: undefined, start, end }));
}

const RELATIONS: Readonly<Record<string, Parser<RelationTree>>> = {
  "≡": plainRelation("equal"),
  "≈": plainRelation("equivalent"),
  "≉": plainRelation("distinct"),
  "~": P.seqMap(anyToken, span, ({ start }, tree) => ({
    relation: tree.symmetry === undefined ? "related" : "predicated",
    span: tree,
    start,
    end: tree.end,
  })),
};
const A_RELATION = "`≡`, `≈`, `≉` or `~[…]`";
const EQUALS_IS_A_TEST =
  "`=` only compares two names inside a term. To state an equation, write `≡` or `==`.";

export function startsRelation({ next }: Lookahead): boolean {
  return Object.hasOwn(RELATIONS, next.kind);
}

export const relation: Parser<RelationTree> = choose(
  RELATIONS,
  select(({ next }) => expecting(A_RELATION, ...(next.kind === "=" ? [EQUALS_IS_A_TEST] : []))),
);

const variable: Parser<VariableTree> = P.seqMap(
  identifier("a variable"),
  optional("[", listIn("[", type, "]")),
  token(":", "`:` and a type"),
  type,
  (word, parameters, _colon, variableType) => ({ word, parameters, type: variableType }),
);
const variables = choose({ "⊢": just<VariableTree[]>([]) }, separated(variable));

export const context: Parser<ContextTree> = P.seqMap(
  optional("{", listIn("{", identifier("a name"), "}").skip(optional(",", anyToken))),
  variables,
  token("⊢", "`,` or `⊢`"),
  (names, listed) => ({ names, variables: listed }),
);

/** A context starts with `{` or `⊢`, or with `x :` or `M[…] :`. No term has a `:` there. */
export function startsContext(ahead: Lookahead): boolean {
  if (ahead.next.kind !== "identifier") return ahead.next.kind === "{" || ahead.next.kind === "⊢";
  let after = tokenAfter(ahead, ahead.next);
  if (after.kind === "[") {
    while (after.kind !== "]" && after.kind !== "end") after = tokenAfter(ahead, after);
    after = tokenAfter(ahead, after);
  }
  return after.kind === ":";
}

function lastPart(tree: TermTree): TermTree {
  let last = tree;
  while ("body" in last || last.kind === "if") last = "body" in last ? last.body : last.whenFalse;
  return last;
}

/** Where no relation follows a term that ends in a test, its `=` was probably meant as one. */
function relationAfter(left: TermTree): Parser<RelationTree> {
  return select((ahead) => {
    const last = lastPart(left);
    if (last.kind !== "test" || !["by", "proof", "end"].includes(ahead.next.kind)) return relation;
    const start = ahead.text.lastIndexOf("=", last.right.start);
    return fail("syntax", `this statement has no ${A_RELATION}`, { start, end: start + 1 }, EQUALS_IS_A_TEST);
  });
}

const sides = enclosedTerm.chain((left) =>
  P.seqMap(relationAfter(left), term, (between, right) => ({ left, between, right })),
);

export const judgement: Parser<JudgementTree> = ranged(P.seq(optional(startsContext, context), sides)).map(
  ({ value: [written, { left, between, right }], start, end }) => ({
    context: written,
    left,
    relation: between,
    right,
    start,
    end,
  }),
);
