// A type without `ν` has finitely many values up to `≈`, and a value is known by its table: a list of booleans.
import { onlyWithState } from "../derive/terms.ts";
import { app, conditional, evaluate, FALSE, lam, pair, projection, sameTerm } from "../kernel/index.ts";
import { TRUE, UNIT_VALUE, variable } from "../kernel/index.ts";
import type { Term, Type } from "../kernel/index.ts";

/** A function with a longer table is not tabulated, since a table of unknown entries has a case for each content. */
const MAX_ENTRIES = 16;

/** The length of a table at this type; `Infinity` if `ν` or a type variable occurs in it. */
function entriesAt(type: Type): number {
  switch (type.kind) {
    case "bool":
      return 1;
    case "unit":
      return 0;
    case "product":
      return entriesAt(type.left) + entriesAt(type.right);
    case "arrow":
      return entriesAt(type.from) > MAX_ENTRIES ? Infinity : 2 ** entriesAt(type.from) * entriesAt(type.to);
    case "int":
    case "ref":
    case "list":
      return onlyWithState(type);
    case "name":
    case "variable":
      return Infinity;
  }
}

export function hasTable(type: Type, longest: number = MAX_ENTRIES): boolean {
  if (type.kind === "product" && !(hasTable(type.left, longest) && hasTable(type.right, longest)))
    return false;
  return (
    entriesAt(type) <= longest &&
    (type.kind !== "arrow" || (hasTable(type.from) && hasTable(type.to, longest)))
  );
}

const listed = new WeakMap<Type, readonly Term[]>();

/** One value for each table, with `true` before `false`. */
function valuesAt(type: Type): readonly Term[] {
  const length = entriesAt(type);
  const table = (index: number): Term[] =>
    Array.from({ length }, (_, at) => ((index >> (length - 1 - at)) & 1 ? FALSE : TRUE));
  if (!listed.has(type))
    listed.set(
      type,
      Array.from({ length: 2 ** length }, (_, index) => fromTable(type, table(index))),
    );
  return listed.get(type) as readonly Term[];
}

/** The terms that compute the entries of a term's table. They are booleans, unless the term gives names. */
export function entriesOf(term: Term): Term[] {
  const { type } = term;
  if (type.kind === "product") return [projection("fst", term), projection("snd", term)].flatMap(entriesOf);
  if (type.kind === "arrow") return valuesAt(type.from).flatMap((value) => entriesOf(app(term, value)));
  return type.kind === "unit" ? [] : [term];
}

/** The term with these entries. A function looks its argument up in a tree of `if`s. */
export function fromTable(type: Type, entries: readonly Term[]): Term {
  if (type.kind === "product") {
    const split = entriesAt(type.left);
    return pair(fromTable(type.left, entries.slice(0, split)), fromTable(type.right, entries.slice(split)));
  }
  if (type.kind !== "arrow") return entries[0] ?? UNIT_VALUE;
  const x = variable("x", type.from);
  const tree = ([question, ...rest]: readonly Term[], rows: readonly Term[]): Term =>
    question === undefined
      ? fromTable(type.to, rows)
      : conditional(
          question,
          tree(rest, rows.slice(0, rows.length / 2)),
          tree(rest, rows.slice(rows.length / 2)),
        );
  return lam(x, tree(entriesOf(x), entries));
}

const tables = new WeakMap<Term, boolean>();

/** Whether a function is written as `fromTable` writes constants. Two such are equivalent only if they are one. */
export function isTable(fn: Term): boolean {
  if (fn.variables.size + fn.names.size > 0 || !hasTable(fn.type)) return false;
  if (!tables.has(fn)) {
    const entries = entriesOf(fn).map((entry) => evaluate(entry).value as Term);
    tables.set(fn, sameTerm(fn, fromTable(fn.type, entries)));
  }
  return tables.get(fn) as boolean;
}
