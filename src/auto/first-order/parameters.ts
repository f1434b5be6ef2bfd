// What a context supplies: the variables of `Γ`, then the arguments.
import {
  arrow,
  isProjection,
  type Judgement,
  type Term,
  type Type,
  type Variable,
} from "../../kernel/index.ts";
import { freshLike } from "../../derive/atoms.ts";
import { isRedex } from "../../derive/axioms.ts";
import { tupleFor } from "../../derive/backwards.ts";

/** Each call or projection leaves a smaller type, so this orders them as a context makes them. */
export function positionAt(type: Type): number {
  return -type.size;
}

interface Parameter {
  /** That of the function which takes it. */
  readonly position: number;
  /** How a person would refer to it. */
  readonly text: string;
  /** If it is a tuple: the body that takes it apart, and the variable that stands for it there. */
  readonly use?: { readonly body: Term; readonly as: Variable } | undefined;
  tuple?: Term;
}

/** The variable that one of a body's first `let`s binds to a part of a tuple, as a pattern does. */
function boundTo(kind: "fst" | "snd", { body, as }: NonNullable<Parameter["use"]>): Variable | undefined {
  for (let rest = body; isRedex(rest); rest = rest.fn.body) {
    if (isProjection(rest.arg) && rest.arg.kind === kind && rest.arg.whole === as) return rest.fn.binder;
  }
  return undefined;
}

/** One variable stands for the argument of a function type in every subgoal, so that equal subgoals are recognised. */
export class Parameters {
  /** The type of `λΓ. M`. */
  readonly type: Type;
  readonly #arguments = new Map<Type, Variable>();
  readonly #parameters = new Map<Variable, Parameter>();

  constructor({ variables, left }: Judgement) {
    this.type = variables.toArray().reduceRight((rest, x) => this.#add(arrow(x.type, rest), x), left.type);
  }

  #add(type: Type, x: Variable, use?: Parameter["use"]): Type {
    this.#arguments.set(type, x);
    this.#parameters.set(x, { position: positionAt(type), text: x.label, use });
    return type;
  }

  #of(x: Variable): Parameter {
    return this.#parameters.get(x) as Parameter;
  }

  positionOf(x: Variable): number {
    return this.#of(x).position;
  }

  textOf(x: Variable): string {
    return this.#of(x).text;
  }

  /** The argument of a function type that the search has reached. */
  argumentOf(type: Type): Variable {
    return this.#arguments.get(type) as Variable;
  }

  /** The variables for the `λ`s that both sides start with. */
  next(left: Term, right: Term): Variable[] {
    const variables: Variable[] = [];
    for (let [one, other] = [left, right]; one.kind === "lam" && other.kind === "lam";) {
      const { type, binder, body } = one;
      if (!this.#arguments.has(type))
        this.#add(type, this.#parameters.has(binder) ? freshLike(binder) : binder, { body, as: binder });
      variables.push(this.argumentOf(type));
      [one, other] = [body, other.body];
    }
    return variables;
  }

  /** The two variables of a pair that the search has taken apart, and otherwise none. */
  partsOf(x: Variable): Variable[] {
    return this.#of(x).tuple?.variables.toArray() ?? [];
  }

  /** `()`, or the pair of variables that a parameter of a product type is made of. */
  tupleOf(x: Variable): Term {
    const whole = this.#of(x);
    if (whole.tuple !== undefined) return whole.tuple;
    const { position, text, use } = whole;
    const named = [use && boundTo("fst", use), use && boundTo("snd", use)];
    const labels = named.map((part, at) => part?.label ?? `${x.label}${at + 1}`) as [string, string];
    whole.tuple = tupleFor(x, labels);
    whole.tuple.variables.toArray().forEach((part, at) => {
      const as = named[at];
      this.#parameters.set(part, {
        position,
        text: as?.label ?? `${text}.${at + 1}`,
        use: use && as && { body: use.body, as },
      });
    });
    return whole.tuple;
  }
}
