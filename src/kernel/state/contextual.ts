// Contextual equivalence and its refutation.
import { AtomSet, atomSet, NO_ATOMS } from "../atom-set.ts";
import { abstracted } from "../contextual.ts";
import { isInstance, sameTerm } from "../instances.ts";
import type { Context } from "../judgements.ts";
import { LIMITS, LimitExceeded } from "../limits.ts";
import { ensure } from "../rejection.ts";
import { app, isAtomOf, isCompound, isValue, test, TRUE, UNIT_VALUE, type Term } from "../terms.ts";
import { BOOL, typeSubstitution } from "../types.ts";
import { ensureSide, itemAt, sharing, withRelated } from "./clauses.ts";
import { Machine } from "./machine.ts";
import type { Premises, Rules } from "./moves.ts";
import {
  BOTH,
  opposite,
  type Introduced,
  type Sequent,
  type Side,
  type StateJudgement,
  type Statement,
} from "./sequents.ts";
import { bodyWith, ensureProgram, not, operation, partsOf } from "./terms.ts";
import { relatedTerms } from "./values.ts";

const statements = new WeakSet<StateJudgement>();

/** The only way to make a statement. */
export function statement(
  relation: Statement["relation"],
  { names, variables }: Context,
  left: Term,
  right: Term,
): Statement {
  ensure(["equivalent", "distinct"].includes(relation), "wrong-judgement");
  ensure(AtomSet.holdsOnly(names, "name") && AtomSet.holdsOnly(variables, "variable"), "not-a-context");
  const scope = (names as AtomSet).union(variables);
  ensure(ensureProgram(left, scope).type === ensureProgram(right, scope).type, "sides-differ-in-type");
  const isGeneric = [left, right, ...variables.toArray()].some((part) => part.generic);
  ensure(relation === "equivalent" || !isGeneric, "type-variable-in-refutation");
  const made: Statement = Object.freeze({ logic: "state", relation, names, variables, left, right });
  statements.add(made);
  return made;
}

export function isStatement(judgement: StateJudgement): judgement is Statement {
  return statements.has(judgement);
}

function stating(relation: Statement["relation"], goal: StateJudgement): Statement {
  ensure(isStatement(goal) && goal.relation === relation, "wrong-judgement");
  return goal;
}

const refl: Premises<"refl"> = (judgement) => {
  const { left, right } = stating("equivalent", judgement);
  ensure(sameTerm(left, right), "sides-differ");
  return [];
};

const sym: Premises<"sym"> = (judgement) => {
  const goal = stating("equivalent", judgement);
  return [statement("equivalent", goal, goal.right, goal.left)];
};

const trans: Premises<"trans"> = (judgement, { middle }) => {
  const goal = stating("equivalent", judgement);
  return [
    statement("equivalent", goal, goal.left, middle),
    statement("equivalent", goal, middle, goal.right),
  ];
};

/** The sides differ in one part. Under `λ` or `ν`, a new variable stands for what it binds. */
const cong: Premises<"cong"> = (judgement, { position }, supply) => {
  const goal = stating("equivalent", judgement);
  const { left, right, names } = goal;
  ensure(left.kind === right.kind, "wrong-form");
  if (isCompound(left)) {
    const [ones, others] = [partsOf(left), partsOf(right as typeof left)];
    ensure(
      ones.every((part, at) => at === position || sameTerm(part, others[at] as Term)),
      "sides-differ",
    );
    return [statement("equivalent", goal, itemAt(ones, position), itemAt(others, position))];
  }
  ensure(left.kind === "lam" || left.kind === "nu", "wrong-form");
  const x = supply(left.binder.label, left.binder.type);
  ensure(isAtomOf("variable", x) && x.type === left.binder.type, "variable-type");
  ensure(!goal.variables.has(x), "not-new");
  const inside = { names, variables: goal.variables.with(x) };
  return [statement("equivalent", inside, bodyWith(left, x), bodyWith(right as typeof left, x))];
};

/** (λx. M) V ≈ M[V/x] */
const beta: Premises<"beta"> = (judgement) => {
  const { left, right } = stating("equivalent", judgement);
  ensure(left.kind === "app" && left.fn.kind === "lam", "not-a-redex");
  ensure(isValue(left.arg), "not-a-value");
  ensure(sameTerm(bodyWith(left.fn, left.arg), right), "result-mismatch");
  return [];
};

/** λΓ. M ≈ λΓ. N, at any types and in any context, for a theorem Γ ⊢ M ≈ N. logic.ts checks that it is one. */
const lemma: Premises<"lemma"> = (judgement, { theorem, types }) => {
  const goal = stating("equivalent", judgement);
  const proved = stating("equivalent", theorem.statement);
  ensure(proved.names.size === 0, "lemma-has-names");
  const retype = typeSubstitution(types);
  for (const side of BOTH)
    ensure(isInstance(goal[side], abstracted(proved, proved[side]), new Map(), retype), "not-the-lemma");
  return [];
};

/** From the two terms giving related results, where the variables are shared, and the names are shared and distinct. */
const relate: Premises<"relate"> = (judgement, _, supply) => {
  const goal = stating("equivalent", judgement);
  const names = goal.names.toArray();
  const all = [...names, ...goal.variables.toArray()];
  const atoms = atomSet(all);
  const order = all.reduce<Introduced | undefined>((earlier, atom) => ({ atom, earlier }), undefined);
  const start: Sequent = {
    logic: "state",
    relation: "sequent",
    scope: { atoms, reserved: atoms, order },
    directions: BOTH,
    facts: names.flatMap((n, index) => names.slice(0, index).map((m) => not(test(m, n)))),
    related: [],
    islands: [],
    specs: [],
    claim: { kind: "fact", formula: TRUE },
  };
  return [relatedTerms(withRelated(start, sharing(all)), [], goal, supply)];
};

/** `K (λΓ. M)` */
export function programOf(goal: Statement, context: Term, side: Side): Term {
  return app(context, abstracted(goal, goal[side]));
}

/** The machine for a closed program, over the given names. */
export function machineOver({ names }: Pick<Context, "names">, program: Term): Machine {
  return new Machine(program, { cells: names.toArray().map((n) => [n, UNIT_VALUE]) });
}

/** A program's answer, or `undefined` if it reaches `⊥`. A run that is too long is no verdict. */
function answerOf(goal: Statement, program: Term): Term | undefined {
  const machine = machineOver(goal, program);
  const stop = machine.run(LIMITS.evaluation);
  if (stop === "value") return machine.term;
  if (stop === "diverges") return undefined;
  throw new LimitExceeded("evaluation");
}

/** Two answers differ, or one side has none: it reaches `⊥`, or a premise says that it is equivalent to `⊥`. */
const distinguish: Premises<"distinguish"> = (judgement, { context, endless }) => {
  const goal = stating("distinct", judgement);
  ensure(!ensureProgram(context, goal.names).generic, "type-variable-in-refutation");
  const programs = { left: programOf(goal, context, "left"), right: programOf(goal, context, "right") };
  ensure(programs.left.type === BOOL, "program-not-boolean");
  if (endless === undefined) {
    ensure(answerOf(goal, programs.left) !== answerOf(goal, programs.right), "same-result");
    return [];
  }
  ensure(answerOf(goal, programs[opposite(ensureSide(endless))]) !== undefined, "same-result");
  const closed = { names: goal.names, variables: NO_ATOMS };
  return [statement("equivalent", closed, programs[endless], operation("diverge", UNIT_VALUE, BOOL))];
};

export const CONTEXTUAL_RULES: Rules<
  "refl" | "sym" | "trans" | "cong" | "beta" | "lemma" | "relate" | "distinguish"
> = {
  refl,
  sym,
  trans,
  cong,
  beta,
  lemma,
  relate,
  distinguish,
};
