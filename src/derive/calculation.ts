import type { Atom, Context, Term } from "../kernel/index.ts";
import { congBinder, refl, trans, type EquationProof } from "./equations.ts";
import { extend } from "./steps.ts";
import { bodyAt, openingAtom, type Binder } from "./terms.ts";

interface Level {
  readonly context: Context;
  readonly proof: EquationProof | undefined;
  readonly term: Binder;
  readonly atom: Atom;
}

/** A body that uses every name in scope has the larger set already, and the kernel compares a set with itself at once. */
function contextInside(context: Context, atom: Atom, { names }: Term): Context {
  const usesAll = atom.kind === "name" && names.size === context.names.size + 1;
  return usesAll ? { names, variables: context.variables } : extend(context, atom);
}

/** A chain of equations in progress, which can go under binders and come out again without recursion. */
export class Calculation {
  context: Context;
  /** What the term has become, inside the binders entered so far. */
  term: Term;
  #proof: EquationProof | undefined;
  readonly #outer: Level[] = [];

  constructor(context: Context, term: Term) {
    this.context = context;
    this.term = term;
  }

  /** The atoms of the binders entered and not yet left, outermost first. */
  get entered(): Atom[] {
    return this.#outer.map(({ atom }) => atom);
  }

  get depth(): number {
    return this.#outer.length;
  }

  /** Goes on with a proof about the current term, if there is one, and says whether there was. */
  advance(proof: EquationProof | undefined): boolean {
    if (proof === undefined) return false;
    this.#proof = this.#proof === undefined ? proof : trans(this.#proof, proof);
    this.term = proof.conclusion.right;
    return true;
  }

  /** Goes under the `λ` or `ν` that the current term starts with. */
  enter(): Atom {
    const { context } = this;
    const term = this.term as Binder;
    const atom = openingAtom(term, term.kind === "nu" ? context.names : context.variables);
    this.#outer.push({ context, proof: this.#proof, term, atom });
    this.term = bodyAt(term, atom);
    this.context = contextInside(context, atom, this.term);
    this.#proof = undefined;
    return atom;
  }

  /** Comes out of the innermost binder entered. */
  leave(): void {
    const inner = this.#proof;
    const { context, proof, term, atom } = this.#outer.pop() as Level;
    this.context = context;
    this.#proof = proof;
    this.term = term;
    if (inner !== undefined || atom !== term.binder) {
      const body = inner ?? refl(extend(context, atom), bodyAt(term, atom));
      const closed = congBinder(atom, body, context, inner === undefined ? undefined : term);
      this.advance(closed);
    }
  }

  /** Leaves every binder, and gives the proof that the first term equals the last. */
  finish(): EquationProof {
    while (this.#outer.length > 0) this.leave();
    return this.#proof ?? refl(this.context, this.term);
  }
}
