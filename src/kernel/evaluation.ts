// Figure 2. An environment stands for the substitutions made so far, and a list of frames for the premises
// still to come, so a step takes the same time in a large term and a deep run needs no stack.
import { bind, costToBind, lookUp, type AtomMap } from "./atom-map.ts";
import { LIMITS, LimitExceeded, spend, stayWithin } from "./limits.ts";
import { ensure } from "./rejection.ts";
import { FALSE, isCompound, isProjection, name, partAt, TRUE } from "./terms.ts";
import type { Atom, Bool, Compound, Lam, Name, Term, Unit } from "./terms.ts";

export interface Closure {
  readonly kind: "closure";
  readonly lam: Lam;
  readonly environment: Environment;
}

export interface Tuple {
  readonly kind: "tuple";
  readonly left: Value;
  readonly right: Value;
}

export type Value = Name | Bool | Unit | Closure | Tuple;
export type Environment = AtomMap<Value>;

/** `s ⊢ M ⇓ (made) value` */
export interface Evaluated {
  readonly made: readonly Name[];
  readonly value: Value;
  readonly steps: number;
}

/** A compound term that waits for the value of its first part or, once it has `first`, of its second. */
interface Frame {
  readonly term: Compound;
  readonly environment: Environment;
  readonly first: Value | undefined;
  readonly outer: Frame | undefined;
}

/** So that the limit on steps allows half as many nodes, which fit in a heap of 1 GB. */
const NODE_WEIGHT = 2;

/** (CAN) */
function canonical(term: Term, environment: Environment): Value {
  if (term.kind === "lam") return { kind: "closure", lam: term, environment };
  if (term.kind === "bool" || term.kind === "unit") return term;
  const value = lookUp(environment, term as Name) ?? term;
  ensure(value.kind !== "variable", "free-variable");
  return value as Value;
}

/** Evaluates a term whose variables all have values in `initial`: call by value, left to right. */
export function evaluate(program: Term, initial?: Environment): Evaluated {
  const made: Name[] = [];
  // Closures can keep every environment alive, so the nodes of environments are limited as well as the steps.
  let nodes = 0;
  const extended = (outer: Environment, atom: Atom, value: Value): Environment => {
    stayWithin("evaluation", NODE_WEIGHT * (nodes += costToBind(outer, atom)));
    return bind(outer, atom, value);
  };
  let term = program;
  let environment = initial;
  let frame: Frame | undefined;
  /** The result of a pair or a projection, which no term in `environment` need stand for. */
  let computed: Value | undefined;
  for (let steps = 1; steps <= LIMITS.evaluation; steps++) {
    spend(1);
    if (computed === undefined && isCompound(term)) {
      frame = { term, environment, first: undefined, outer: frame };
      term = partAt(term, 0);
    } else if (computed === undefined && term.kind === "nu") {
      // (LOCAL)
      const fresh = name(term.binder.label);
      stayWithin("names", made.push(fresh));
      environment = extended(environment, term.binder, fresh);
      term = term.body;
    } else {
      const value: Value = computed ?? canonical(term, environment);
      computed = undefined;
      if (frame === undefined) return { made, value, steps };
      const { term: waiting, first, outer }: Frame = frame;
      environment = frame.environment;
      frame = outer;
      if (waiting.kind === "if") {
        // (COND1), (COND2)
        term = value === TRUE ? waiting.whenTrue : waiting.whenFalse;
      } else if (isProjection(waiting)) {
        computed = waiting.kind === "fst" ? (value as Tuple).left : (value as Tuple).right;
      } else if (first === undefined) {
        frame = { term: waiting, environment, first: value, outer };
        term = partAt(waiting, 1);
      } else if (waiting.kind === "pair") {
        computed = { kind: "tuple", left: first, right: value };
      } else if (first.kind === "closure") {
        // (APP)
        environment = extended(first.environment, first.lam.binder, value);
        term = first.lam.body;
      } else {
        // (EQ1), (EQ2)
        term = first === value ? TRUE : FALSE;
      }
    }
  }
  throw new LimitExceeded("evaluation");
}
