// Settled terms up to renaming. Each is evaluated once for each argument, however often the search returns to it.
import { ALLOCATION, isAtom, isCompound, isInstance, isValue, name, partAt } from "../../kernel/index.ts";
import { partCount, spend, TRUE } from "../../kernel/index.ts";
import type { Atom, Bool, Lam, Name, Term, Variable } from "../../kernel/index.ts";
import { leadingNames, substitute } from "../../derive/terms.ts";
import type { Settler } from "./settle.ts";

export interface Shape {
  readonly id: number;
  /** The first term met with this shape, and its free names in the order in which they first occur. */
  readonly term: Term;
  readonly names: readonly Name[];
  /** The term is `ν made. body`. */
  readonly made: readonly Name[];
  readonly body: Term;
  /** The variable that evaluation waits on. */
  readonly awaited: Variable | undefined;
  readonly successors: Map<string, Successor>;
}

/** A term, as a shape and the names that stand in the places of `shape.names`. */
export interface Instance {
  readonly shape: Shape;
  readonly names: readonly Name[];
}

/** What a shape leads to. A source is an index into the first shape's names, followed by those the move adds. */
export interface Successor {
  readonly shape: Shape;
  readonly sources: readonly number[];
}

const TAGS = {
  name: 1,
  variable: 2,
  bool: 3,
  lam: 4,
  nu: 5,
  app: 6,
  test: 7,
  if: 8,
  unit: 9,
  pair: 10,
  fst: 11,
  snd: 12,
} as const;

/** A hash that ignores the choice of bound atoms and of free names, and the free names in order. */
function fingerprint(term: Term): { hash: number; names: Name[] } {
  const names: Name[] = [];
  const numbers = new Map<Atom, number>();
  let hash = 0;
  let binders = 0;
  const mix = (value: number): void => {
    hash = Math.imul(hash ^ value, 0x9e3779b1);
    hash ^= hash >>> 15;
  };
  function visit(part: Term): void {
    mix(TAGS[part.kind]);
    if (isAtom(part)) {
      if (part.kind === "name" && !numbers.has(part)) numbers.set(part, names.push(part));
      mix(numbers.get(part) ?? part.id);
    } else if (part.kind === "bool") {
      mix(part === TRUE ? 1 : 0);
    } else if (isCompound(part)) {
      for (let position = 0; position < partCount(part); position++) visit(partAt(part, position));
    } else if (part.kind !== "unit") {
      const shadowed = numbers.get(part.binder);
      numbers.set(part.binder, --binders);
      visit(part.body);
      if (shadowed === undefined) numbers.delete(part.binder);
      else numbers.set(part.binder, shadowed);
    }
  }
  spend(term.size);
  visit(term);
  return { hash: hash >> 1, names };
}

function awaitedBy(body: Term): Variable | undefined {
  let term = body;
  while (isCompound(term)) {
    const [first, second] = [partAt(term, 0), partAt(term, 1)];
    if (term.kind === "if" || !isValue(first)) term = first;
    else term = isValue(second) && first.kind === "variable" ? first : second;
  }
  return term === body ? undefined : (term as Variable);
}

export class Shapes {
  readonly settler: Settler;
  readonly #byHash = new Map<number, Shape[]>();
  #count = 0;

  constructor(settler: Settler) {
    this.settler = settler;
  }

  /** The shape of a settled term. */
  of(term: Term): Instance {
    const { hash, names } = fingerprint(term);
    const rivals = this.#byHash.get(hash) ?? [];
    const fits = (shape: Shape): boolean =>
      shape.names.length === names.length &&
      isInstance(term, shape.term, new Map(shape.names.map((n, index) => [n, names[index] as Name])));
    const known = rivals.find(fits);
    if (known !== undefined) return { shape: known, names };
    spend(8 * ALLOCATION + 2 * names.length);
    let body = term;
    while (body.kind === "nu") body = body.body;
    const [made, awaited] = [leadingNames(term), awaitedBy(body)];
    const shape: Shape = { id: this.#count++, term, names, made, body, awaited, successors: new Map() };
    this.#byHash.set(hash, [...rivals, shape]);
    return { shape, names };
  }

  /** With a boolean for `x`, or one of the shape's names by its index. The index after the last adds a name. */
  withValue(shape: Shape, x: Variable, value: Bool | number): Successor {
    const occurs = shape.term.variables.has(x);
    const move = occurs ? `${x.id}=${typeof value === "number" ? value : String(value === TRUE)}` : "";
    return this.#successor(shape, move, () => {
      if (!occurs) return { term: shape.term, added: [] };
      const term = typeof value === "number" ? (shape.names[value] ?? name(x.label)) : value;
      return { term: this.settler.term(shape.term, [[x, term]]), added: term.kind === "name" ? [term] : [] };
    });
  }

  /** With `x` for one of the shape's names, which it must not test. */
  withVariable(shape: Shape, index: number, x: Variable): Successor {
    const make = (): Term => substitute(shape.term, shape.names[index] as Name, x);
    return this.#successor(shape, `${index}→${x.id}`, () => ({ term: make(), added: [] }));
  }

  /** Under as many `λ`s as there are variables. A shape's type decides which variables those are. */
  applied(shape: Shape, variables: readonly Variable[]): Successor {
    return this.#successor(shape, `λ${variables.length}`, () => {
      const { body, values } = underLams(shape.term, variables);
      return { term: this.settler.term(body, values), added: [] };
    });
  }

  /** Under the `ν`s, whose names it adds. */
  opened(shape: Shape): Successor {
    return this.#successor(shape, "ν", () => ({ term: shape.body, added: shape.made }));
  }

  #successor(from: Shape, move: string, make: () => { term: Term; added: readonly Name[] }): Successor {
    let successor = from.successors.get(move);
    if (successor === undefined) {
      const { term, added } = make();
      const { shape, names } = this.of(term);
      const available = [...from.names, ...added];
      spend(ALLOCATION + names.length);
      // A value has few names, and an index would cost more than it saves.
      const indices =
        names.length > 4 ? new Map(available.map((n, at) => [n, at] as const).reverse()) : undefined;
      successor = { shape, sources: names.map((n) => indices?.get(n) ?? available.indexOf(n)) };
      from.successors.set(move, successor);
    }
    return successor;
  }
}

/** The body under a `λ` for each variable, and which binder each variable replaces. */
export function underLams(
  term: Term,
  variables: readonly Variable[],
): { body: Term; values: Map<Atom, Term> } {
  const values = new Map<Atom, Term>();
  let body = term;
  for (const x of variables) {
    const { binder, body: inner } = body as Lam;
    if (binder === x) values.delete(binder);
    else values.set(binder, x);
    body = inner;
  }
  return { body, values };
}
