// A shape is an evaluated term, taken up to renaming. Each is evaluated once for each argument, however often the search returns to it.
import { ALLOCATION, isInstance, name, partAt, spend, TRUE } from "../../kernel/index.ts";
import type { Atom, Constant, Lam, Name, PairTerm, Term, Variable } from "../../kernel/index.ts";
import { leadingNames, substitute } from "../../derive/terms.ts";
import { fingerprint } from "./fingerprint.ts";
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
  /** A variable in it that stands for a tuple. */
  readonly packed: Variable | undefined;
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

/** Where each of the names is among those of a shape, followed by those that a move adds. */
function sourcesOf(names: readonly Name[], own: readonly Name[], added: readonly Name[]): number[] {
  // A value has few names, and an index would cost more than it saves.
  if (names.length <= 4)
    return names.map((n) => (own.includes(n) ? own.indexOf(n) : own.length + added.indexOf(n)));
  const indices = new Map([...own, ...added].map((n, at) => [n, at] as const).reverse());
  return names.map((n) => indices.get(n) as number);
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
    const [made, awaited] = [leadingNames(term), this.settler.awaitedBy(body)];
    const packed = term.tupled ? term.variables.toArray().find(({ tupled }) => tupled) : undefined;
    const shape: Shape = {
      id: this.#count++,
      term,
      names,
      made,
      body,
      awaited,
      packed,
      successors: new Map(),
    };
    this.#byHash.set(hash, [...rivals, shape]);
    return { shape, names };
  }

  /** With a boolean for `x`, or one of the shape's names by its index. The index after the last adds a name. */
  withValue(shape: Shape, x: Variable, value: Constant | number): Successor {
    const occurs = shape.term.variables.has(x);
    const move = occurs ? `${x.id}=${typeof value === "number" ? value : String(value === TRUE)}` : "";
    return this.#successor(shape, move, () => {
      if (!occurs) return { term: shape.term, added: [] };
      const term = typeof value === "number" ? (shape.names[value] ?? name(x.label)) : value;
      return { term: this.settler.term(shape.term, [[x, term]]), added: term.kind === "name" ? [term] : [] };
    });
  }

  /** With the tuple that `x` stands for. */
  unpacked(shape: Shape, x: Variable, tuple: Term): Successor {
    return this.#successor(shape, `${x.id}=()`, () => ({
      term: this.settler.term(shape.term, [[x, tuple]]),
      added: [],
    }));
  }

  /** One part of a pair of values. */
  part(shape: Shape, position: number): Successor {
    const make = (): Term => this.settler.term(partAt(shape.term as PairTerm, position));
    return this.#successor(shape, `.${position}`, () => ({ term: make(), added: [] }));
  }

  /** With `x` for one of the shape's names, which it must not test. */
  withVariable(shape: Shape, index: number, x: Variable): Successor {
    const make = (): Term => this.settler.term(substitute(shape.term, shape.names[index] as Name, x));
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
      spend(ALLOCATION + names.length);
      successor = { shape, sources: sourcesOf(names, from.names, added) };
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
