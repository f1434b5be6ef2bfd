// Follows the search's plan, and writes down each step as a person would.
import { BOOL, isRelational } from "../../kernel/index.ts";
import type { Equation, Name, Related, Renaming, Step, Variable } from "../../kernel/index.ts";
import {
  isMentioned,
  withoutUnused,
  boolCases,
  casesRule,
  nameCases,
  publicPairs,
} from "../../derive/backwards.ts";
import { contextOf, SIDES, step, weaken, withSides, type Side } from "../../derive/steps.ts";
import { close, leadingNames, substituteAll } from "../../derive/terms.ts";
import { closeAlike, rewrittenGoal, transfer } from "../../derive/transfer.ts";
import { splitOntoGeneral } from "./general-case.ts";
import { openNames } from "./openings.ts";
import type { Search } from "./search.ts";
import { underLams } from "./shapes.ts";
import type { Plan } from "./trail.ts";

type Goal = Equation | Related;
type Names = Readonly<Record<Side, readonly Name[]>>;

/** A plan this light reads better written out again than as a lemma. */
const WORTH_SHARING = 6;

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

function hasIdlePair(goal: Goal): boolean {
  return publicPairs(goal).some((pair) => !isMentioned(pair, goal));
}

/** A trimmed goal's names on one side: those that occur, then the partners of those on the other side. */
function allNames(goal: Goal, names: Names, side: Side): Name[] {
  const others = names[side === "left" ? "right" : "left"];
  if (!isRelational(goal)) return [...names[side], ...others];
  const partners = others.map((n) => (side === "left" ? goal.span.leftOf(n) : goal.span.rightOf(n)));
  return [...names[side], ...partners.filter((n) => n !== undefined)];
}

interface Lemma {
  readonly proof: Step<Goal>;
  readonly names: Names;
}

function renamed({ proof, names: from }: Lemma, goal: Goal, to: Names): Step<Goal> {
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

  constructor(search: Search, plan: Plan) {
    this.#search = search;
    this.#shared = sharedPlans(plan);
  }

  /** Proves the `≡` or `~[R]` goal that the search solved, or a subgoal of it. */
  prove(goal: Goal): Step<Goal> {
    const { settler } = this.#search.shapes;
    const left = settler.proof(contextOf(goal, "left"), goal.left);
    const right = settler.proof(contextOf(goal, "right"), goal.right);
    return transfer(goal, left, this.#proveSettled(rewrittenGoal(goal, left, right)), right);
  }

  #proveSettled(goal: Goal): Step<Goal> {
    const { plan, names } = this.#search.planFor(goal);
    if (!this.#shared.has(plan)) {
      const trims = plan.kind === "split" && plan.variable.type !== BOOL && hasIdlePair(goal);
      return trims ? weaken(this.#follow(plan, withoutUnused(goal)), goal) : this.#follow(plan, goal);
    }
    const core = withoutUnused(goal);
    const lemma = this.#lemmas.get(plan);
    if (lemma !== undefined) return weaken(renamed(lemma, core, names), goal);
    const proof = this.#follow(plan, core);
    this.#lemmas.set(plan, { proof, names });
    return weaken(proof, goal);
  }

  #follow(plan: Plan, goal: Goal): Step<Goal> {
    switch (plan.kind) {
      case "alike":
        return closeAlike(goal) as Step<Goal>;
      case "split": {
        const x = plan.variable;
        if (plan.generalises)
          return splitOntoGeneral(goal, x, this.#search.shapes.settler, (part) => this.prove(part));
        const cases = x.type === BOOL ? boolCases(goal, x) : nameCases(goal, x);
        const premises = cases.map((instance) => this.prove(instance));
        return step(casesRule(goal, x), goal, premises);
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

  /** All the binders are renamed in one pass, so that each `λ` then opens at no cost. */
  #underLams(goal: Goal, variables: readonly Variable[]): Step<Goal> {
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
