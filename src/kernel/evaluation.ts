// Figure 2. An environment stands for the substitutions made so far, and a list of frames for the premises
// still to come, so a step takes the same time in a large term and a deep run needs no stack.
// A free variable is a value about which nothing is known, and what depends on one is left waiting.
import { bind, costToBind, lookUp, type AtomMap } from "./atom-map.ts";
import { LIMITS, LimitExceeded, spend, stayWithin } from "./limits.ts";
import { ensure } from "./rejection.ts";
import { FALSE, isCompound, isProjection, name, partAt, TRUE } from "./terms.ts";
import type { Atom, Compound, Constant, Lam, Name, Term } from "./terms.ts";

export interface Closure {
  readonly kind: "closure";
  readonly lam: Lam;
  readonly environment: Environment;
}

export interface Tuple<Part = Value> {
  readonly kind: "tuple";
  readonly left: Part;
  readonly right: Part;
}

/** A compound term that is no value and does not reduce, with the results of its parts. Branches have not run. */
export interface Waiting {
  readonly kind: "waiting";
  readonly term: Compound;
  readonly environment: Environment;
  readonly parts: readonly Result[];
}

/** What a closed term gives. */
export type Value = Name | Constant | Closure | Tuple;
export type Result = Atom | Constant | Closure | Tuple<Result> | Waiting;
export type Environment = AtomMap<Result>;

/** `s ⊢ M ⇓ (made) value` */
export interface Evaluated<R extends Result = Value> {
  readonly made: readonly Name[];
  readonly value: R;
  readonly steps: number;
  /** How many of the steps changed the term. */
  readonly reductions: number;
}

/** A compound term that waits for the result of its first part or, once it has `first`, of its second. */
interface Frame {
  readonly term: Compound;
  readonly environment: Environment;
  first: Result | undefined;
  readonly outer: Frame | undefined;
}

/** So that the limit on steps allows half as many nodes, which fit in a heap of 1 GB. */
const NODE_WEIGHT = 2;

/** (CAN) */
function canonical(term: Atom | Constant | Lam, environment: Environment): Result {
  if (term.kind === "lam") return { kind: "closure", lam: term, environment };
  return term.kind === "constant" ? term : (lookUp(environment, term) ?? term);
}

/** (EQ1), (EQ2) */
function compared(left: Result, right: Result): Constant | undefined {
  if (left.kind === "name" && right.kind === "name") return left === right ? TRUE : FALSE;
  return left === right && left.kind === "variable" ? TRUE : undefined;
}

function projected(whole: Result, position: number): Result | undefined {
  if (whole.kind === "tuple") return position === 0 ? whole.left : whole.right;
  return whole.kind === "waiting" && whole.term.kind === "pair" ? whole.parts[position] : undefined;
}

function newName({ label }: Name): Name {
  return name(label);
}

/** Runs any term: call by value, left to right. `fresh` makes the name for a `ν`, and no rule passes its own. */
export function run(
  program: Term,
  initial?: Environment,
  fresh: (binder: Name) => Name = newName,
): Evaluated<Result> {
  const made: Name[] = [];
  // Closures can keep every environment alive, so the nodes of those and of results are limited as well as the steps.
  let nodes = 0;
  const extended = (outer: Environment, atom: Atom, value: Result): Environment => {
    stayWithin("evaluation", NODE_WEIGHT * (nodes += costToBind(outer, atom)));
    return bind(outer, atom, value);
  };
  let term = program;
  let environment = initial;
  let frame: Frame | undefined;
  /** The result of a compound term, on its way to the frame around that. `term` is then still its last leaf. */
  let computed: Result | undefined;
  let reductions = 0;
  for (let steps = 1; steps <= LIMITS.evaluation; steps++) {
    if (isCompound(term)) {
      // This pays for the frame's other steps too, of which there are at most three.
      spend(1);
      frame = { term, environment, first: undefined, outer: frame };
      term = partAt(term, 0);
      continue;
    }
    if (term.kind === "nu") {
      // (LOCAL)
      spend(1);
      const n = fresh(term.binder);
      stayWithin("names", made.push(n));
      if (frame !== undefined) reductions++;
      environment = extended(environment, term.binder, n);
      term = term.body;
      continue;
    }
    const value: Result = computed ?? canonical(term, environment);
    computed = undefined;
    if (frame === undefined) return { made, value, steps, reductions };
    const { term: whole, first }: Frame = frame;
    environment = frame.environment;
    if (first === undefined && whole.kind !== "if" && !isProjection(whole)) {
      frame.first = value;
      term = partAt(whole, 1);
      continue;
    }
    frame = frame.outer;
    if (whole.kind === "if" && value.kind === "constant") {
      // (COND1), (COND2)
      term = value === TRUE ? whole.whenTrue : whole.whenFalse;
    } else if (whole.kind === "app" && first?.kind === "closure" && value.kind !== "waiting") {
      // (APP)
      environment = extended(first.environment, first.lam.binder, value);
      term = first.lam.body;
    } else {
      if (whole.kind === "test") computed = compared(first as Result, value);
      else if (isProjection(whole)) computed = projected(value, whole.kind === "fst" ? 0 : 1);
      if (computed === undefined) {
        stayWithin("evaluation", NODE_WEIGHT * (nodes += 2));
        computed = unreduced(whole, environment, first === undefined ? [value] : [first, value]);
        continue;
      }
    }
    reductions++;
  }
  throw new LimitExceeded("evaluation");
}

function unreduced(term: Compound, environment: Environment, parts: readonly Result[]): Result {
  const [left, right] = parts as [Result, Result];
  const isValue = term.kind === "pair" && left.kind !== "waiting" && right.kind !== "waiting";
  return isValue ? { kind: "tuple", left, right } : { kind: "waiting", term, environment, parts };
}

/** Runs a term without free variables, which therefore reaches a value. */
export function evaluate(program: Term): Evaluated {
  ensure(program.variables.size === 0, "free-variable");
  return run(program) as Evaluated;
}
