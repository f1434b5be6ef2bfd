// Follows the search's plan, and writes down each step as a person would.
import { app, BOOL, isRelational, lam, NAME, occursFree } from "../../kernel/index.ts";
import type { Name, PairTerm, Renaming, Step, Term, Variable } from "../../kernel/index.ts";
import { axiom } from "../../derive/axioms.ts";
import {
  boolCases,
  casesRule,
  isMentioned,
  nameCases,
  partGoals,
  publicPairs,
} from "../../derive/backwards.ts";
import { tupleCase, withoutUnused } from "../../derive/backwards.ts";
import { congParts, refl, sym, type EquationProof } from "../../derive/equations.ts";
import { deriveEvaluation, inOneStep } from "../../derive/evaluate.ts";
import { contextOf, SIDES, step, weaken, withSides, type Side } from "../../derive/steps.ts";
import { close, leadingNames, substituteAll } from "../../derive/terms.ts";
import { closeAlike, rewrittenGoal, transfer } from "../../derive/transfer.ts";
import { splitOntoGeneral } from "./general-case.ts";
import { openNames } from "./openings.ts";
import type { Search } from "./search.ts";
import { underLams } from "./shapes.ts";
import type { Plan } from "./trail.ts";
import type { Decidable } from "./claim.ts";

type Names = Readonly<Record<Side, readonly Name[]>>;

/** A plan this light reads better written out again than as a lemma. */
const WORTH_SHARING = 6;

/** A split with so few cases, or which copies so few nodes into them, is written as it is. */
const FEW_CASES = 16;
const FEW_COPIED_NODES = 4_000;

/** The names that one call made on each side, and for each on the left, the index of its partner. */
export interface Opened extends Names {
  readonly partners: readonly (number | undefined)[];
}

function sharedPlans(root: Plan): Set<Plan> {
  const seen = new Set([root]);
  const shared = new Set<Plan>();
  for (const { premises } of seen) {
    for (const premise of premises) {
      if (premise.weight > WORTH_SHARING) (seen.has(premise) ? shared : seen).add(premise);
    }
  }
  return shared;
}

function hasIdlePair(goal: Decidable): boolean {
  return publicPairs(goal).some((pair) => !isMentioned(pair, goal));
}

/** A trimmed goal's names on one side: those that occur, then the partners of those on the other side. */
function allNames(goal: Decidable, names: Names, side: Side): Name[] {
  const others = names[side === "left" ? "right" : "left"];
  if (!isRelational(goal)) return [...names[side], ...others];
  const partners = others.map((n) => (side === "left" ? goal.span.leftOf(n) : goal.span.rightOf(n)));
  return [...names[side], ...partners.filter((n) => n !== undefined)];
}

interface Lemma {
  readonly proof: Step<Decidable>;
  readonly names: Names;
}

function renamed({ proof, names: from }: Lemma, goal: Decidable, to: Names): Step<Decidable> {
  const [left, right] = SIDES.map((side) => {
    const targets = allNames(goal, to, side);
    const map = new Map(allNames(proof.conclusion, from, side).map((n, at) => [n, targets[at] as Name]));
    return [...map].filter(([source, target]) => source !== target);
  }) as unknown as [Renaming, Renaming];
  if (left.length + right.length === 0) return proof;
  return { ...step("rename", goal, [proof]), renaming: { left, right } };
}

export class Deriver {
  /** Each choice of a span that the derivation makes, outermost first. */
  readonly opened: Opened[] = [];
  readonly #search: Search;
  readonly #shared: ReadonlySet<Plan>;
  readonly #lemmas = new Map<Plan, Lemma>();
  /** The functions that the cases of a large split share. */
  readonly #abstractions = new Set<Term>();

  constructor(search: Search, plan: Plan) {
    this.#search = search;
    this.#shared = sharedPlans(plan);
  }

  /** Proves the `≡` or `~[R]` goal that the search solved, or a subgoal of it. */
  prove(goal: Decidable): Step<Decidable> {
    const [left, right] = [this.#settle(goal, "left"), this.#settle(goal, "right")];
    return transfer(goal, left, this.#proveSettled(rewrittenGoal(goal, left, right)), right);
  }

  #settle(goal: Decidable, side: Side): EquationProof {
    const term = goal[side];
    const isCase = term.kind === "app" && this.#abstractions.has(term.fn);
    return this.#search.shapes.settler.proof(
      contextOf(goal, side),
      term,
      isCase ? inOneStep : deriveEvaluation,
    );
  }

  #proveSettled(goal: Decidable): Step<Decidable> {
    const { plan, names } = this.#search.planFor(goal);
    if (!this.#shared.has(plan)) {
      const trims = plan.kind === "split" && plan.variable.type === NAME && hasIdlePair(goal);
      return trims ? weaken(this.#follow(plan, withoutUnused(goal)), goal) : this.#follow(plan, goal);
    }
    const core = withoutUnused(goal);
    const lemma = this.#lemmas.get(plan);
    if (lemma !== undefined) return weaken(renamed(lemma, core, names), goal);
    const proof = this.#follow(plan, core);
    this.#lemmas.set(plan, { proof, names });
    return weaken(proof, goal);
  }

  #follow(plan: Plan, goal: Decidable): Step<Decidable> {
    switch (plan.kind) {
      case "alike":
        return closeAlike(goal) as Step<Decidable>;
      case "split": {
        const { variable: x, generalises } = plan;
        const [left, right] = [this.#abstracted(goal, "left", x), this.#abstracted(goal, "right", x)];
        return transfer(goal, left, this.#split(rewrittenGoal(goal, left, right), x, generalises), right);
      }
      case "unpack":
        return step("tuple_cases", goal, [this.prove(tupleCase(goal, plan.variable, plan.tuple))]);
      case "parts": {
        const parts = partGoals(goal).map((part) => this.prove(part));
        if (isRelational(goal)) return step("rel_pair", goal, parts);
        return congParts(goal, goal.left as PairTerm, parts as EquationProof[]);
      }
      case "call":
        return this.#underLams(goal, plan.variables);
      case "open": {
        const { partners } = plan;
        this.opened.push({ left: leadingNames(goal.left), right: leadingNames(goal.right), partners });
        const { premise, conclude } = openNames(goal, partners);
        return conclude(this.#proveSettled(premise));
      }
    }
  }

  /** If the cases would copy too much, a side `M` becomes `(λx. M) x`. Each case then has the same `λx. M`. */
  #abstracted(goal: Decidable, side: Side, x: Variable): EquationProof {
    const [context, term] = [contextOf(goal, side), goal[side]];
    const cases = x.type === NAME ? publicPairs(goal).length : 0;
    if (cases <= FEW_CASES || cases * term.size <= FEW_COPIED_NODES || !occursFree(x, term))
      return refl(context, term);
    const fn = lam(x, term);
    this.#abstractions.add(fn);
    return sym(axiom("beta", context, app(fn, x), term));
  }

  #split(goal: Decidable, x: Variable, generalises: boolean): Step<Decidable> {
    const prove = (part: Decidable): Step<Decidable> => this.prove(part);
    if (generalises) return splitOntoGeneral(goal, x, (part, side) => this.#settle(part, side), prove);
    const cases = x.type === BOOL ? boolCases(goal, x) : nameCases(goal, x);
    return step(casesRule(goal, x), goal, cases.map(prove));
  }

  /** All the binders are renamed in one pass, so that each `λ` then opens at no cost. */
  #underLams(goal: Decidable, variables: readonly Variable[]): Step<Decidable> {
    const [left, right] = [underLams(goal.left, variables), underLams(goal.right, variables)];
    const inner = withSides(
      goal,
      substituteAll(left.body, left.values),
      substituteAll(right.body, right.values),
      variables.reduce((all, x) => all.with(x), goal.variables),
    );
    let outer = inner;
    return variables.reduceRight((proof, x, index) => {
      outer =
        index === 0
          ? goal
          : withSides(goal, close(x, outer.left), close(x, outer.right), outer.variables.without(x));
      return step(isRelational(goal) ? "rel_lam" : "cong_lam", outer, [proof]);
    }, this.prove(inner));
  }
}
