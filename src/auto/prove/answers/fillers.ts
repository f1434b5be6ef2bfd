// Some term of a type, for the branch of a guard that is not taken.
import { app, FALSE, lam, pair, UNIT_VALUE, variable } from "../../../kernel/index.ts";
import type { Term, Type, Variable } from "../../../kernel/index.ts";
import { newName } from "../../../derive/atoms.ts";

/** Nothing in the context gives a term of a type variable, so a term of that type cannot be guarded. */
export class NoFiller extends Error {}

function resultOf(type: Type): Type {
  return type.kind === "arrow" ? resultOf(type.to) : type;
}

/** A term of a type variable is a call of one of the variables. None is called inside its own arguments. */
function* termsOf(type: Type, variables: readonly Variable[]): Generator<Term> {
  if (type.kind === "bool") yield FALSE;
  else if (type.kind === "name") yield newName();
  else if (type.kind === "unit") yield UNIT_VALUE;
  else if (type.kind === "arrow") {
    const u = variable("u", type.from);
    for (const body of termsOf(type.to, [u, ...variables])) yield lam(u, body);
  } else if (type.kind === "product") {
    const [[left], [right]] = [termsOf(type.left, variables), termsOf(type.right, variables)];
    if (left && right) yield pair(left, right);
  } else {
    for (const head of variables.filter((x) => resultOf(x.type) === type)) {
      const others = variables.filter((x) => x !== head);
      let call: Term | undefined = head;
      while (call?.type.kind === "arrow") {
        const [arg]: Iterable<Term> = termsOf(
          call.type.from,
          others.filter((x) => x.type === type || resultOf(x.type) !== type),
        );
        call = arg && app(call, arg);
      }
      if (call) yield call;
    }
  }
}

export class Fillers {
  readonly #variables: readonly Variable[];
  readonly #made = new Map<Type, Term>();

  constructor(variables: readonly Variable[]) {
    this.#variables = variables;
  }

  of(type: Type): Term {
    const [filler] = this.#made.has(type) ? [this.#made.get(type)] : termsOf(type, this.#variables);
    if (filler === undefined) throw new NoFiller();
    this.#made.set(type, filler);
    return filler;
  }
}
