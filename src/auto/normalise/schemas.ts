// Small laws that are proved once by cases, over variables that stand for terms, and then instantiated.
// Splitting the term itself on a name would cost a case for every name in its context.
import { atomSet, avoids, FALSE, isAtom, isCompound, name, NO_ATOMS, TRUE } from "../../kernel/index.ts";
import type { Atom, AtomSet, Compound, Context, Lam, Term, Type, Variable } from "../../kernel/index.ts";
import { freshLike } from "../../derive/atoms.ts";
import { beta, ifConstant, nameTest } from "../../derive/axioms.ts";
import { casesRule } from "../../derive/backwards.ts";
import { congBinder, congParts, refl, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { equation, extend, restrict, step, weaken } from "../../derive/steps.ts";
import { bodyAt, mapParts, partsOf, spine, substituteAll } from "../../derive/terms.ts";
import { atomFor } from "./bindings.ts";

type Values = ReadonlyMap<Atom, Term>;

/** Proves `template[values] ≡ …`, by reducing only where the template waited on one of the values. */
function expand(
  context: Context,
  template: Term,
  values: Values,
  replaced: AtomSet = atomSet(values.keys()),
): EquationProof {
  if (template.kind === "constant" || avoids(template, replaced)) return refl(context, template);
  if (isAtom(template)) return refl(context, values.get(template) ?? template);
  if (!isCompound(template)) {
    const atom = replaced.has(template.binder) ? freshLike(template.binder) : atomFor(context, template);
    return congBinder(atom, expand(extend(context, atom), bodyAt(template, atom), values, replaced), context);
  }
  const proofs = partsOf(template).map((part) => expand(context, part, values, replaced));
  let position = 0;
  const instance = mapParts(template, () => (proofs[position++] as EquationProof).conclusion.left);
  const parts = congParts(context, instance, proofs);
  const reduced = reduceAwaited(context, template, parts.conclusion.right as Compound, values);
  return reduced === undefined ? parts : trans(parts, reduced);
}

function reduceAwaited(
  context: Context,
  template: Compound,
  term: Compound,
  values: Values,
): EquationProof | undefined {
  if (template.kind === "test") return partsOf(template).every(isAtom) ? nameTest(context, term) : undefined;
  if (template.kind === "if") {
    const { kind } = template.condition;
    return kind === "variable" || kind === "test" ? ifConstant(context, term) : undefined;
  }
  if (template.kind !== "app") return undefined;
  const { head } = spine(template);
  if (template.arg.kind !== "test" && !(isAtom(head) && values.has(head))) return undefined;
  const reduced = beta(context, term);
  const [fn, arg] = partsOf(term) as [Lam, Term];
  if (reduced === undefined || arg.kind !== "lam") return reduced;
  return trans(reduced, expand(context, fn.body, new Map([[fn.binder, arg]])));
}

/** Proves `left ≡ right` by splitting these variables of the context, where each case then reduces to one term. */
export function byCases(
  context: Context,
  left: Term,
  right: Term,
  [x, ...rest]: readonly Variable[],
  values: Values = new Map(),
): EquationProof {
  if (x === undefined) return trans(expand(context, left, values), sym(expand(context, right, values)));
  const goal = equation(context, substituteAll(left, values), substituteAll(right, values));
  const outer = restrict(context, x);
  const cases: Term[] = x.type.kind === "bool" ? [TRUE, FALSE] : [...context.names.toArray(), name(x.label)];
  const premises = cases.map((value) =>
    byCases(
      isAtom(value) ? extend(outer, value) : outer,
      left,
      right,
      rest,
      new Map([...values, [x, value]]),
    ),
  );
  return step(casesRule(goal, x), goal, premises);
}

export interface Statement {
  readonly parameters: readonly Variable[];
  readonly left: Term;
  readonly right: Term;
}

/** Takes the type of the two sides, and a value for each parameter. */
export type Schema = (context: Context, type: Type, values: readonly Term[]) => EquationProof;

/** A law for each type, which holds by cases on its parameters of type `ν`. */
export function schema(state: (type: Type) => Statement): Schema {
  const proved = new WeakMap<Type, Statement & { readonly proof: EquationProof }>();

  function lawAt(type: Type): Statement & { readonly proof: EquationProof } {
    const { parameters, left, right } = state(type);
    const split = parameters.filter((x) => x.type.kind === "name");
    const proof = byCases({ names: NO_ATOMS, variables: atomSet(parameters) }, left, right, split);
    return { parameters, left, right, proof };
  }

  return (context, type, given) => {
    const law = proved.get(type) ?? lawAt(type);
    proved.set(type, law);
    const values = new Map(law.parameters.map((x, index) => [x, given[index] as Term]));
    const [left, right] = [expand(context, law.left, values), expand(context, law.right, values)];
    const general = weaken(law.proof, { ...law.proof.conclusion, names: context.names });
    const instance: EquationProof = {
      ...step("substitute", equation(context, left.conclusion.left, right.conclusion.left), [general]),
      values: [...values].map(([variable, value]) => ({ variable, left: value, right: value })),
    };
    return trans(trans(sym(left), instance), right);
  };
}
