// From a lemma and a match to a derivation of the instance: instantiate, rename, weaken, substitute, reduce.
import { encodedArity, freshLike } from "../../derive/atoms.ts";
import { axiom, beta } from "../../derive/axioms.ts";
import { relNuRule, withPublicName } from "../../derive/backwards.ts";
import { Calculation } from "../../derive/calculation.ts";
import { congBinder, congParts, refl, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { contextOf, SIDES, step, weaken, withSides, type Side } from "../../derive/steps.ts";
import { closeAll, isBinder, partsOf, spine, substituteAll } from "../../derive/terms.ts";
import { transfer } from "../../derive/transfer.ts";
import { inhabitant } from "../../derive/values.ts";
import {
  atomSet,
  avoids,
  isCompound,
  isRelational,
  name,
  nu,
  Span,
  TRUE,
  typeSubstitution,
} from "../../kernel/index.ts";
import type {
  Atom,
  AtomSet,
  Compound,
  Context,
  Entry,
  Judgement,
  Name,
  Relational,
  Step,
  Term,
  Variable,
} from "../../kernel/index.ts";
import type { Match } from "./match.ts";

function instantiateTypes(proof: Step, match: Match): { proof: Step; successors: Map<Atom, Variable> } {
  const { conclusion } = proof;
  const types = [...match.types].filter(([from, to]) => from !== to);
  const retype = typeSubstitution(types);
  const successors = new Map<Atom, Variable>();
  for (const x of conclusion.variables.toArray())
    successors.set(x, retype(x.type) === x.type ? x : freshLike(x, x.label, retype(x.type)));
  if (types.length === 0) return { proof, successors };
  const [left, right] = SIDES.map((side) => substituteAll(conclusion[side], successors, retype)) as [
    Term,
    Term,
  ];
  const variables = [...successors] as [Variable, Variable][];
  const instance = step("instantiate", withSides(conclusion, left, right, atomSet(successors.values())), [
    proof,
  ]);
  return { proof: { ...instance, instance: { types, variables } }, successors };
}

type Renamings = Readonly<Record<Side, ReadonlyMap<Name, Name>>>;

export function renamedSpan(span: Span, left: ReadonlyMap<Name, Name>, right: ReadonlyMap<Name, Name>): Span {
  return Span.of(
    span.entries().map((entry) => ({
      left: entry.left && left.get(entry.left),
      right: entry.right && right.get(entry.right),
    })),
  );
}

function renameNames(proof: Step, names: Renamings): Step {
  if (SIDES.every((side) => [...names[side]].every(([from, to]) => from === to))) return proof;
  const source = proof.conclusion;
  const sides = {
    left: substituteAll(source.left, names.left),
    right: substituteAll(source.right, names.right),
  };
  const setting = !isRelational(source)
    ? { names: atomSet(names.left.values()) }
    : {
        span: renamedSpan(source.span, names.left, names.right),
        ...(source.relation === "predicated" && {
          symmetry: renamedSpan(source.symmetry, names.left, names.left),
        }),
      };
  return {
    ...step("rename", { ...source, ...sides, ...setting }, [proof]),
    renaming: { left: [...names.left], right: [...names.right] },
  };
}

/** Reduces `(λx. M) C` wherever the lemma had a metavariable. `term` is the instance of `pattern`. */
export function reduceMetavariables(
  context: Context,
  pattern: Term,
  term: Term,
  flexible: AtomSet,
): EquationProof {
  if (avoids(pattern, flexible)) return refl(context, term);
  const calculation = new Calculation(context, term);
  if (isBinder(pattern)) {
    calculation.enter();
    calculation.advance(reduceMetavariables(calculation.context, pattern.body, calculation.term, flexible));
  } else if (isCompound(pattern)) {
    const parts = partsOf(term as Compound);
    const inner = partsOf(pattern).map((part, position) =>
      reduceMetavariables(context, part, parts[position] as Term, flexible),
    );
    calculation.advance(congParts(context, term as Compound, inner));
    const { head, args } = spine(pattern);
    if (head.kind === "variable" && flexible.has(head) && args.length <= encodedArity(head))
      calculation.advance(beta(context, calculation.term));
  }
  return calculation.finish();
}

/** Takes away names that were added to the setting only because the lemma lists them. Neither side mentions them. */
function withoutSpare(proof: Step, setting: Judgement, spare: readonly Entry[]): Step {
  if (spare.length === 0) return proof;
  const goal = withSides(setting, proof.conclusion.left, proof.conclusion.right);
  const opened = {
    left: spare.flatMap(({ left }) => left ?? []),
    right: spare.flatMap(({ right }) => right ?? []),
  };
  const [left, right] = SIDES.map((side) => {
    const context = contextOf(goal, side);
    return opened[side].reduceRight<EquationProof>(
      (sofar, n) => {
        const reached = sofar.conclusion.right;
        return trans(sofar, axiom("nu_drop", context, reached, nu(n, reached)));
      },
      refl(context, goal[side]),
    );
  }) as [EquationProof, EquationProof];
  return transfer(goal, left, bindSpare(proof, goal, spare, opened), right);
}

function bindSpare(
  proof: Step,
  goal: Judgement,
  spare: readonly Entry[],
  opened: Record<Side, Name[]>,
): Step {
  if (!isRelational(goal))
    return opened.left.reduceRight((inner, n) => congBinder(n, inner), proof as EquationProof);
  if (goal.relation === "predicated") {
    return {
      ...step(
        "pred_nu",
        withSides(goal, closeAll(opened.left, goal.left), closeAll(opened.right, goal.right)),
        [proof],
      ),
      opened,
    };
  }
  return spare.reduceRight((inner: Step, { left, right }, index) => {
    const bodies = inner.conclusion;
    const span = spare
      .slice(0, index)
      .reduce((sofar, entry) => sofar.with(entry.left, entry.right), goal.span);
    const sides = {
      left: left ? nu(left, bodies.left) : bodies.left,
      right: right ? nu(right, bodies.right) : bodies.right,
    };
    return step(relNuRule(left, right), { ...goal, span, ...sides }, [inner]);
  }, proof);
}

/** Where an instance is wanted, and how the lemma's names lie in it. */
export interface Placement {
  /** A judgement of the lemma's own kind. Its sides do not matter. */
  readonly setting: Judgement;
  readonly names: Renamings;
  /** Fresh names, for those of the lemma that the match did not choose. */
  readonly spare: readonly Entry[];
  /** Under a span: proves that the two values of a variable are related. */
  readonly relate?: (values: Relational) => Step;
  /** A proof of each of the lemma's hypotheses, at this instance. */
  readonly conditions?: readonly Step[];
}

function withSpare(setting: Judgement, source: Judgement, { names, spare }: Placement): Judgement {
  if (!isRelational(setting))
    return spare.reduce((sofar, { left }) => withPublicName(sofar, left as Name), setting);
  const span = spare.reduce((sofar, { left, right }) => sofar.with(left, right), setting.span);
  if (setting.relation === "related" || source.relation !== "predicated") return { ...setting, span };
  const added = renamedSpan(source.symmetry, names.left, names.left)
    .entries()
    .filter((entry) => !setting.symmetry.has(entry));
  return {
    ...setting,
    span,
    symmetry: added.reduce((sofar, { left, right }) => sofar.with(left, right), setting.symmetry),
  };
}

/** The lemma's instance for a match that has no obstacle, and has chosen every unknown that the lemma's sides use. */
export function instanceOf(lemma: Step, match: Match, placement: Placement): Step {
  const source = lemma.conclusion;
  const { proof: typed, successors } = instantiateTypes(lemma, match);
  const spare = [...placement.spare];
  let setting = withSpare(placement.setting, source, placement);
  const spareName = (): Name => {
    const n = name("n");
    spare.push({ left: n, right: n });
    setting = withPublicName(setting, n);
    return n;
  };
  const unknown = source.variables.toArray().filter((x) => match.unknowns.atoms.has(x));
  const values = unknown.map((x) => {
    const successor = successors.get(x) as Variable;
    const left = match.chosen.left.get(x) ?? inhabitant(successor.type, spareName, TRUE);
    return { variable: successor, left, right: match.chosen.right.get(x) ?? left };
  });

  let proof = renameNames(typed, placement.names);
  const { conclusion } = proof;
  proof = weaken(
    proof,
    withSides(
      setting,
      conclusion.left,
      conclusion.right,
      values.length > 0 ? conclusion.variables : setting.variables,
    ),
  );
  if (values.length > 0) {
    const [left, right] = SIDES.map((side) =>
      substituteAll(conclusion[side], new Map(values.map((value) => [value.variable, value[side]]))),
    ) as [Term, Term];
    const related = isRelational(setting)
      ? values.map(
          (value) => placement.relate?.(withSides(setting as Relational, value.left, value.right)) ?? [],
        )
      : [];
    proof = { ...step("substitute", withSides(setting, left, right), [proof, ...related.flat()]), values };
  }
  const { conditions = [] } = placement;
  if (conditions.length > 0) proof = step("discharge", proof.conclusion, [proof, ...conditions]);

  const flexible = atomSet(unknown.filter((x) => encodedArity(x) > 0));
  const instance = proof.conclusion;
  const [left, right] = SIDES.map((side) =>
    reduceMetavariables(contextOf(instance, side), source[side], instance[side], flexible),
  ) as [EquationProof, EquationProof];
  const reduced = withSides(instance, left.conclusion.right, right.conclusion.right);
  return withoutSpare(transfer(reduced, sym(left), proof, sym(right)), placement.setting, spare);
}
