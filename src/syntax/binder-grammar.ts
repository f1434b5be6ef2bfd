// The grammar of types, and of the patterns and binders that carry them.
import { BOOL, INT, NAME, typeVariable, UNIT, type Type } from "../kernel/index.ts";
import { anyToken, choose, expecting, just, nested, optional, repeat, select } from "./combinators.ts";
import {
  extended,
  readsState,
  separated,
  seqMap,
  token,
  type Lookahead,
  type Parser,
} from "./combinators.ts";
import type { Token } from "./lexer.ts";
import { fail, type Range } from "./problem.ts";
import type { BinderTree, PatternTree, TypeTree } from "./tree.ts";

/** These words are special only in types. */
export const BASIC_TYPES: ReadonlyMap<string, Type> = new Map([
  ["o", BOOL],
  ["bool", BOOL],
  ["name", NAME],
  ["unit", UNIT],
]);

export const STATE_TYPES: ReadonlyMap<string, Type> = new Map([...BASIC_TYPES, ["int", INT]]);

function basicTypes(): ReadonlyMap<string, Type> {
  return readsState() ? STATE_TYPES : BASIC_TYPES;
}

/** `ref` or `list`, which follow a type in `calculus state`. */
function startsContainer({ next }: Lookahead): boolean {
  return readsState() && (next.kind === "ref" || next.text === "list");
}

/** The kinds of token that a type may have. */
export const IN_TYPES: readonly string[] = ["identifier", "type-variable", "ν", "→", "×", "(", ")", "ref"];

function wordAsType(word: Token, args: readonly TypeTree[] = []): TypeTree {
  const { kind, text, start, end } = word;
  if (kind === "type-variable") return { kind: "basic", type: typeVariable(text), start, end };
  const basic = kind === "ν" && text !== "nu" ? NAME : basicTypes().get(text);
  if (basic !== undefined) return { kind: "basic", type: basic, start, end };
  return { kind: "abbreviated", head: word, args, start, end: args.at(-1)?.end ?? end };
}

/** One or more, with `operator` between them. They group to the right. */
function joinedBy(operator: string, kind: "arrow" | "product", part: Parser<TypeTree>): Parser<TypeTree> {
  const more = anyToken.then(separated(part, operator));
  return extended(
    part,
    ({ next }) => next.kind === operator,
    more,
    (first, rest) =>
      [first, ...rest].reduceRight((right, left) => ({
        kind,
        left,
        right,
        start: left.start,
        end: right.end,
      })),
  );
}

export const type: Parser<TypeTree> = nested(() => {
  const word = anyToken.map((read) => wordAsType(read));
  const closing = token(
    ")",
    "`)`",
    "Close the type with `)`. The type of pairs is written `σ × τ`, or `σ * τ`.",
  );
  const unit = expecting("a type", "The type of `()` is written `unit`.");
  const simple: Readonly<Record<string, Parser<TypeTree>>> = {
    ν: word,
    identifier: word,
    "type-variable": word,
    "(": seqMap(anyToken.skip(optional(")", unit)), type, closing, ({ start }, inner, { end }) => ({
      ...inner,
      start,
      end,
    })),
  };
  const argument = choose(
    simple,
    select(() =>
      expecting(
        "a type",
        `A type is \`o\`, \`ν\`, \`unit\`, ${readsState() ? "`int`, `σ ref`, `σ list`, " : ""}\`'a\`, \`σ → τ\` or \`σ × τ\`.`,
      ),
    ),
  );
  const applied = seqMap(
    anyToken,
    repeat((ahead) => Object.hasOwn(simple, ahead.next.kind) && !startsContainer(ahead), argument),
    wordAsType,
  );
  const misplaced = expecting(
    "a type",
    "`ref` and `list` follow the type of what they hold, as in `int list`.",
  );
  const element = select((ahead) => {
    if (startsContainer(ahead)) return misplaced;
    return ahead.next.kind === "identifier" && !basicTypes().has(ahead.next.text) ? applied : argument;
  });
  const factor = extended(element, startsContainer, repeat(startsContainer, anyToken), (first, words) =>
    words.reduce<TypeTree>(
      (inner, { text, end }) => ({ kind: text as "ref" | "list", element: inner, start: inner.start, end }),
      first,
    ),
  );
  return joinedBy("→", "arrow", joinedBy("×", "product", factor));
}, "type");

/** `: type`, which may be left out. */
export const annotation: Parser<TypeTree | undefined> = optional(":", anyToken.then(type));

function typed(pattern: PatternTree, written: TypeTree | undefined): PatternTree {
  if (written === undefined) return pattern;
  if (pattern.type === undefined) return { ...pattern, type: written };
  return fail("syntax", "this binder already has a type", written, "Remove one of the two.");
}

export function startsPattern({ next }: Lookahead): boolean {
  return next.kind === "identifier" || next.kind === "(";
}

const variable = token("identifier", "a variable").map(({ text, start, end }): PatternTree => ({
  kind: "identifier",
  text,
  start,
  end,
  // Adding a field to a copy is many times slower than changing one.
  type: undefined,
}));

function only([first, second]: readonly PatternTree[]): PatternTree {
  if (second === undefined) return first as PatternTree;
  return fail(
    "syntax",
    "a pattern has one variable in each place",
    second,
    "Put `,` between the parts of a tuple.",
  );
}

function tuple(parts: readonly PatternTree[], { start, end }: Range): PatternTree {
  if (parts.length === 0) return { kind: "unit", start, end };
  const nest = parts.reduceRight((right, left) => ({
    kind: "pair",
    left,
    right,
    start: left.start,
    end: right.end,
  }));
  return { ...nest, start, end };
}

/** What stands in one pair of parentheses: a pattern, or several that share a type, as in `(x y : ν)`. */
const bracketed: Parser<PatternTree[]> = nested(() => {
  const item = seqMap(pattern, repeat(startsPattern, pattern), annotation, (first, rest, written) => {
    if (written === undefined) only([first, ...rest]);
    return [first, ...rest].map((each) => typed(each, written));
  });
  return seqMap(
    anyToken,
    choose({ ")": just<PatternTree[][]>([]) }, separated(item)),
    token(")", "`,` or `)`"),
    ({ start }, items, { end }) =>
      items.length === 1 ? items.flat() : [tuple(items.map(only), { start, end })],
  );
});

export const pattern: Parser<PatternTree> = choose({ "(": bracketed.map(only) }, variable);

const group: Parser<BinderTree[]> = choose(
  {
    "(": bracketed.map((patterns) =>
      patterns.map((each, index): BinderTree => ({
        pattern: each,
        style: each.type && { bracketed: true, joins: index > 0 ? "group" : undefined },
      })),
    ),
  },
  variable.map((each) => [{ pattern: each }]),
);

/** Any number of binders, side by side. */
export const binderList: Parser<BinderTree[]> = repeat(startsPattern, group).map((groups) =>
  (groups.length === 1 ? (groups[0] as BinderTree[]) : groups.flat()).map((binder, index) =>
    index === 0 ? binder : { ...binder, style: { ...binder.style, joins: binder.style?.joins ?? "list" } },
  ),
);

/** What follows `λ` or `∀`. A type at the end is that of the last binder, and of each other that has none. */
export const binders: Parser<BinderTree[]> = seqMap(
  select((ahead) => (startsPattern(ahead) ? binderList : expecting("a variable"))),
  annotation,
  (listed, written) =>
    listed.map((binder, index) => {
      const hasOwn = binder.pattern.type !== undefined || binder.pattern.kind === "unit";
      return hasOwn && index < listed.length - 1
        ? binder
        : { ...binder, pattern: typed(binder.pattern, written) };
    }),
);
