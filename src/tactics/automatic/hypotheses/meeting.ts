// Equational reasoning that must make a term larger first, as in `l ≈ mul l r ≈ r`. Each side is rewritten in every
// way, the smallest terms first, until the two meet.
import { arityOf } from "../../../derive/atoms.ts";
import { congBinder, congPart, refl, sym, trans, type EquationProof } from "../../../derive/equations.ts";
import { extend, SIDES } from "../../../derive/steps.ts";
import { bodyAt, isBinder, openingAtom, partsOf } from "../../../derive/terms.ts";
import { asRelation } from "../../../derive/transfer.ts";
import {
  BOOL,
  isAtom,
  isCompound,
  lam,
  occursFree,
  sameTerm,
  spend,
  variable,
} from "../../../kernel/index.ts";
import type { Atom, Context, Equation, Step, Term } from "../../../kernel/index.ts";
import type { Chosen } from "../../lemmas/givens.ts";
import type { Rewrites } from "../../lemmas/occurrences.ts";
import { FactUse } from "../../lemmas/use.ts";
import { rewritesBy, turned, type Directed } from "./facts.ts";

/** How many instances a rule gets for the variables that only its result has, and how many terms a side may reach. */
const [MOST_INSTANCES, MOST_TERMS] = [9, 4_000];

/** The rule, with an atom of the goal for each variable that matching cannot choose. */
function completed(rule: Directed, goal: Context): Directed[] {
  const { use, from } = rule;
  const { statement, fact } = use;
  const atoms = [...goal.variables.toArray(), ...goal.names.toArray()];
  let choices: Chosen[][] = [[]];
  for (const x of statement[turned(rule).from].variables.toArray()) {
    if (fact.rigid === undefined || fact.rigid.has(x) || occursFree(x, statement[from])) continue;
    const values = atoms.map((atom) => (arityOf(x) === 0 ? lam(variable("_", BOOL), atom) : atom));
    const fitting = values.filter(({ type }) => type === x.type);
    choices = choices.flatMap((some) => fitting.map((value): Chosen[] => [...some, [x, value, "left"]]));
    choices = choices.slice(0, MOST_INSTANCES);
  }
  return choices.map((chosen) => (chosen.length === 0 ? rule : { use: new FactUse(fact, chosen), from }));
}

function* everywhere(context: Context, term: Term, rewrites: Rewrites): Generator<EquationProof> {
  yield* rewrites(context, term);
  if (isBinder(term)) {
    const atom = openingAtom(term, term.kind === "nu" ? context.names : context.variables);
    for (const inner of everywhere(extend(context, atom), bodyAt(term, atom), rewrites))
      yield congBinder(atom, inner, context, term);
  } else if (isCompound(term)) {
    for (const [position, part] of partsOf(term).entries())
      for (const inner of everywhere(context, part, rewrites)) yield congPart(term, position, inner);
  }
}

/** The same for terms that differ only in their bound atoms. */
function keyOf(term: Term, bound: readonly Atom[] = []): string {
  spend(1);
  if (isAtom(term)) return bound.includes(term) ? `#${bound.lastIndexOf(term)}` : String(term.id);
  if (isBinder(term)) return `${term.kind}(${keyOf(term.body, [...bound, term.binder])})`;
  return isCompound(term)
    ? `${term.kind}(${partsOf(term)
        .map((part) => keyOf(part, bound))
        .join()})`
    : String(term.label);
}

/** The terms that one side has been rewritten to. Those that are still to be rewritten wait by their sizes. */
class Reached {
  readonly proofs = new Map<string, EquationProof>();
  readonly #waiting: (EquationProof[] | undefined)[] = [];

  add(key: string, proof: EquationProof): void {
    if (this.proofs.has(key)) return;
    this.proofs.set(key, proof);
    (this.#waiting[proof.conclusion.right.size] ??= []).push(proof);
  }

  next(): EquationProof | undefined {
    return this.proofs.size > MOST_TERMS ? undefined : this.#waiting.find((some) => some?.[0])?.shift();
  }
}

export function byMeeting(goal: Equation, facts: readonly Directed[]): Step | undefined {
  const rewrites = rewritesBy([...facts, ...facts.map(turned)].flatMap((rule) => completed(rule, goal)));
  const reached = { left: new Reached(), right: new Reached() };
  for (const side of SIDES) reached[side].add(keyOf(goal[side]), refl(goal, goal[side]));
  for (let isOpen = true; isOpen;) {
    isOpen = false;
    for (const side of SIDES) {
      const sofar = reached[side].next();
      if (sofar === undefined) continue;
      isOpen = true;
      for (const proof of everywhere(goal, sofar.conclusion.right, rewrites)) {
        const [key, own] = [keyOf(proof.conclusion.right), trans(sofar, proof)];
        const other = reached[side === "left" ? "right" : "left"].proofs.get(key);
        if (other !== undefined && sameTerm(other.conclusion.right, own.conclusion.right))
          return asRelation(goal, side === "left" ? trans(own, sym(other)) : trans(other, sym(own)));
        reached[side].add(key, own);
      }
    }
  }
  return undefined;
}
