// Rewriting at a place below the `ν`s and `let`s with which a term starts, while keeping a proof about the whole term.
import { atomSet, avoids, isAtom } from "../../../kernel/index.ts";
import type { Atom, AtomSet, Context, Term } from "../../../kernel/index.ts";
import { betaZero, nuDrop } from "../../../derive/axioms.ts";
import { congBinder, congPart, isRefl, refl, trans, type EquationProof } from "../../../derive/equations.ts";
import { extend } from "../../../derive/steps.ts";
import { bodyAt, subtermsOf } from "../../../derive/terms.ts";
import type { Budget } from "../../budget.ts";
import { atomFor, binderOf, commute, rebind, type Binding } from "../../normalise/bindings.ts";

/** A name that the term has made, or the result of a call that has no answer of its own. */
export interface Local {
  readonly atom: Atom;
  readonly call: Term | undefined;
}

interface Level extends Local {
  readonly context: Context;
  readonly binding: Binding;
  readonly proof: EquationProof | undefined;
}

export class Cursor {
  context: Context;
  /** What the term has become, inside the bindings entered so far. */
  term: Term;
  #proof: EquationProof | undefined;
  readonly #levels: Level[] = [];
  readonly #budget: Budget;

  constructor(context: Context, term: Term, budget: Budget) {
    this.context = context;
    this.term = term;
    this.#budget = budget;
  }

  /** Outermost first. */
  get locals(): readonly Local[] {
    return this.#levels;
  }

  get depth(): number {
    return this.#levels.length;
  }

  /** Goes on with a proof about the current term, if there is one, and says whether there was. */
  advance(proof: EquationProof | undefined): boolean {
    if (proof === undefined || isRefl(proof)) return false;
    this.#proof = this.#proof === undefined ? proof : trans(this.#proof, proof);
    this.term = proof.conclusion.right;
    return true;
  }

  enter(): void {
    this.#budget.spend(2);
    const { context } = this;
    const given = this.term as Binding;
    const atom = atomFor(context, binderOf(given));
    const body = bodyAt(binderOf(given), atom);
    const binding = atom === binderOf(given).binder ? given : rebind(given, atom, body);
    const call = given.kind === "nu" ? undefined : given.arg;
    this.#levels.push({ atom, call, context, binding, proof: this.#proof });
    [this.context, this.term, this.#proof] = [extend(context, atom), body, undefined];
  }

  leave(): void {
    const inner = this.#proof;
    const { atom, context, binding, proof } = this.#levels.pop() as Level;
    [this.context, this.term, this.#proof] = [context, binding, proof];
    if (inner === undefined) return;
    const closed = congBinder(atom, inner, context, binderOf(binding));
    this.advance(binding.kind === "nu" ? closed : congPart(binding, 0, closed));
  }

  moveTo(depth: number): void {
    while (this.depth > depth) this.leave();
    while (this.depth < depth) this.enter();
  }

  /** Leaves every binding, and gives the proof that the first term equals the last. */
  finish(): EquationProof {
    this.moveTo(0);
    return this.#proof ?? refl(this.context, this.term);
  }

  /** The locals that `part` needs, in the order in which it first does. Each comes after those that it needs itself. */
  neededBy(part: Term): Local[] {
    const needed: Local[] = [];
    let unseen: AtomSet = atomSet(this.#levels.map(({ atom }) => atom));
    const visit = (term: Term): void => {
      if (avoids(term, unseen)) return;
      this.#budget.spend(1 / 4);
      if (!isAtom(term)) {
        subtermsOf(term).forEach(visit);
        return;
      }
      unseen = unseen.without(term);
      const local = this.#levels.find(({ atom }) => atom === term) as Local;
      if (local.call !== undefined) visit(local.call);
      needed.push(local);
    };
    visit(part);
    return needed;
  }

  /** Drops the locals that are no longer used, and says whether there were any. If so, it has left all bindings. */
  prune(): boolean {
    if (this.neededBy(this.term).length === this.depth) return false;
    while (this.depth > 0) {
      this.leave();
      this.advance(nuDrop(this.context, this.term) ?? betaZero(this.context, this.term));
    }
    return true;
  }

  /** Puts the locals that `part` needs in that order, so that terms which differ only in the order become one. */
  sortFor(part: Term): void {
    const { depth } = this;
    const order = this.#levels.map(({ atom }) => atom);
    const wanted = this.neededBy(part).map(({ atom }) => atom);
    for (const [index, atom] of wanted.entries()) {
      const target = order.findIndex((other) => wanted.includes(other, index));
      for (let at = order.indexOf(atom) - 1; at >= target; at--) {
        this.#budget.spend(24);
        this.moveTo(at);
        this.advance(commute(this.context, this.term as Binding));
        order.splice(at, 2, atom, order[at] as Atom);
      }
    }
    this.moveTo(depth);
  }
}
