// The nu-calculus again, as plainly as possible: de Bruijn indices, and Figure 2 by substitution.
import {
  isCompound,
  partAt,
  partCount,
  TRUE,
  type Atom,
  type Term,
  type Type,
} from "../../src/kernel/index.ts";
import { printType } from "../../src/syntax/printer.ts";

/** A number is a bound index, a string is a constant or a free atom, and a list is a form and its parts. */
export type Plain = number | string | [form: string, ...parts: Plain[]];

export function plain(term: Term, retype = (type: Type) => type, bound: Atom[] = []): Plain {
  if (term.kind === "constant") return term.label === "unit" ? "()" : String(term === TRUE);
  if (isCompound(term)) {
    return [
      term.kind,
      ...Array.from({ length: partCount(term) }, (_, at) => plain(partAt(term, at), retype, bound)),
    ];
  }
  if (term.kind === "name" || term.kind === "variable")
    return bound.includes(term) ? bound.indexOf(term) : `#${term.id}`;
  const form = term.kind === "nu" ? "ν" : `λ${printType(retype(term.binder.type))}`;
  return [form, plain(term.body, retype, [term.binder, ...bound])];
}

export function samePlain(one: Plain, other: Plain): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

function mapLeaves(term: Plain, change: (leaf: number | string, depth: number) => Plain, depth = 0): Plain {
  if (!Array.isArray(term)) return change(term, depth);
  const [form, ...parts] = term;
  const inner = /^[λν]/.test(form) ? depth + 1 : depth;
  return [form, ...parts.map((part) => mapLeaves(part, change, inner))];
}

/** The values have no loose indices, so nothing can be captured. */
export function replaced(term: Plain, values: ReadonlyMap<Plain, Plain>): Plain {
  return mapLeaves(term, (leaf) => values.get(leaf) ?? leaf);
}

function opened(body: Plain, value: Plain): Plain {
  return mapLeaves(body, (leaf, depth) => (leaf === depth ? value : leaf));
}

/** The value of a term without variables. The names it makes are `new0`, `new1`, …, and are added to `made`. */
export function run(term: Plain, made: string[] = []): Plain {
  if (!Array.isArray(term)) return term;
  const [form, first, second, third] = term;
  if (form === "ν") {
    made.push(`new${made.length}`);
    return run(opened(first, made.at(-1)!), made);
  }
  if (form === "if") return run(run(first, made) === "true" ? second : third, made);
  if (form === "test") return String(run(first, made) === run(second, made));
  if (form === "pair") return [form, run(first, made), run(second, made)];
  if (form === "fst" || form === "snd") return (run(first, made) as Plain[])[form === "fst" ? 1 : 2];
  if (form !== "app") return term;
  const [, body] = run(first, made) as Plain[];
  return run(opened(body, run(second, made)), made);
}
