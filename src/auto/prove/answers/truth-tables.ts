// Equations that hold whichever way some boolean terms go. `beta_bool` lets any boolean term stand for a variable.
import { app, atomSet, avoids, BOOL, FALSE, isAtom, isCompound, lam } from "../../../kernel/index.ts";
import { TRUE, variable } from "../../../kernel/index.ts";
import type { AtomSet, Compound, Context, Term, Variable } from "../../../kernel/index.ts";
import { axiom, ifConstant } from "../../../derive/axioms.ts";
import { congBinder, congPart, congParts, refl, sym, trans } from "../../../derive/equations.ts";
import type { EquationProof } from "../../../derive/equations.ts";
import { equation, extend, restrict, step } from "../../../derive/steps.ts";
import { bodyAt, partsOf, substitute, substituteAll, type Binder } from "../../../derive/terms.ts";
import { andThen, atomFor } from "../../normalise/bindings.ts";

type Row = ReadonlyMap<Variable, Term>;

/** M[B/b] ≡ let b = B in M */
export function nameBoolean(context: Context, b: Variable, template: Term, boolean: Term): EquationProof {
  return sym(axiom("beta_bool", context, app(lam(b, template), boolean), substitute(template, b, boolean)));
}

/** From `M ≡ N` with `b` in the context, `M[B/b] ≡ N[B/b]`. */
export function putBoolean(b: Variable, boolean: Term, proof: EquationProof): EquationProof {
  const { left, right } = proof.conclusion;
  const context = restrict(proof.conclusion, b);
  const before = nameBoolean(context, b, left, boolean);
  const changed = congPart(before.conclusion.right as Compound, 0, congBinder(b, proof, context));
  return trans(trans(before, changed), sym(nameBoolean(context, b, right, boolean)));
}

/** Proves `template[row] ≡ …`, by taking the branches that the row chooses. */
function follow(context: Context, template: Term, row: Row, columns: AtomSet): EquationProof {
  if (avoids(template, columns)) return refl(context, template);
  if (isAtom(template)) return refl(context, row.get(template as Variable) as Term);
  if (!isCompound(template)) {
    const atom = atomFor(context, template as Binder);
    const body = follow(extend(context, atom), bodyAt(template as Binder, atom), row, columns);
    return congBinder(atom, body, context);
  }
  const instance = substituteAll(template, row) as Compound;
  const within = (part: Term): EquationProof => follow(context, part, row, columns);
  const condition = template.kind === "if" ? within(template.condition) : undefined;
  if (template.kind !== "if" || condition?.conclusion.right.kind !== "constant")
    return congParts(context, instance, partsOf(template).map(within));
  const branch = condition.conclusion.right === TRUE ? template.whenTrue : template.whenFalse;
  return trans(andThen(congPart(instance, 0, condition), ifConstant), within(branch));
}

function byRows(
  context: Context,
  [left, right]: readonly [Term, Term],
  [b, ...rest]: readonly Variable[],
  row: Row,
): EquationProof {
  if (b === undefined) {
    const columns = atomSet(row.keys());
    return trans(follow(context, left, row, columns), sym(follow(context, right, row, columns)));
  }
  const cases = [TRUE, FALSE].map((value) =>
    byRows(restrict(context, b), [left, right], rest, new Map([...row, [b, value]])),
  );
  return step("bool_cases", equation(context, substituteAll(left, row), substituteAll(right, row)), cases);
}

/** Proves the `sides` of the booleans equal, given that each choice of truth values leads both to one term. */
export function byTruthTable<const Booleans extends readonly Term[]>(
  context: Context,
  booleans: Booleans,
  sides: (...columns: { [Index in keyof Booleans]: Term }) => [Term, Term],
): EquationProof {
  const columns = booleans.map(() => variable("b", BOOL));
  const general = byRows(columns.reduce(extend, context), sides(...(columns as never)), columns, new Map());
  return columns.reduce((proof, b, index) => putBoolean(b, booleans[index] as Term, proof), general);
}
