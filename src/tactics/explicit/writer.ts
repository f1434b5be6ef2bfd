// Writes a derivation as tactics. Each tactic is run as it is chosen, so the text says what it is meant to.
import { arityOf, labelsOf } from "../../derive/atoms.ts";
import { publicPairs } from "../../derive/backwards.ts";
import { equation, SIDES, stepsOf } from "../../derive/steps.ts";
import { readJudgement } from "../../elaborate/read.ts";
import {
  bind,
  isRelational,
  sameTerm,
  type Equation,
  type Atom,
  type AtomMap,
  type Renaming,
  type Step,
  type Variable,
} from "../../kernel/index.ts";
import { Naming } from "../../syntax/naming.ts";
import { printJudgement, printTerm } from "../../syntax/printer.ts";
import { NU_PROOFS } from "../catalogue.ts";
import { attempt } from "../engine/attempt.ts";
import { Goal, type Fact } from "../nu/goal.ts";
import type { NuTheory } from "../nu/theory.ts";
import { corresponds, descend, onOneSide, renamed, sameSides, written, type Focus } from "./focus.ts";
import { braced, branches, indent, justified, type Lines } from "./layout.ts";
import { spanAt } from "./spans.ts";

/** The tactic for each rule that needs no argument. */
const PLAIN: Readonly<Record<string, string>> = {
  equiv_eq: "equate",
  equiv_rel: "relate",
  equiv_pred: "relate predicated",
  equiv_cong_u: "cong_u",
  equiv_cong_lam: "cong_lam",
  equiv_cong_nu: "cong_nu",
};
const NORMALISERS = ["eval", "simp"];
const CARRIERS = new Set(["weaken", "rename", "substitute", "instantiate"]);
const isTrans = ({ rule }: Step): boolean => rule === "trans" || rule === "equiv_trans";
const isSym = ({ rule }: Step): boolean => rule === "sym" || rule === "equiv_sym";
const isRelEq = ({ rule }: Step): boolean => rule === "rel_eq" || rule === "pred_eq";

/** The step that some uses of `weaken`, `rename` and the like start from. */
function sourceOf(step: Step): Step {
  return CARRIERS.has(step.rule) ? sourceOf(step.premises[0] as Step) : step;
}

export class Writer {
  /** The `have`s for steps that are used more than once, each after those it uses. */
  readonly preamble: string[] = [];
  readonly #theory: NuTheory;
  readonly #uses = new Map<Step, number>();
  readonly #shared = new Map<Step, Fact>();
  readonly #taken: (name: string) => boolean;

  constructor(goal: Goal, derivation: Step, theory: NuTheory) {
    this.#theory = theory;
    this.#taken = (name) => goal.facts.has(name) || theory.peekLemma(name) !== undefined;
    for (const step of stepsOf(derivation)) {
      for (const premise of CARRIERS.has(step.rule) ? step.premises.slice(1) : step.premises) {
        this.#uses.set(sourceOf(premise), (this.#uses.get(sourceOf(premise)) ?? 0) + 1);
      }
    }
  }

  write(focus: Focus, mayShare: boolean = true): Lines {
    const { goal, step } = focus;
    if (step.rule === "distinguish" && step.context !== undefined) {
      return [`context ${printTerm(step.context, { naming: Naming.ofSides(goal.judgement).left })}`];
    }
    const assumed = step.conclusion.hypotheses && this.#byHypothesis(goal);
    if (assumed !== undefined) return [assumed];
    if (step.rule === "assume") return ["cong_lam", ...this.#underQuantifier(goal)];
    if (step.premises.length === 0 && step.rule !== "lemma") return [step.rule.replace(/^pred_/, "rel_")];
    const evaluated = this.#try("eval", goal);
    if (evaluated?.length === 0) return ["eval"];
    return (
      (mayShare ? this.#asShared(focus) : undefined) ??
      this.#asSpan(focus) ??
      this.#afterNormalising(focus, evaluated) ??
      this.#byRule(focus)
    );
  }

  #try(text: string, goal: Goal): Goal[] | undefined {
    return attempt(NU_PROOFS, text, goal, this.#theory)?.subgoals;
  }

  #run(text: string, goal: Goal): Goal[] {
    const subgoals = this.#try(text, goal);
    if (subgoals === undefined) throw new Error(`\`${text.slice(0, 200)}\` does not do what its rule did`);
    return subgoals;
  }

  /** The tactic that closes a goal with one hypothesis, if there is one. */
  #byHypothesis(goal: Goal): string | undefined {
    return goal.hypotheses
      .map(({ label }) => `apply ${label}`)
      .find((text) => this.#try(text, goal)?.length === 0);
  }

  /** A hypothesis with `∀` is assumed as an equation between `λ`s, but applied to their bodies. */
  #underQuantifier(goal: Goal): Lines {
    const [bodies] = this.#run("cong_lam", goal) as [Goal];
    const assumed = this.#byHypothesis(bodies);
    return assumed === undefined ? ["cong_lam", ...this.#underQuantifier(bodies)] : [assumed];
  }

  #nameOf({ theorem }: Step): string | undefined {
    return (
      theorem &&
      this.#theory.lemmaNames().find((name) => this.#theory.peekLemma(name)?.proof.theorem === theorem)
    );
  }

  /** A theorem with hypotheses. Its goals are those of the later premises, with what `∀` binds opened. */
  #discharged(focus: Focus): Lines {
    const [use, ...conditions] = focus.step.premises as [Step, ...Step[]];
    const lemma = sourceOf(use);
    const values = use.rule === "substitute" ? (use.values ?? []) : [];
    const onlyAssumed = values.filter(({ variable: { label } }) =>
      SIDES.every((side) => !labelsOf(lemma.conclusion[side].variables).has(label)),
    );
    const givens = onlyAssumed.map(({ variable, left }) => {
      const isTerm = lemma.conclusion.variables
        .toArray()
        .some((x) => x.label === variable.label && arityOf(x) === 0);
      return `${variable.label} := ${written(focus, isTerm && left.kind === "lam" ? left.body : left, "left")}`;
    });
    const text = `apply ${this.#nameOf(lemma) ?? ""}${givens.length === 0 ? "" : ` (${givens.join(", ")})`}`;
    const steps = conditions.flatMap((condition) => stepsOf(condition).reverse());
    const next = this.#run(text, focus.goal).map((goal) =>
      steps
        .map((step) => descend(focus, goal, step))
        .find(({ step, atoms }) => sameSides(goal.judgement, step.conclusion, atoms)),
    );
    return [text, ...this.#each(next as Focus[])];
  }

  /** `apply`, for a theorem, or for a step that other places use too. */
  #asShared({ goal, step }: Focus): Lines | undefined {
    const source = sourceOf(step);
    const named = this.#nameOf(source);
    if (named !== undefined)
      return this.#try(`apply ${named}`, goal)?.length === 0 ? [`apply ${named}`] : undefined;
    if ((this.#uses.get(source) ?? 0) < 2 || source.premises.length === 0 || source.conclusion.hypotheses)
      return undefined;
    const fact = this.#shared.get(source) ?? this.#share(source);
    const withFact = new Goal(goal.judgement, {
      facts: new Map([[fact.name, fact]]),
      hypotheses: goal.hypotheses,
      unfolded: goal.unfolded,
    });
    return this.#try(`apply ${fact.name}`, withFact)?.length === 0 ? [`apply ${fact.name}`] : undefined;
  }

  #share(source: Step): Fact {
    const statement = printJudgement(source.conclusion);
    const goal = new Goal(readJudgement(statement));
    const lines = this.write(descend(undefined, goal, source), false);
    let name = `fact${this.#shared.size + 1}`;
    while (this.#taken(name)) name += "'";
    this.preamble.push(...justified(`have ${name} : ${statement}`, lines));
    const fact = { name, proof: goal.hole };
    this.#shared.set(source, fact);
    return fact;
  }

  #asSpan(focus: Focus): Lines | undefined {
    const found = focus.step.conclusion.relation === "equivalent" ? undefined : spanAt(focus);
    const [subgoal] = (found && this.#try(found.text, focus.goal)) ?? [];
    if (found === undefined || subgoal === undefined) return undefined;
    const next = descend(focus, subgoal, found.rest);
    return sameSides(subgoal.judgement, found.rest.conclusion, next.atoms)
      ? [found.text, ...this.write(next)]
      : undefined;
  }

  /** `eval` or `simp`, if it leads to a goal that the derivation passes through. */
  #afterNormalising(focus: Focus, evaluated: Goal[] | undefined): Lines | undefined {
    const { goal, step, atoms } = focus;
    if (!isTrans(step) && !isRelEq(step)) return undefined;
    const inner: Step[] = [];
    for (let level = [step]; level.length > 0 && inner.length < 16; inner.push(...level)) {
      level = level.flatMap((outer) =>
        isRelEq(outer) ? outer.premises.slice(1, 2) : isTrans(outer) ? outer.premises : [],
      );
    }
    for (const text of NORMALISERS) {
      const subgoals = text === "eval" ? evaluated : this.#try(text, goal);
      if (subgoals === undefined) continue;
      const [subgoal] = subgoals;
      if (subgoal === undefined) return [text];
      const rest = inner.find(({ conclusion }) => sameSides(subgoal.judgement, conclusion, atoms));
      if (rest !== undefined) return [text, ...this.write({ goal: subgoal, step: rest, atoms })];
    }
    return undefined;
  }

  #byRule(focus: Focus): Lines {
    const { goal, step } = focus;
    if (isTrans(step)) return this.#chain(focus);
    if (isSym(step)) return this.#turned(focus);
    if (isRelEq(step)) return this.#relEq(focus);
    if (step.rule.endsWith("_cases")) return this.#cases(focus);
    if (step.rule === "discharge") return this.#discharged(focus);
    if (step.rule === "rename") return this.#pastRenaming(focus);
    if (CARRIERS.has(step.rule)) return this.#generalised(focus);
    if (step.rule === "transport") return this.#transport(focus);
    if (isRelational(step.conclusion) && this.#try("cong", goal)?.length === 0) return ["cong"];
    const text = PLAIN[step.rule] ?? step.rule.replace(/^pred_/, "rel_");
    const next = this.#run(text, goal).map((subgoal, index): Focus => {
      const premise = step.premises[index] as Step;
      return step.rule === "pred_lam" && index === 1
        ? onOneSide(focus, "left", subgoal, premise)
        : descend(focus, subgoal, premise);
    });
    return [text, ...this.#each(next)];
  }

  #each(next: readonly Focus[]): Lines {
    return branches(next.map((focus) => ({ label: undefined, lines: this.write(focus) })));
  }

  #chain(focus: Focus): Lines {
    const links: Focus[] = [];
    const pending = [focus.step];
    for (let link = pending.pop(); link !== undefined; link = pending.pop()) {
      const { relation, left, right } = link.conclusion as Equation;
      if (sameTerm(left, right)) continue;
      // The goal is read back from its text, since that is how the labels of its binders will be settled.
      const [reached] = this.#run(`trans ${written(focus, right, "left")}`, focus.goal) as [Goal];
      const from = links.at(-1)?.goal.judgement.right ?? focus.goal.judgement.left;
      const goal = new Goal(
        equation(reached.judgement as Equation, from, reached.judgement.right, relation),
        focus.goal,
      );
      if (isTrans(link) && (link === focus.step || this.#closer(goal) === undefined))
        pending.push(...link.premises.toReversed());
      else links.push({ ...focus, goal, step: link });
    }
    const [only] = links;
    if (links.length === 1 && only?.goal.judgement.relation === focus.goal.judgement.relation)
      return this.write({ ...focus, step: only.step });
    const lines = links.flatMap((link) => {
      const { relation, right } = link.step.conclusion;
      return justified(
        `${relation === "equal" ? "≡" : "≈"} ${written(focus, right, "left")}`,
        this.write(link),
      );
    });
    return ["calc _", ...indent(lines)];
  }

  #closer(goal: Goal): string | undefined {
    return NORMALISERS.find((text) => this.#try(text, goal)?.length === 0);
  }

  /** Axioms, `eval` and `simp` work in either direction, so `sym` is seldom worth writing. */
  #turned(focus: Focus): Lines {
    const [premise] = focus.step.premises as [Step];
    if (isSym(premise)) return this.write({ ...focus, step: premise.premises[0] as Step });
    if (premise.premises.length === 0 && premise.rule !== "lemma" && premise.rule !== "assume")
      return [premise.rule];
    const closer = this.#closer(focus.goal);
    if (closer !== undefined) return [closer];
    const [goal] = this.#run("sym", focus.goal) as [Goal];
    return ["sym", ...this.write({ ...focus, goal, step: premise })];
  }

  #relEq(focus: Focus): Lines {
    const [before, middle, after] = focus.step.premises as [Step, Step, Step];
    const terms = SIDES.map((side) =>
      corresponds(focus.goal.judgement[side], middle.conclusion[side], focus.atoms[side])
        ? "_"
        : written(focus, middle.conclusion[side], side),
    );
    const text = `rel_eq ${terms.join(" ~ ")}`;
    const subgoals = this.#run(text, focus.goal);
    const sides = subgoals
      .filter(({ judgement }) => !isRelational(judgement))
      .flatMap((subgoal) => {
        const side = subgoal.label === "left" ? "left" : "right";
        return braced(
          `case ${side}`,
          this.write(onOneSide(focus, side, subgoal, side === "left" ? before : after)),
        );
      });
    const rest = subgoals.find(({ judgement }) => isRelational(judgement)) as Goal;
    return [text, ...sides, ...this.write({ ...focus, goal: rest, step: middle })];
  }

  #cases(focus: Focus): Lines {
    const { goal, step, atoms } = focus;
    const [x] = step.conclusion.variables
      .minus((step.premises[0] as Step).conclusion.variables)
      .toArray() as [Variable];
    const isOwn = step.rule === "tuple_cases" || step.rule.startsWith("equiv_");
    const text = `${isOwn ? step.rule : "cases"} ${Naming.ofSides(goal.judgement).left.labelOf(renamed(atoms.left, x))}`;
    // The goal may list its names in another order than the derivation does.
    const order = new Map<Atom, number>(
      publicPairs(step.conclusion).map(({ left }, index) => [renamed(atoms.left, left), index]),
    );
    const pairs = x.type.kind === "name" ? publicPairs(goal.judgement) : [];
    const proofs = this.#run(text, goal).map((subgoal, index) => {
      const pair = pairs[index];
      const premise = step.premises[(pair && order.get(pair.left)) ?? index] as Step;
      return { label: subgoal.label, lines: this.write(descend(focus, subgoal, premise)) };
    });
    return [text, ...branches(proofs)];
  }

  #pastRenaming({ goal, step, atoms }: Focus): Lines {
    const back = (map: AtomMap<Atom>, renaming: Renaming = []): AtomMap<Atom> =>
      renaming.reduce((sofar, [from, to]) => bind(sofar, from, renamed(map, to)), map);
    const left = back(atoms.left, step.renaming?.left);
    const right = isRelational(step.conclusion) ? back(atoms.right, step.renaming?.right) : left;
    return this.write({ goal, step: step.premises[0] as Step, atoms: { left, right } }, false);
  }

  /** For a goal that is an instance of a more general one. */
  #generalised(focus: Focus): Lines {
    const [source, ...related] = focus.step.premises as [Step, ...Step[]];
    const [smaller] = focus.step.rule === "weaken" ? this.#run("weaken", focus.goal) : [];
    if (smaller !== undefined && contextSize(smaller.hole) === contextSize(source)) {
      return ["weaken", ...this.write({ ...focus, goal: smaller, step: source }, false)];
    }
    const text = `show ${printJudgement(source.conclusion)}`;
    const [general, ...values] = this.#run(text, focus.goal) as [Goal, ...Goal[]];
    const premiseFor = ({ judgement }: Goal): Step =>
      related.find(({ conclusion }) => sameSides(judgement, conclusion, focus.atoms)) as Step;
    return [
      text,
      ...this.#each([
        descend(undefined, general, source),
        ...values.map((goal) => ({ ...focus, goal, step: premiseFor(goal) })),
      ]),
    ];
  }

  #transport(focus: Focus): Lines {
    const [booleans, moved] = focus.step.premises as [Step, Step];
    const text = `transport ${SIDES.map((side) => written(focus, booleans.conclusion[side], "left")).join(" ~ ")}`;
    const next = this.#run(text, focus.goal).map((goal): Focus =>
      goal.judgement.relation === "related"
        ? onOneSide(focus, "left", goal, booleans)
        : { ...focus, goal, step: moved },
    );
    return [text, ...this.#each(next)];
  }
}

function contextSize({ conclusion }: Step): number {
  return (
    conclusion.variables.size + (isRelational(conclusion) ? conclusion.span.size : conclusion.names.size)
  );
}
