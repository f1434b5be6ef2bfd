// Nested patterns as tests of one constructor at a time. The first branch that fits is taken.
import { spend } from "../../kernel/index.ts";
import { cons, itemsOf, listOf, nth, type List } from "./list.ts";

/** A `form` is a constructor, or the one form of a tuple or an abstraction. Without one, it fits anything. */
export interface Pattern<Form, Variable> {
  readonly form?: Form;
  readonly parts: readonly Pattern<Form, Variable>[];
  readonly variable?: Variable;
}

/** How a calculus writes the tests. A `Place` holds a part of the value. */
export interface CaseWriter<Form, Variable, Place, Code> {
  /** Calls `next` for each form that the value can have. `partsUnder` gives the first patterns for a form's parts. */
  inspect(
    place: Place,
    form: Form,
    next: (form: Form, parts: readonly Place[]) => Code,
    partsUnder: (form: Form) => readonly Pattern<Form, Variable>[],
  ): Code;
  take(branch: number, bound: readonly (readonly [Variable, Place])[]): Code;
  show(form: Form, parts: readonly string[]): string;
  /** Throws, given a pattern that no branch fits. */
  missing(example: string): never;
}

interface Row<Form, Variable, Place> {
  readonly branch: number;
  readonly tests: List<readonly [Place, Pattern<Form, Variable>]>;
  readonly bound: List<readonly [Variable, Place]>;
}

/** The code, and the first branch that can never be taken, if there is one. */
export function compileCases<Form, Variable, Place, Code>(
  subject: Place,
  patterns: readonly Pattern<Form, Variable>[],
  writer: CaseWriter<Form, Variable, Place, Code>,
): { code: Code; unused: number | undefined } {
  type Line = Row<Form, Variable, Place>;
  const used = new Set<number>();
  const known = new Map<Place, readonly [Form, readonly Place[]]>();

  function example(place: Place): string {
    const found = known.get(place);
    return found === undefined ? "_" : writer.show(found[0], found[1].map(example));
  }

  function adding(row: Line, places: readonly Place[], parts: readonly Pattern<Form, Variable>[]): Line {
    spend(64 * (1 + parts.length));
    const placed = parts.map((part, index) => [nth(places, index), part] as const);
    const bound = placed.reduce(
      (earlier, [place, { variable }]) =>
        variable === undefined ? earlier : cons([variable, place] as const, earlier),
      row.bound,
    );
    return {
      branch: row.branch,
      bound,
      tests: listOf(
        placed.filter(([, { form }]) => form !== undefined),
        row.tests,
      ),
    };
  }

  function decide(rows: readonly Line[]): Code {
    const [first = writer.missing(example(subject))] = rows;
    if (first.tests === undefined) {
      used.add(first.branch);
      return writer.take(first.branch, itemsOf(first.bound));
    }
    const [place, { form: tested }] = first.tests.head;
    const split = rows.map((row) => {
      const tests = itemsOf(row.tests);
      spend(16 * tests.length);
      const rest = { ...row, tests: listOf(tests.filter(([at]) => at !== place)) };
      return { rest, pattern: tests.find(([at]) => at === place)?.[1] };
    });
    const next = (form: Form, parts: readonly Place[]): Code => {
      known.set(place, [form, parts]);
      spend(split.length);
      const fitting = split.filter(({ pattern }) => pattern === undefined || pattern.form === form);
      const code = decide(fitting.map(({ rest, pattern }) => adding(rest, parts, pattern?.parts ?? [])));
      known.delete(place);
      return code;
    };
    const partsUnder = (form: Form): readonly Pattern<Form, Variable>[] =>
      split.find(({ pattern }) => pattern?.form === form)?.pattern?.parts ?? [];
    return writer.inspect(place, tested as Form, next, partsUnder);
  }

  const code = decide(
    patterns.map((pattern, branch) =>
      adding({ branch, tests: undefined, bound: undefined }, [subject], [pattern]),
    ),
  );
  return { code, unused: [...patterns.keys()].find((branch) => !used.has(branch)) };
}
