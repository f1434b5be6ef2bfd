// Using a fact at one place: to close a goal, or to rewrite a term.
import { freshLike } from "../../derive/atoms.ts";
import { sym, type EquationProof } from "../../derive/equations.ts";
import { contextOf, equation, hole, SIDES, type Side } from "../../derive/steps.ts";
import { typeVariablesOf, freeAtoms, substituteAll } from "../../derive/terms.ts";
import {
  BOOL,
  hypothesesOf,
  isRelational,
  leftNames,
  occursFree,
  rightNames,
  sameTerm,
} from "../../kernel/index.ts";
import type {
  Atom,
  AtomSet,
  Context,
  Entry,
  Equation,
  Hypothesis,
  Judgement,
  Name,
  Relational,
  Step,
  Term,
  Type,
} from "../../kernel/index.ts";
import { canSpeakOf, type Fact } from "../nu/goal.ts";
import { retyped, type Chosen } from "./givens.ts";
import { atomsOf } from "./hypotheses.ts";
import { proveCondition, type Conditions } from "./conditions.ts";
import { instanceOf, renamedSpan, type Placement } from "./instance.ts";
import { Match, type Obstacle } from "./match.ts";

/** Why a fact does not apply, though the goal has its shape. */
export type Refusal =
  | Obstacle
  | { readonly kind: "undetermined"; readonly unknown: Atom }
  | { readonly kind: "entry-differs"; readonly entry: Entry; readonly found: Entry }
  | { readonly kind: "symmetry-differs" }
  | {
      readonly kind: "value-not-public" | "hypothesis-not-shared";
      readonly unknown: Atom;
      readonly found: Term;
    };

const LEFT_OPEN: Conditions = { known: [], prove: hole };

/** A fact, with what the user said about its instance. It remembers the first near miss, to explain a failure. */
export class FactUse {
  readonly fact: Fact;
  readonly statement: Judgement;
  readonly #givens: readonly Chosen[];
  /** The hypotheses that each use must prove. A rigid fact has none: it rests on those of the goal. */
  readonly needs: readonly Hypothesis[];
  readonly #conditions: Conditions;
  refusal: Refusal | undefined;

  constructor(fact: Fact, givens: readonly Chosen[] = [], conditions: Conditions = LEFT_OPEN) {
    this.needs = fact.rigid === undefined ? hypothesesOf(fact.proof.conclusion) : [];
    this.#conditions = conditions;
    this.fact = fact;
    this.statement = fact.proof.conclusion;
    this.#givens = givens;
  }

  /** Matches with no obstacle, for some of the statement's sides against these terms. */
  *matches(setting: Judgement, targets: Partial<Record<Side, Term>>): Generator<Match> {
    const { statement } = this;
    const own = (leftNames(statement) as AtomSet).union(rightNames(statement)).union(statement.variables);
    // A fact from `have` shares atoms with the goal. Those that are still in its context mean themselves.
    const atoms = own.minus(leftNames(setting)).minus(rightNames(setting)).minus(setting.variables);
    const { rigid } = this.fact;
    if (rigid !== undefined && !rigid.isDisjointFrom(atoms)) return;
    const isInScope = (value: Term, side: Side): boolean =>
      canSpeakOf(equation(contextOf(setting, side), value, value), value);
    const start = new Match({ atoms, types: rigid === undefined, twoSided: isRelational(statement) });
    for (const x of statement.variables.minus(atoms).toArray()) start.type(x.type, x.type);
    const solutions = (givens: readonly Chosen[]): Iterable<Match> => {
      const match = start.copy();
      const fits =
        givens.every(
          ([unknown, value, side]) => isInScope(value, side) && match.choose(unknown, value, side),
        ) &&
        SIDES.every(
          (side) => targets[side] === undefined || match.term(statement[side], targets[side], side),
        );
      return fits ? match.solutions() : [];
    };
    yield* this.#unhindered(solutions(this.#givens));
    if (!this.#givens.some(([, value]) => value.type.generic)) return;
    for (const guide of solutions(this.#givens.filter(([, value]) => !value.type.generic)))
      yield* this.#unhindered(solutions(this.#givens.map((given) => retyped(given, guide))));
  }

  *#unhindered(matches: Iterable<Match>): Generator<Match> {
    for (const match of matches) {
      if (match.obstacle === undefined) yield* this.#completed(match, this.needs);
      else this.refusal ??= match.obstacle;
    }
  }

  /** Chooses what only the fact's hypotheses mention, by matching them against those of the goal. */
  *#completed(match: Match, [next, ...rest]: readonly Hypothesis[]): Generator<Match> {
    const unknown = next && undetermined(match, [next]);
    if (next === undefined) yield match;
    else if (unknown === undefined) yield* this.#completed(match, rest);
    else {
      for (const own of this.#conditions.known) {
        const branch = match.copy();
        const sides = match.unknowns.twoSided ? SIDES : SIDES.slice(0, 1);
        if (!sides.every((at) => SIDES.every((side) => branch.term(next[side], own[side], at)))) continue;
        for (const solved of branch.solutions())
          if (solved.obstacle === undefined && undetermined(solved, [next]) === undefined)
            yield* this.#completed(solved, rest);
      }
      // A later hypothesis may settle it.
      if (rest.some((later) => atomsOf([later]).has(unknown))) yield* this.#completed(match, rest);
      this.refusal ??= { kind: "undetermined", unknown };
    }
  }

  /** The instance `term ≡ …` or `term ≈ …` of an equation, read from the side `from`. */
  rewrite(context: Context, term: Term, from: Side): EquationProof | undefined {
    const other = this.statement[from === "left" ? "right" : "left"];
    const setting = equation(context, term, term, (this.statement as Equation).relation);
    for (const match of this.matches(setting, { [from]: term })) {
      const unknown = freeAtoms(other)
        .toArray()
        .find((atom) => match.unknowns.atoms.has(atom) && !match.chosen.left.has(atom));
      if (unknown !== undefined) this.refusal ??= { kind: "undetermined", unknown };
      const proof = unknown === undefined && (this.#instance(match, setting) as EquationProof | false);
      if (proof && sameTerm(proof.conclusion[from], term)) return from === "left" ? proof : sym(proof);
    }
    return undefined;
  }

  /** Proves `left ≡ right` or `left ≈ right`, as the fact has it, read in either direction. */
  equate(context: Context, left: Term, right: Term): EquationProof | undefined {
    const { relation } = this.statement as Equation;
    const forwards = this.close(equation(context, left, right, relation)) as EquationProof | undefined;
    if (forwards !== undefined) return forwards;
    const backwards = this.close(equation(context, right, left, relation)) as EquationProof | undefined;
    return backwards && sym(backwards);
  }

  /** Proves a goal of the fact's own kind. Under a span, `relate` proves that the two values of a variable are related. */
  close(goal: Judgement, relate?: Placement["relate"]): Step | undefined {
    for (const match of this.matches(goal, goal)) {
      const proof = this.#instance(match, goal, relate);
      if (proof && SIDES.every((side) => sameTerm(proof.conclusion[side], goal[side]))) return proof;
    }
    return undefined;
  }

  #refuse(refusal: Refusal): false {
    this.refusal ??= refusal;
    return false;
  }

  #instance(match: Match, setting: Judgement, relate?: Placement["relate"]): Step | false {
    const { statement } = this;
    // A type that nothing decides must still have values, for the variables that nothing decides.
    const parts = [statement, ...this.needs].flatMap(({ left, right }) => [left, right]);
    const open = match.unknowns.types ? typeVariablesOf([...parts, ...statement.variables.toArray()]) : [];
    for (const a of open) if (!match.types.has(a)) match.types.set(a, BOOL);
    const idle =
      undetermined(match, this.needs) ??
      statement.variables
        .toArray()
        .find(
          (x) =>
            match.unknowns.atoms.has(x) &&
            SIDES.every((side) => !match.chosen[side].has(x)) &&
            !hasValues(x.type, match),
        );
    if (idle !== undefined) return this.#refuse({ kind: "undetermined", unknown: idle });
    const placement = isRelational(statement)
      ? this.#placeSpan(statement, setting as Relational, match)
      : this.#placeNames(statement, setting as Equation, match);
    if (placement === false) return false;
    const conditions = this.needs.length === 0 ? [] : this.#proveNeeds(match, placement);
    return conditions && instanceOf(this.fact.proof, match, { ...placement, relate, conditions });
  }

  #proveNeeds(match: Match, { setting, names }: Placement): Step[] | false {
    for (const unknown of atomsOf(this.needs).toArray()) {
      const [left, right] = SIDES.map(
        (side) =>
          (unknown.kind === "name" ? names[side].get(unknown) : match.chosen[side].get(unknown)) ?? unknown,
      ) as [Term, Term];
      if (!sameTerm(left, right) || !canSpeakOf(setting, left))
        return this.#refuse({ kind: "hypothesis-not-shared", unknown, found: left });
      match.chosen.left.set(unknown, left);
    }
    const proofs: Step[] = [];
    for (const hypothesis of this.needs) {
      const proof = proveCondition(hypothesis, match, setting, this.#conditions);
      if (proof === undefined) return false;
      proofs.push(proof);
    }
    return proofs;
  }

  #placeNames(statement: Equation, setting: Equation, match: Match): Placement | false {
    const names = new Map<Name, Name>();
    const spare: Entry[] = [];
    for (const n of statement.names.toArray()) {
      const chosen = match.chosen.left.get(n) as Name | undefined;
      if (
        chosen !== undefined &&
        chosen !== n &&
        statement.names.has(chosen) &&
        !match.unknowns.atoms.has(chosen)
      ) {
        return this.#refuse({ kind: "names-collide", unknown: n, found: chosen, other: chosen });
      }
      const image = match.unknowns.atoms.has(n) ? (chosen ?? freshLike(n)) : n;
      names.set(n, image);
      if (!setting.names.has(image)) spare.push({ left: image, right: image });
    }
    return { setting, names: { left: names, right: names }, spare };
  }

  #placeSpan(statement: Relational, setting: Relational, match: Match): Placement | false {
    const names = { left: new Map<Name, Name>(), right: new Map<Name, Name>() };
    const spare: Entry[] = [];
    const { span } = setting;
    for (const entry of statement.span.entries()) {
      const [one, other] = SIDES.map((side) => {
        const n = entry[side];
        return n && (match.unknowns.atoms.has(n) ? (match.chosen[side].get(n) as Name | undefined) : n);
      });
      const isSpare = one === undefined && other === undefined;
      const found: Entry = isSpare
        ? { left: entry.left && freshLike(entry.left), right: entry.right && freshLike(entry.right) }
        : {
            left: entry.left && (one ?? span.leftOf(other as Name)),
            right: entry.right && (other ?? span.rightOf(one as Name)),
          };
      const keepsForm = SIDES.every((side) => (entry[side] === undefined) === (found[side] === undefined));
      const repeats = SIDES.some(
        (side) => found[side] !== undefined && [...names[side].values()].includes(found[side]),
      );
      if (!isSpare && (!keepsForm || repeats || !span.has(found)))
        return this.#refuse({ kind: "entry-differs", entry, found });
      if (isSpare) spare.push(found);
      for (const side of SIDES)
        if (entry[side] !== undefined) names[side].set(entry[side], found[side] as Name);
    }
    if (statement.relation === "predicated" && setting.relation === "predicated") {
      const isNew = (n: Name | undefined): boolean => n === undefined || !span.leftNames.has(n);
      const entries = renamedSpan(statement.symmetry, names.left, names.left).entries();
      if (!entries.every((entry) => setting.symmetry.has(entry) || (isNew(entry.left) && isNew(entry.right))))
        return this.#refuse({ kind: "symmetry-differs" });
    }
    return this.#mirrorValues(match, setting) && { setting, names, spare };
  }

  /** A variable that occurs on one side only needs a related value on the other: the same term, across the span. */
  #mirrorValues(match: Match, { span }: Relational): boolean {
    for (const [side, other] of [SIDES, SIDES.toReversed()] as [Side, Side][]) {
      for (const [unknown, found] of match.chosen[side]) {
        if (
          unknown.kind === "name" ||
          match.chosen[other].has(unknown) ||
          occursFree(unknown, this.statement[other])
        )
          continue;
        const partners = found.names
          .toArray()
          .map((n) => [n, side === "left" ? span.rightOf(n) : span.leftOf(n)] as const);
        if (partners.some(([, partner]) => partner === undefined))
          return this.#refuse({ kind: "value-not-public", unknown, found });
        match.chosen[other].set(unknown, substituteAll(found, new Map(partners as [Name, Name][])));
      }
    }
    return true;
  }
}

/** An atom of the hypotheses that is still to be chosen. */
function undetermined({ unknowns, chosen }: Match, hypotheses: readonly Hypothesis[]): Atom | undefined {
  return atomsOf(hypotheses)
    .toArray()
    .find((atom) => unknowns.atoms.has(atom) && SIDES.every((side) => !chosen[side].has(atom)));
}

/** Whether a value of the type can be made up: not if it needs one of a type variable of the goal. */
function hasValues(type: Type, match?: Match): boolean {
  if (type.kind === "arrow") return hasValues(type.to, match);
  if (type.kind === "product") return hasValues(type.left, match) && hasValues(type.right, match);
  if (type.kind !== "variable") return true;
  const chosen = match?.types.get(type);
  return chosen !== undefined && hasValues(chosen);
}
