// The grammar of the nu-calculus: its tokens, judgements and declarations.
import P from "parsimmon";
import type { Equation } from "../kernel/index.ts";
import { binders, IN_TYPES, type } from "./binder-grammar.ts";
import {
  anyToken,
  choose,
  expecting,
  identifier,
  just,
  listIn,
  nested,
  optional,
  ranged,
  readsState,
} from "./combinators.ts";
import {
  repeat,
  select,
  separated,
  seqMap,
  token,
  tokenAfter,
  type Lookahead,
  type Parser,
} from "./combinators.ts";
import { nuHabits } from "./habits.ts";
import { Lexer, type Token } from "./lexer.ts";
import { fail } from "./problem.ts";
import { stateHabits } from "./state-habits.ts";
import { enclosedTerm, parameters, term, withParameters } from "./term-grammar.ts";
import type { AbbreviationTree, BinderTree, ContextTree, DefinitionTree, EntryTree } from "./tree.ts";
import type {
  HypothesisTree,
  JudgementTree,
  RelationTree,
  SpanTree,
  TermTree,
  VariableTree,
} from "./tree.ts";

export { enclosedTerm, term, type };

/** The other spelling of each symbol, but for `ν` as a type and `∀`, whose spellings are not reserved. */
export const ASCII_SYMBOLS: Readonly<Record<string, string>> = {
  ...{ "\\": "λ", nu: "ν", "->": "→", "|-": "⊢", "==": "≡", "~~": "≈", "!~": "≉", "<-": "←" },
  ...{ "*": "×", "!": "¬", "&&": "∧", "||": "∨", "<=>": "⇔", "!=": "≠" },
};

const RESERVED = "if then else let in true false new by proof qed sorry".split(" ");
const SYMBOLS = "λ ν → ⊢ ≡ ≈ ≉ ← := ~ ( ) [ ] { } . , : ; = ^ < > | × ¬ ∧ ∨ ⇔ ≠ ∀".split(" ");

export const NU_LEXER = new Lexer({
  reserved: RESERVED,
  symbols: SYMBOLS,
  aliases: ASCII_SYMBOLS,
  habits: nuHabits,
});

/** In `calculus state`, `!` reads a cell. `*` is `×` to the lexer, in a term too. */
export const STATE_ASCII_SYMBOLS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(ASCII_SYMBOLS).filter(([spelling]) => spelling !== "!")),
  ...{ not: "¬", "<=": "≤", ">=": "≥", diverge: "⊥" },
};

/** With this lexer, the parsers here read the language of `calculus state`. */
export const STATE_LEXER = new Lexer({
  reserved: [...RESERVED, ..."while do done rec match with ref mod".split(" ")],
  symbols: [...SYMBOLS, ..."! :: + - / ≤ ≥ ⊥".split(" ")],
  aliases: { ...STATE_ASCII_SYMBOLS, "<>": "≠" },
  habits: stateHabits,
  hasState: true,
});

const spanName = identifier("a name");
const entry = choose<EntryTree>(
  {
    "^": anyToken.then(spanName).map((both) => ({ left: both, right: both })),
    "<": anyToken.then(spanName).map((left) => ({ left, right: undefined })),
    ">": anyToken.then(spanName).map((right) => ({ left: undefined, right })),
    identifier: seqMap(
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
export const span: Parser<SpanTree> = seqMap(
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
  "~": seqMap(anyToken, span, ({ start }, tree) => ({
    relation: tree.symmetry === undefined ? "related" : "predicated",
    span: tree,
    start,
    end: tree.end,
  })),
};
const A_RELATION = "`≡`, `≈`, `≉` or `~[…]`";
const EQUALS_IS_A_TEST =
  "`=` only compares two names inside a term. To state an equation, write `≡` or `==`.";

const A_STATE_RELATION = "`≈` or `≉`";
const EQUALS_COMPARES = "`=` compares two values inside a term. To state an equivalence, write `≈` or `~~`.";

/** What was expected, and what to say of an `=` in its place. */
function aRelation(): readonly [expected: string, advice: string] {
  return readsState() ? [A_STATE_RELATION, EQUALS_COMPARES] : [A_RELATION, EQUALS_IS_A_TEST];
}

export function startsRelation({ next }: Lookahead): boolean {
  return Object.hasOwn(RELATIONS, next.kind);
}

export const relation: Parser<RelationTree> = choose(
  RELATIONS,
  select(({ next }) => (next.kind === "=" ? expecting(...aRelation()) : expecting(aRelation()[0]))),
);

const variable: Parser<VariableTree> = seqMap(
  identifier("a variable"),
  optional("[", listIn("[", type, "]")),
  token(":", "`:` and a type"),
  type,
  (word, parameters, _colon, variableType) => ({ word, parameters, type: variableType }),
);

/** The token after the parenthesis that closes `open`. */
function afterBrackets(ahead: Lookahead, open: Token): Token {
  let [after, depth] = [tokenAfter(ahead, open), 1];
  for (; depth > 0 && after.kind !== "end"; after = tokenAfter(ahead, after))
    depth += after.kind === "(" ? 1 : after.kind === ")" ? -1 : 0;
  return after;
}

/** `forall` is not reserved. It is `∀` where binders and their `:` or `.` follow, which no term allows. */
export function startsQuantifier(ahead: Lookahead): boolean {
  if (ahead.next.text !== "forall") return ahead.next.kind === "∀";
  let after = tokenAfter(ahead, ahead.next);
  while (after.kind === "identifier" || after.kind === "(")
    after = after.kind === "(" ? afterBrackets(ahead, after) : tokenAfter(ahead, after);
  if (after.kind !== ".") return [":", ","].includes(after.kind);
  const body = tokenAfter(ahead, after);
  return body.kind !== "number" || (readsState() && body.start > after.end);
}

const quantifiers = repeat(
  startsQuantifier,
  nested(() => anyToken.then(binders), "quantifier").skip(
    token(".", "`.`", "A quantifier has the form `∀x y. M ≈ N`."),
  ),
).map((lists): BinderTree[] => lists.flat());

const A_HYPOTHESIS =
  "Parentheses in a context hold a hypothesis, as in `(h : M ≈ N)`. A variable has none, as in `x : ν, b : o ⊢`.";
const A_BOOLEAN = "To assume a boolean, compare it with `true`";

function hypothesisRelation({ start, end }: TermTree): Parser<RelationTree> {
  return select((ahead) => {
    if (startsRelation(ahead)) return relation;
    const written = end - start > 60 ? "…" : ahead.text.slice(start, end).replace(/\s+/g, " ");
    return expecting(
      "`≡` or `≈`",
      ahead.next.kind === ")" ? `${A_BOOLEAN}: \`${written} ≈ true\`.` : A_HYPOTHESIS,
    );
  });
}

/** `(x : ν)`, as Lean and Coq list a variable. An equation has a token that no type has. */
function rejectBracketedVariable(ahead: Lookahead): Parser<TermTree> {
  for (let [next, depth] = [ahead.next, 0]; IN_TYPES.includes(next.kind); next = tokenAfter(ahead, next)) {
    depth += next.kind === "(" ? 1 : next.kind === ")" ? -1 : 0;
    if (depth < 0) return expecting("an equation", A_HYPOTHESIS, `${A_BOOLEAN}, as in \`(h : p x ≈ true)\`.`);
  }
  return enclosedTerm;
}

const hypothesis: Parser<HypothesisTree> = seqMap(
  token("(", "a hypothesis", "Hypotheses come last in a context. Move the variables before them."),
  identifier("a name for the hypothesis").skip(token(":", "`:`", A_HYPOTHESIS)),
  quantifiers,
  select(rejectBracketedVariable).chain((left) =>
    hypothesisRelation(left).map((between) => ({ left, between })),
  ),
  enclosedTerm,
  token(")"),
  ({ start }, label, bound, { left, between }, right, { end }) => ({
    ...{ label, binders: bound, left, relation: between, right },
    ...{ start, end },
  }),
);

const variables = repeat(
  ({ next }) => next.kind !== "⊢" && next.kind !== "(",
  variable.skip(
    choose<unknown>(
      { "⊢": just(undefined) },
      token(",", "`,` or `⊢`").skip(optional("⊢", expecting("a variable"))),
    ),
  ),
);

export const context: Parser<ContextTree> = seqMap(
  optional("{", listIn("{", identifier("a name"), "}").skip(optional(",", anyToken))),
  variables,
  optional("(", separated(hypothesis)),
  token("⊢", "`,` or `⊢`"),
  (names, listed, hypotheses = []) => ({ names, variables: listed, hypotheses }),
);

/** `(h : …` starts a hypothesis, and not an annotation, if `,` or `⊢` follows its closing parenthesis. */
function startsHypothesis(ahead: Lookahead): boolean {
  const label = tokenAfter(ahead, ahead.next);
  if (label.kind !== "identifier" || tokenAfter(ahead, label).kind !== ":") return false;
  let after = afterBrackets(ahead, ahead.next);
  while (after.kind === "(") after = afterBrackets(ahead, after);
  return after.kind === "," || after.kind === "⊢";
}

/** A context starts with `{`, `⊢` or a hypothesis, or with `x :` or `M[…] :`. No term has a `:` there. */
export function startsContext(ahead: Lookahead): boolean {
  if (ahead.next.kind === "(") return startsHypothesis(ahead);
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
    const [expected, advice] = aRelation();
    return fail("syntax", `this statement has no ${expected}`, { start, end: start + 1 }, advice);
  });
}

const sides = enclosedTerm.chain((left) =>
  seqMap(relationAfter(left), term, (between, right) => ({ left, between, right })),
);

export const judgement: Parser<JudgementTree> = ranged(
  nested(() => P.seq(optional(startsContext, context), sides), "judgement"),
).map(({ value: [written, { left, between, right }], start, end }) => ({
  context: written,
  left,
  relation: between,
  right,
  start,
  end,
}));

export const definition: Parser<DefinitionTree> = seqMap(
  anyToken.then(identifier("a name for the definition")),
  parameters,
  token("=", "`=`", "A definition has the form `def name = term`, or `def name (x : ν) : o = term`."),
  term,
  (name, head, _equals, body) => ({
    name,
    parameters: head.binders.length,
    result: head.result,
    body: withParameters(head, body),
  }),
);

const AN_ABBREVIATION = "An abbreviation has the form `type Name = ν → o`, or `type Box 'a = ν → 'a`.";

export const abbreviation: Parser<AbbreviationTree> = seqMap(
  anyToken.then(token("identifier", "a name for the type", AN_ABBREVIATION)),
  repeat(({ next }) => next.kind === "type-variable", anyToken),
  token("=", "`=`", AN_ABBREVIATION).then(type),
  (name, listed, body) => ({ name, parameters: listed, body }),
);

const A_LIST_OF_NAMES = "Names are declared as in `names {alice, bob}`.";

export const declaredNames: Parser<Token[]> = anyToken.then(
  choose({ "{": listIn("{", identifier("a name"), "}") }, expecting("`{`", A_LIST_OF_NAMES)),
);

/** The declarations that every calculus has, and that give one word. */
export const DIRECTIVES: ReadonlyMap<string, Parser<Token>> = new Map([
  [
    "import",
    anyToken.then(
      token("string", "a path in quotes", 'Write `import "./file.nup"` or `import "std/privacy"`.'),
    ),
  ],
  ["extension", anyToken.then(identifier("the name of an extension"))],
  ["calculus", anyToken.then(anyToken)],
]);
