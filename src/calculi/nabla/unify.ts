// Higher-order pattern unification, up to βη, where each unknown may mention only the parameters of its scope.
import { nth } from "../shared/list.ts";
import { applied, bodyOf, lambdas, rewrite } from "./objects.ts";
import type { Application, Frame, Head, Parameter, Term, Unknown } from "./objects.ts";
import type { Store } from "./store.ts";
import { arrows, sameType, spineOf } from "./types.ts";

export type Equation = readonly [Term, Term];

/** An unknown is a `∇` variable that must be chosen before the equations can be solved. */
export type Outcome = boolean | "not-a-pattern" | Unknown;

/** A pattern applies an unknown only to these, each at most once, and to none that it could mention anyway. */
type Atom = number | Parameter;

/** Leaves a traversal early. */
class Stop extends Error {
  outcome: Outcome = false;
}

// One object serves every time, since making an error records a stack trace, which is slow.
const STOP = new Stop();

function stop(outcome: Outcome): never {
  STOP.outcome = outcome;
  throw STOP;
}

class Unifier {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  solve(equations: readonly Equation[], unsolved: Equation[]): Outcome {
    for (let work = equations.toReversed(); ;) {
      const postponed: Equation[] = [];
      const before = this.#choices;
      for (let next = work.pop(); next !== undefined; next = work.pop()) {
        this.#store.step();
        const outcome = this.#decompose(next, work);
        if (outcome === "not-a-pattern") postponed.push(next);
        else if (outcome !== true) return outcome;
      }
      if (postponed.length === 0) return true;
      if (this.#choices === before) {
        for (const equation of postponed) unsolved.push(equation);
        return "not-a-pattern";
      }
      work = postponed;
    }
  }

  #choices = 0;

  #choose(unknown: Unknown, arity: number, body: Term): void {
    this.#choices++;
    this.#store.choose(unknown, lambdas(arity, body));
  }

  #unknownAt({ head }: Application): Unknown | undefined {
    return typeof head === "object" && head.kind === "unknown" && head.id >= this.#store.frozen
      ? head
      : undefined;
  }

  #decompose(equation: Equation, work: Equation[]): Outcome {
    const [left, right] = [this.#store.expose(equation[0]), this.#store.expose(equation[1])];
    if (left === right) return true;
    if (left.kind === "λ" || right.kind === "λ") {
      work.push([bodyOf(left), bodyOf(right)]);
      return true;
    }
    const [x, y] = [this.#unknownAt(left), this.#unknownAt(right)];
    if (x?.isParameter === false || y?.isParameter === false) {
      const outcome = this.#flexible(left, right);
      if (outcome !== "not-a-pattern") return outcome;
      return (x === y && this.#areAlike(left, right)) || this.#flexible(right, left);
    }
    if (left.head !== right.head) {
      if (x !== undefined && y !== undefined) return x;
      const [unknown, head] = x === undefined ? [y, left.head] : [x, right.head];
      if (unknown === undefined || typeof head === "number" || head.kind !== "parameter") return false;
      if (head.depth > unknown.scope.depth || !sameType(head.type, unknown.type)) return false;
      this.#choose(unknown, 0, applied(head));
    }
    for (let index = left.args.length - 1; index >= 0; index--)
      work.push([nth(left.args, index), nth(right.args, index)]);
    return true;
  }

  /** Whether they are equal whatever is chosen. */
  #areAlike(left: Term, right: Term): boolean {
    const rigid = Object.assign(this.#store.fork(), { frozen: this.#store.clock });
    return unify(rigid, [[left, right]]) === true;
  }

  /** Solves for the head of `left`. */
  #flexible(left: Application, right: Application): Outcome {
    const unknown = this.#unknownAt(left);
    if (unknown === undefined || unknown.isParameter) return "not-a-pattern";
    try {
      const atoms = this.#pattern(unknown, left.args) ?? stop("not-a-pattern");
      if (right.head !== unknown)
        this.#choose(unknown, atoms.length, this.#invert(unknown, atoms, right, true));
      else {
        const others = this.#pattern(unknown, right.args) ?? stop("not-a-pattern");
        const agree = atoms.map((atom, index) => atom === others[index]);
        if (agree.includes(false)) this.#restrict(unknown, agree, unknown.scope, []);
      }
      return true;
    } catch (error) {
      if (error instanceof Stop) return error.outcome;
      throw error;
    }
  }

  /** The variable or parameter that an object is, up to η. */
  #atom(start: Term): Atom | undefined {
    let [term, count] = [this.#store.expose(start), 0];
    for (; term.kind === "λ"; count++) term = this.#store.expose(term.body);
    const { head, args } = term;
    if (args.length !== count || !args.every((each, index) => this.#atom(each) === count - 1 - index))
      return undefined;
    if (typeof head === "number") return head >= count ? head - count : undefined;
    if (head.kind === "unknown" && head.isParameter) stop(head);
    return head.kind === "parameter" ? head : undefined;
  }

  #pattern({ scope }: Unknown, args: readonly Term[]): Atom[] | undefined {
    const atoms = args.flatMap((argument) => {
      const atom = this.#atom(argument);
      return atom === undefined || (typeof atom === "object" && atom.depth <= scope.depth) ? [] : [atom];
    });
    return new Set(atoms).size === args.length ? atoms : undefined;
  }

  /** Makes an unknown use only some of its arguments, and of its scope only `scope` and the `extra` parameters. */
  #restrict(unknown: Unknown, isKept: readonly boolean[], scope: Frame, extra: readonly Parameter[]): void {
    const { from, to } = spineOf(unknown.type);
    const kept = from.filter((_type, index) => isKept[index] !== false);
    const type = arrows([...extra.map((parameter) => parameter.type), ...kept], to);
    const smaller = this.#store.unknown(type, scope) ?? stop(false);
    const passed = isKept.flatMap((keep, index) => (keep ? [applied(isKept.length - 1 - index)] : []));
    this.#choose(
      unknown,
      isKept.length,
      applied(smaller, [...extra.map((parameter) => applied(parameter)), ...passed]),
    );
  }

  /**
   * The body of the function that gives `target` when applied to the atoms. Without `isRigid`, the target lies
   * among the arguments of an unknown, which might drop it, so that nothing can be concluded from a clash.
   */
  #invert(unknown: Unknown, atoms: readonly Atom[], target: Term, isRigid: boolean, outer = 0): Term {
    const { scope } = unknown;
    let unmoved = 0;
    while (atoms.at(-1 - unmoved) === unmoved) unmoved++;
    const clash = (): never => stop(isRigid ? false : "not-a-pattern");
    const image = (head: Head, depth: number): Head | undefined => {
      if (typeof head === "number" ? head < depth : head.kind !== "parameter" || head.depth <= scope.depth)
        return head;
      const index = atoms.indexOf(typeof head === "number" ? head - depth : (head as Parameter));
      return index < 0 ? undefined : depth + atoms.length - 1 - index;
    };
    const shortcut = (term: Term, inner: number): Term | undefined => {
      const depth = outer + inner;
      if (!term.open && term.reach <= scope.depth && term.loose <= depth + unmoved) return term;
      const other = term.kind === "apply" ? this.#unknownAt(term) : undefined;
      if (other === undefined || term.kind !== "apply") return undefined;
      if (other.isParameter) stop(other);
      const own = isRigid ? this.#pattern(other, term.args) : undefined;
      if (other === unknown) return stop(own === undefined ? "not-a-pattern" : false);
      const isLocal = other.scope.depth > scope.depth;
      if (own === undefined) {
        if (isLocal) stop("not-a-pattern");
        return isRigid ? this.#invert(unknown, atoms, term, false, depth) : undefined;
      }
      const isKept = own.map((atom) => image(atom, depth) !== undefined);
      if (!isLocal && !isKept.includes(false)) return undefined;
      const extra = atoms.filter(
        (atom): atom is Parameter => typeof atom === "object" && atom.depth <= other.scope.depth,
      );
      this.#restrict(other, isKept, isLocal ? scope : other.scope, extra);
      return this.#invert(unknown, atoms, term, true, depth);
    };
    return rewrite(target, {
      expose: (term) => this.#store.expose(term),
      shortcut,
      rebuild: (head, args, depth) => applied(image(head, outer + depth) ?? clash(), args),
    });
  }
}

/**
 * Makes the choices that every solution of the equations shares. After `false` the store is useless, and after
 * "not-a-pattern", `unsolved` has what remains.
 */
export function unify(store: Store, equations: readonly Equation[], unsolved: Equation[] = []): Outcome {
  return new Unifier(store).solve(equations, unsolved);
}
