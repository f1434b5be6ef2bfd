// The arguments of the moves of the logic for state, as fields. One table says how each is both written and read.
import {
  spend,
  type Term,
  type Theorem,
  type Type,
  type TypeVariable,
  type Variable,
} from "../kernel/index.ts";
import { BOTH, STATE_RULES } from "../kernel/state/index.ts";
import type {
  Arguments,
  Cell,
  Clause,
  Deduction,
  Depths,
  Invariant,
  Move,
  Outcome,
} from "../kernel/state/index.ts";
import type { Sides, Spec, Statement, StateRule, Summand, Witness } from "../kernel/state/index.ts";

/** What a move may refer to. */
export interface Referents {
  term: Term;
  variable: Variable;
  type: Type;
  lemma: Theorem<Statement>;
}

/** Each gives the reference to a record. */
export type Writer = { readonly [Sort in keyof Referents]: (referent: Referents[Sort]) => string };

export type Reader = { readonly [Sort in Exclude<keyof Referents, "lemma">]: () => Referents[Sort] } & {
  /** No theorem exists yet, so the reader only notes which is meant. */
  lemma(): undefined;
  /** Reads the symbol if it comes next. */
  accept(symbol: string): boolean;
  oneOf<Word extends string>(words: readonly Word[], expected: string): Word;
  count(): number;
  integer(): bigint;
};

interface Form<T> {
  readonly write: (value: T, writer: Writer) => string;
  readonly read: (reader: Reader) => T;
}

/** The memory that an item or a record takes, in the kernel's units. */
const COST = 16;

function reference<Sort extends keyof Referents>(sort: Sort): Form<Referents[Sort]> {
  return {
    write: (value, writer) => writer[sort](value),
    read: (reader) => (reader[sort] as () => Referents[Sort])(),
  };
}

function oneOf<Word extends string>(...words: readonly Word[]): Form<Word> {
  const expected = words.map((word) => `\`${word}\``).join(" or ");
  return { write: String, read: (reader) => reader.oneOf(words, expected) };
}

function optional<T>({ write, read }: Form<T>): Form<T | undefined> {
  return {
    write: (value, writer) => (value === undefined ? "-" : write(value, writer)),
    read: (reader) => (reader.accept("-") ? undefined : read(reader)),
  };
}

function listOf<T>({ write, read }: Form<T>): Form<readonly T[]> {
  return {
    write: (items, writer) => ["[", ...items.map((item) => write(item, writer)), "]"].join(" "),
    read(reader) {
      const items: T[] = [];
      reader.oneOf(["["], "`[`");
      while (!reader.accept("]")) {
        spend(COST);
        items.push(read(reader));
      }
      return items.slice();
    },
  };
}

type Forms<T> = { readonly [Key in keyof T]-?: Form<T[Key]> };

/** Its fields, in the order in which they are given here. */
function record<T>(forms: Forms<T>): Form<T> {
  const fields = Object.entries(forms) as [keyof T, Form<T[keyof T]>][];
  return {
    write: (value, writer) => fields.map(([key, { write }]) => write(value[key], writer)).join(" "),
    read(reader) {
      spend(COST + fields.length);
      return Object.fromEntries(fields.map(([key, { read }]) => [key, read(reader)])) as T;
    },
  };
}

/** The word under `key`, and then the fields that go with it. */
function variant<T extends Record<Key, string>, Key extends string>(
  key: Key,
  words: readonly T[Key][],
  formOf: (word: T[Key]) => unknown,
): Form<T> {
  return {
    write: (value, writer) =>
      `${value[key]} ${(formOf(value[key]) as Form<T>).write(value, writer)}`.trimEnd(),
    read(reader) {
      const word = reader.oneOf(words, "the name of a rule");
      return { [key]: word, ...(formOf(word) as Form<T>).read(reader) };
    },
  };
}

/** For a form that holds itself. */
function deferred<T>(form: () => Form<T>): Form<T> {
  return { write: (value, writer) => form().write(value, writer), read: (reader) => form().read(reader) };
}

const [term, variable, type] = [reference("term"), reference("variable"), reference("type")];
const count: Form<number> = { write: String, read: (reader) => reader.count() };
const integer: Form<bigint> = { write: String, read: (reader) => reader.integer() };
const side = oneOf(...BOTH);
const sides = record<Sides>({ left: term, right: term });
const [terms, variables, values] = [listOf(term), listOf(variable), listOf(sides)];
const depths = record<Depths>({ left: optional(count), right: optional(count) });
const nothing = record<object>({});

const retyping: Form<readonly [TypeVariable, Type]> = {
  write: (pair, writer) => pair.map(writer.type).join(" "),
  read: (reader) => [type.read(reader) as TypeVariable, type.read(reader)],
};

const whichCase: Form<boolean> = {
  write: (first) => (first ? "first" : "second"),
  read: (reader) => reader.oneOf(["first", "second"], "`first` or `second`") === "first",
};

const CLAUSE: Forms<Clause> = {
  variables,
  fact: term,
  shared: values,
  cells: listOf(record<Cell>({ side, address: term, contents: term })),
  states: listOf(terms),
  left: term,
  right: term,
};

const spec: Form<Spec> = record<Spec>({
  kept: variables,
  before: record(CLAUSE),
  after: listOf(record<Outcome>({ ...CLAUSE, also: optional(deferred(() => spec)) })),
});

const invariant = record<Invariant>({
  state: variables,
  next: variables,
  cases: listOf(record(CLAUSE)),
  later: term,
  returns: term,
  doomed: term,
  safe: term,
});

const DEDUCTIONS: { readonly [By in Deduction["by"]]: Form<Omit<Deduction & { by: By }, "by">> } = {
  sum: record({
    summands: listOf(record<Summand>({ factor: term, lines: listOf(count) })),
    divisor: integer,
  }),
  squeeze: record({ line: count, opposite: count }),
  clash: record({ line: count, opposite: count }),
  cases: record({ line: count, first: whichCase, otherwise: deferred(() => witness) }),
  law: record({ law: oneOf("either", "length", "quotient", "congruence"), terms }),
};

const witness: Form<Witness> = listOf(
  variant<Deduction, "by">("by", Object.keys(DEDUCTIONS) as Deduction["by"][], (by) => DEDUCTIONS[by]),
);

const ARGUMENTS: { readonly [Rule in StateRule]: Form<Arguments[Rule]> } = {
  refl: nothing,
  sym: nothing,
  trans: record({ middle: term }),
  cong: record({ position: count }),
  beta: nothing,
  lemma: record({ theorem: reference("lemma"), types: listOf(retyping) }),
  relate: nothing,
  distinguish: record<Arguments["distinguish"]>({ context: term, endless: optional(side) }),
  arithmetic: record({ witness }),
  split: record({ formula: term }),
  cases: record({ variable }),
  alias: record({ variable }),
  directions: nothing,
  run: record({ side, steps: count }),
  allocate: record({ side }),
  diverge: nothing,
  ghost: record({ term }),
  share: sides,
  invariant: record({ invariant, state: terms }),
  open: record({ island: variable }),
  advance: record({ island: variable, state: terms }),
  close: record({ island: variable, choice: count, values }),
  have: record({ spec }),
  enter: record<Arguments["enter"]>({ measure: optional(term) }),
  use: record({ index: count, values, depths }),
  call: record({ variables, template: term, values, depths }),
  exit: record({ choice: count, values }),
  parts: nothing,
  known: record({ index: count }),
  function: nothing,
};

export const MOVE: Form<Move> = variant<Move, "rule">("rule", STATE_RULES, (rule) => ARGUMENTS[rule]);
