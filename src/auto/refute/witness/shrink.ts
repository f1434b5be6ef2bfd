// Makes a distinguishing context small, by trying simpler terms in each place and keeping those that still work.
import { freshLike, labelsOf, newName } from "../../../derive/atoms.ts";
import {
  bodyAt,
  close,
  isBinder,
  mapParts,
  substitute,
  subtermsOf,
  withPart,
} from "../../../derive/terms.ts";
import { inhabitant } from "../../../derive/values.ts";
import {
  BOOL,
  conditional,
  lam,
  FALSE,
  isAtom,
  isCompound,
  LimitExceeded,
  TRUE,
} from "../../../kernel/index.ts";
import type { Atom, Equation, Term, Type } from "../../../kernel/index.ts";
import { OutOfBudget, type Budget } from "../../budget.ts";
import { asDefinition, presented, tidy } from "./tidy.ts";
import { Trial } from "./trial.ts";

/** How many atoms in scope, and how many of its own parts, are tried in the place of a term. */
const [ATOMS_TRIED, PARTS_TRIED] = [6, 8];

/** Puts a term in the place being shrunk, and gives the whole context. */
type Plug = (part: Term) => Term;

class Shrinker {
  best: Term;
  readonly #trial: Trial;
  readonly #budget: Budget;
  /** The atoms in scope at the place being shrunk, outermost first. */
  readonly #scope: Atom[];

  constructor(claim: Equation, context: Term, budget: Budget) {
    this.best = context;
    this.#trial = new Trial(claim, budget);
    this.#budget = budget;
    this.#scope = claim.left.names.union(claim.right.names).toArray();
  }

  /** Goes over the context once, outside in. */
  pass(): void {
    this.#budget.spend(this.best.size);
    this.#trial.paceBy(this.best);
    this.#shrinkParts(this.best, (whole) => whole, 0);
    // Two negations may cancel, although neither can go alone.
    const plain = withoutNegations(this.best);
    if (plain.size < this.best.size && this.#trial.distinguishes(plain)) this.best = plain;
  }

  #shrink(start: Term, plug: Plug, depth: number): Term {
    // `new` says that the name does not matter, which a variable in its place would hide.
    if (start.kind === "nu" && start.body === start.binder) return start;
    let term = start;
    for (let improved = term.size > 1; improved;) {
      improved = false;
      for (const candidate of this.#candidates(term)) {
        if (candidate.size >= term.size) continue;
        this.#budget.spend(1 + (depth >> 1));
        const whole = plug(candidate);
        if (!this.#trial.distinguishes(whole)) continue;
        [this.best, term, improved] = [whole, candidate, true];
        break;
      }
    }
    return this.#shrinkParts(term, plug, depth + 1);
  }

  #shrinkParts(start: Term, plug: Plug, depth: number): Term {
    if (isBinder(start)) {
      const { binder, body } = start;
      this.#scope.push(binder);
      const inner = this.#shrink(body, (part) => plug(close(binder, part)), depth);
      this.#scope.pop();
      return close(binder, inner);
    }
    if (!isCompound(start)) return start;
    let term = start;
    for (const [position, part] of subtermsOf(start).entries()) {
      const around = term;
      const inside: Plug = (inner) => plug(withPart(around, position, inner));
      term = withPart(term, position, this.#shrink(part, inside, depth));
    }
    return term;
  }

  *#candidates(term: Term): Generator<Term> {
    yield* this.#simplest(term.type);
    yield* this.#parts(term);
    const definition = asDefinition(term);
    if (definition !== undefined) {
      const { binder, body, value } = definition;
      for (const other of [...this.#simplest(binder.type), value ?? newName()]) {
        this.#budget.spend(1 + (body.size >> 3));
        yield substitute(body, binder, other);
      }
    }
    if (term.kind === "if" && term.whenTrue.kind === "lam" && term.whenFalse.kind === "lam") {
      const x = freshLike(term.whenTrue.binder);
      yield lam(x, conditional(term.condition, bodyAt(term.whenTrue, x), bodyAt(term.whenFalse, x)));
    }
    if (term.type.kind === "arrow" && term.kind !== "lam") yield inhabitant(term.type);
  }

  #simplest(type: Type): Term[] {
    const atoms = this.#scope.filter((atom) => atom.type === type);
    const tried =
      atoms.length > ATOMS_TRIED ? [...atoms.slice(0, 2), ...atoms.slice(2 - ATOMS_TRIED)] : atoms;
    if (type === BOOL) return [TRUE, FALSE, ...tried];
    return type.kind === "arrow" ? tried : [...tried, inhabitant(type)];
  }

  /** The nearest subterms that could stand for the whole term. */
  *#parts(term: Term): Generator<Term> {
    const waiting = subtermsOf(term);
    let tried = 0;
    for (const part of waiting) {
      if (tried === PARTS_TRIED || waiting.length > 200) return;
      waiting.push(...subtermsOf(part));
      if (part.type !== term.type || isAtom(part) || part === TRUE || part === FALSE) continue;
      if (!part.variables.isSubsetOf(term.variables) || !part.names.isSubsetOf(term.names)) continue;
      tried++;
      yield part;
    }
  }
}

function withoutNegations(term: Term): Term {
  const isNegation = term.kind === "if" && term.whenTrue === FALSE && term.whenFalse === TRUE;
  return isNegation ? withoutNegations(term.condition) : mapParts(term, withoutNegations);
}

/** A context that also tells the sides apart and, patterns apart, is no larger: the best so far, if the budget runs out. */
export function shrinkContext(claim: Equation, context: Term, budget: Budget): Term {
  const taken = labelsOf(claim.names);
  let shrinker: Shrinker | undefined;
  try {
    shrinker = new Shrinker(claim, tidy(context, taken), budget);
    for (let size = Infinity; shrinker.best.size < size;) {
      size = shrinker.best.size;
      shrinker.pass();
      shrinker.best = tidy(shrinker.best, taken);
    }
  } catch (error) {
    if (!(error instanceof OutOfBudget || error instanceof LimitExceeded)) throw error;
  }
  return shrinker === undefined ? context : presented(shrinker.best, taken);
}
