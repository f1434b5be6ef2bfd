// What follows `invariant` and `induction`: a list of items with commas between them, some led by a word.
import P from "parsimmon";
import type { Side } from "../../kernel/state/index.ts";
import {
  anyToken,
  choose,
  expecting,
  identifier,
  insideMargin,
  just,
  listIn,
  optional,
} from "../../syntax/combinators.ts";
import { select, separated, token, type Parser } from "../../syntax/combinators.ts";
import { enclosedTerm, term, type } from "../../syntax/grammar.ts";
import { fail, type Range, type Word } from "../../syntax/problem.ts";
import type { TermTree, TypeTree } from "../../syntax/tree.ts";
import { nextIs, someWords, type Given } from "../engine/arguments.ts";
import type { Assertion } from "./clauses.ts";

/** `some k`, `some k : type`, or `some k := e` with its first value. */
export interface Auxiliary {
  readonly word: Word;
  readonly type: TypeTree | undefined;
  readonly start: TermTree | undefined;
}

const RELATIONS = ["later", "returns", "doomed", "safe"] as const;
export type Relation = (typeof RELATIONS)[number];

export interface StatedInvariant extends Range {
  readonly wording: string;
  readonly cases: Assertion[][];
  readonly auxiliaries: Auxiliary[];
  readonly relations: (readonly [Relation, TermTree])[];
}

export interface StatedSpec extends Range {
  readonly side: Side | undefined;
  readonly auxiliaries: Auxiliary[];
  readonly varying: Word[];
  readonly requires: Assertion[];
  ensures?: Assertion[];
  measure?: TermTree;
  also?: { readonly side: Side; readonly ensures: Assertion[] };
}

export const side: Parser<Side> = choose<Side>(
  { '"left"': anyToken.map(() => "left"), '"right"': anyToken.map(() => "right") },
  expecting("`left` or `right`"),
);

export const optionalSide: Parser<Side | undefined> = optional(
  (ahead) => nextIs("identifier", "left")(ahead) || nextIs("identifier", "right")(ahead),
  side,
);

const given = P.seqMap(identifier("a variable"), token(":="), enclosedTerm, (word, _, tree): Given => ({
  word,
  tree,
}));

/** `(x := V, …)`, which may be left out. */
export const givens: Parser<Given[]> = optional(nextIs("("), listIn("(", given, ")")).map((all) => all ?? []);

const assertion: Parser<Assertion> = P.seqMap(term, optional("~", anyToken.then(term)), (tree, partner) => ({
  tree,
  partner,
}));

const auxiliary: Parser<Auxiliary> = P.seqMap(
  anyToken.then(identifier("a name for the auxiliary value")),
  optional(":", anyToken.then(type)),
  optional(":=", anyToken.then(term)),
  (word, written, start) => ({ word, type: written, start }),
);

/** What an item does to the statement that is being read. */
type Item<S> = Parser<(stated: S) => unknown>;

function item<S, T>(parser: Parser<T>, add: (stated: S, value: T) => unknown): Item<S> {
  return parser.map((value) => (stated) => add(stated, value));
}

/** The text that a parser reads, with what it gives. */
function spelt<T>(parser: Parser<T>): Parser<Range & { readonly value: T; readonly text: string }> {
  return select(({ text, next: { start } }) =>
    parser.chain((value) =>
      select(({ offset }) =>
        just({ value, start, end: Math.max(start, offset), text: text.slice(start, offset) }),
      ),
    ),
  );
}

const invariantItem: Item<StatedInvariant> = choose<(stated: StatedInvariant) => unknown>(
  {
    '"some"': item(auxiliary, ({ auxiliaries }, value) => auxiliaries.push(value)),
    ...Object.fromEntries(
      RELATIONS.map((name) => [
        `"${name}"`,
        item(anyToken.then(term), ({ relations }: StatedInvariant, tree) => relations.push([name, tree])),
      ]),
    ),
  },
  item(assertion, ({ cases }, value) => cases.at(-1)?.push(value)),
);

export const statedInvariant: Parser<StatedInvariant> = select((ahead) =>
  [";", "}", "qed", "end"].includes(ahead.next.kind)
    ? expecting("a formula", "Say what holds of the private cells, as in `invariant !c ≥ 0`.")
    : spelt(separated(separated(invariantItem), "|")),
).map(({ value, text, start, end }) => {
  const wording = text.replace(/--.*/g, "").replace(/\s+/g, " ");
  const stated: StatedInvariant = { wording, cases: [], auxiliaries: [], relations: [], start, end };
  for (const items of value) {
    stated.cases.push([]);
    for (const add of items) add(stated);
  }
  return stated;
});

function once(isRepeated: boolean, word: Word): void {
  if (isRepeated) fail("syntax", `an induction has one \`${word.text}\``, word, "Remove one of them.");
}

const specItem: Item<StatedSpec> = choose<(stated: StatedSpec) => unknown>(
  {
    '"some"': item(auxiliary, ({ auxiliaries }, value) => auxiliaries.push(value)),
    '"varying"': item(anyToken.then(someWords("a parameter or a cell")), ({ varying }, words) =>
      varying.push(...words),
    ),
    '"measure"': item(P.seq(anyToken, term), (stated, [word, tree]) => {
      once(stated.measure !== undefined, word);
      stated.measure = tree;
    }),
    '"ensures"': item(anyToken.then(assertion), (stated, value) =>
      (stated.also?.ensures ?? (stated.ensures ??= [])).push(value),
    ),
    '"also"': item(P.seq(anyToken, side, assertion), (stated, [word, which, value]) => {
      once(stated.also !== undefined, word);
      stated.ensures ??= [];
      stated.also = { side: which, ensures: [value] };
    }),
  },
  item(assertion, (stated, value) => (stated.also?.ensures ?? stated.ensures ?? stated.requires).push(value)),
);

export const statedSpec: Parser<StatedSpec> = spelt(
  P.seq(
    optionalSide,
    select((ahead) =>
      !insideMargin(ahead) || [";", "}", "qed", "end"].includes(ahead.next.kind)
        ? just([])
        : separated(specItem),
    ),
  ),
).map(({ value: [which, items], start, end }) => {
  const stated: StatedSpec = { side: which, auxiliaries: [], varying: [], requires: [], start, end };
  for (const add of items) add(stated);
  return stated;
});
