// For each rule, a way to offer the kernel one more step on top of those it has accepted.
import { decideFirstOrder, isFirstOrder } from "../../src/auto/first-order/index.ts";
import { boolCases, nameCases, underSymmetry } from "../../src/derive/backwards.ts";
import { deriveEvaluation } from "../../src/derive/evaluate.ts";
import { contextOf, equation, extend, restrict, step, withSides } from "../../src/derive/steps.ts";
import { close, closeAll, substituteAll } from "../../src/derive/terms.ts";
import { closeAlike, rewrittenGoal, transfer } from "../../src/derive/transfer.ts";
import * as K from "../../src/kernel/index.ts";
import type { Atom, Equation, Judgement, Name, Predicated, Relational } from "../../src/kernel/index.ts";
import type { Step, Term, Type } from "../../src/kernel/index.ts";
import { theoremOf, variable } from "../kernel/notation.ts";
import { axiomSides, careless, EQUATIONAL_AXIOMS, frame, substituted } from "./axioms.ts";
import { assumption, assumedCases } from "./hypotheses.ts";
import { observed } from "./oracle.ts";
import { atomsOf, NAMES, NoCandidate, VARIABLES, type Random } from "./random.ts";
import { setting, type Relation } from "./settings.ts";

const UNIVERSAL: Relation[] = ["equal", "equivalent", "related", "predicated"];

function needed<T>(value: T | undefined): T {
  if (value === undefined) throw new NoCandidate();
  return value;
}

function scopeOf(judgement: Judgement, side: "left" | "right" = "left"): Atom[] {
  return atomsOf(contextOf(judgement, side));
}

/** A derivation of the goal if one is easily found, and otherwise of something like it. */
function attempt(goal: Judgement): Step {
  if (goal.hypotheses !== undefined) return attempt({ ...goal, hypotheses: undefined });
  const alike = closeAlike(goal);
  if (alike !== undefined) return alike;
  const decided = goal.relation !== "predicated" && isFirstOrder(goal) ? decideFirstOrder(goal) : undefined;
  if (decided?.verdict === "proved") return decided.proof;
  const left = deriveEvaluation(contextOf(goal, "left"), goal.left).proof;
  const right = deriveEvaluation(contextOf(goal, "right"), goal.right).proof;
  const rest = closeAlike(rewrittenGoal(goal, left, right));
  if (rest !== undefined) return transfer(goal, left, rest, right);
  return needed(
    closeAlike(withSides(goal, goal.left, goal.left)) ?? closeAlike(withSides(goal, K.TRUE, K.TRUE)),
  );
}

export function movesOver(random: Random, known: readonly Step[]): Record<string, () => Step> {
  /** An accepted step of one of these kinds. */
  function fact<J extends Judgement>(
    kinds: Relation[],
    fits: (judgement: J) => boolean = () => true,
  ): Step<J> {
    const fitting = known.filter(
      ({ conclusion }) => kinds.includes(conclusion.relation) && fits(conclusion as J),
    );
    return needed(random.pick(fitting)) as Step<J>;
  }

  /** A fact at this type, in the same setting. */
  function beside(other: Judgement, type: Type): Step {
    const fitting = known.filter(
      ({ conclusion }) => conclusion.left.type === type && K.sameSetting(conclusion, other),
    );
    if (fitting.length > 0 && random.oneIn(2)) return random.pick(fitting);
    const left = random.term(type, scopeOf(other), random.below(3));
    return attempt(withSides(other, left, acrossSpan(other, left)));
  }

  /** The term with its names replaced by their partners, and its private names made afresh. */
  function acrossSpan(judgement: Judgement, term: Term): Term {
    if (!K.isRelational(judgement)) return term;
    const hidden = term.names.toArray().filter((n) => judgement.span.rightOf(n) === undefined);
    return substituteAll(
      closeAll(hidden, term),
      new Map(judgement.span.pairs().map(({ left, right }) => [left, right])),
    );
  }

  /** A fact that starts from one side of `judgement`. */
  function onwards(judgement: Judgement, side: "left" | "right", relation: Equation["relation"]): Step {
    const [context, term] = [contextOf(judgement, side), judgement[side]];
    const goal = equation(context, term, deriveEvaluation(context, term).proof.conclusion.right, relation);
    return attempt(random.oneIn(4) ? withSides(goal, term, random.term(term.type, atomsOf(context))) : goal);
  }

  const flipped = (rule: string, proof: Step): Step =>
    step(rule, withSides(proof.conclusion, proof.conclusion.right, proof.conclusion.left), [proof]);

  function underBinder(rule: string, relation: Relation, kind: Atom["kind"]): Step {
    const inner = fact<Equation>([relation]);
    const { names, variables, left, right } = inner.conclusion;
    const atom = needed(random.pick<Atom>((kind === "name" ? names : variables).toArray()));
    const outer = kind === "name" ? restrict(inner.conclusion, atom) : { variables: variables.without(atom) };
    const goal: Judgement = {
      ...inner.conclusion,
      ...outer,
      left: close(atom, left),
      right: close(atom, right),
    };
    if (relation !== "predicated") return step(rule, goal, [inner]);
    return step(rule, goal, [inner, attempt(underSymmetry(goal as never, goal.left, goal.left))]);
  }

  function byCases(rule: string, relation: Relation): Step {
    const base = setting(random, relation);
    const x = random.binder(rule.includes("bool") ? K.BOOL : K.NAME);
    const open = { ...base, variables: base.variables.with(x) };
    const left = random.term(random.pick([K.BOOL, K.BOOL, K.NAME]), [...scopeOf(open), x, x]);
    const right = random.oneIn(2)
      ? acrossSpan(open, left)
      : random.term(left.type, scopeOf(open, "right"), 0);
    const goal = withSides(open, left, right);
    if (!K.isRelational(goal) && random.oneIn(3)) return assumedCases(random, rule, goal, x);
    const cases =
      x.type === K.BOOL ? boolCases(goal, x) : nameCases(goal, x, random.pick([...NAMES, K.name("k")]));
    return step(rule, goal, cases.filter(() => !random.oneIn(12)).map(attempt));
  }

  function closingNames(rule: string, relation: Relation): Step {
    const inner = fact<Relational>([relation], ({ span }) => span.size > 0);
    const { span, left, right } = inner.conclusion;
    const gone = relation === "related" ? [random.pick(span.entries())] : random.some(span.entries());
    const opened = {
      left: gone.flatMap(({ left }) => left ?? []),
      right: gone.flatMap(({ right }) => right ?? []),
    };
    const kept = (whole: K.Span) => whole.entries().filter((entry) => !gone.includes(entry));
    const goal = { ...inner.conclusion, span: K.Span.of(kept(span)) };
    if (goal.relation === "predicated") {
      const stays = (n: Name | undefined) => n !== undefined && !opened.left.includes(n);
      const entries = goal.symmetry.entries().filter(({ left }) => stays(left));
      const symmetry = K.Span.of(
        entries.map(({ left, right }) => ({ left, right: stays(right) ? right : left })),
      );
      Object.assign(goal, { symmetry });
    }
    return {
      ...step(rule, withSides(goal, closeAll(opened.left, left), closeAll(opened.right, right)), [inner]),
      opened,
    };
  }

  function concluding(rule: string, relation: Relation): Step {
    const proof = fact([relation]);
    const { variables, left, right } = proof.conclusion;
    const names = K.leftNames(proof.conclusion).union(K.rightNames(proof.conclusion));
    return step(rule, equation({ names, variables }, left, right, "equivalent"), [proof]);
  }

  const moves: Record<string, () => Step> = {};
  for (const rule of EQUATIONAL_AXIOMS) {
    moves[rule] = () => {
      const context = random.context();
      return step(rule, equation(context, ...axiomSides(random, rule, atomsOf(context))));
    };
  }

  for (const [prefix, relation] of [
    ["", "equal"],
    ["equiv_", "equivalent"],
  ] as const) {
    moves[`${prefix}sym`] = () => flipped(`${prefix}sym`, fact([relation]));
    moves[`${prefix}trans`] = () => {
      const first = fact([relation]);
      const second = onwards(first.conclusion, "right", relation);
      const goal = withSides(first.conclusion, first.conclusion.left, second.conclusion.right);
      return step(`${prefix}trans`, goal, [first, second]);
    };
    moves[`${prefix}cong_u`] = () => {
      const inner = fact([relation]);
      const { left, right } = inner.conclusion;
      const around = frame(random, left, scopeOf(inner.conclusion));
      return step(`${prefix}cong_u`, withSides(inner.conclusion, around(left), around(right)), [inner]);
    };
    moves[`${prefix}cong_lam`] = () => underBinder(`${prefix}cong_lam`, relation, "variable");
    moves[`${prefix}cong_nu`] = () => underBinder(`${prefix}cong_nu`, relation, "name");
  }

  for (const [prefix, relation] of [
    ["", "equal"],
    ["equiv_", "equivalent"],
    ["rel_", "related"],
    ["pred_", "predicated"],
  ] as const) {
    for (const rule of [`${prefix}bool_cases`, `${prefix}name_cases`])
      moves[rule] = () => byCases(rule, relation);
  }

  for (const [prefix, relation] of [
    ["rel_", "related"],
    ["pred_", "predicated"],
  ] as const) {
    for (const leaf of ["var", "true", "false", "name"]) {
      moves[prefix + leaf] = () => {
        const base = setting(random, relation);
        const type = leaf === "name" || (leaf === "var" && random.oneIn(2)) ? K.NAME : K.BOOL;
        const [left, right] = (["left", "right"] as const).map((side) =>
          random.term(type, scopeOf(base, side), 0),
        );
        return step(prefix + leaf, withSides(base, left, right));
      };
    }
    const compound = (form: string, fits: (type: Type) => boolean, others: (type: Type) => Type[]) => () => {
      const first = fact([relation], ({ left }) => fits(left.type));
      const parts = [
        first,
        ...others(first.conclusion.left.type).map((type) => beside(first.conclusion, type)),
      ];
      const make = { app: K.app, test: K.test, if: K.conditional }[form] as (...parts: Term[]) => Term;
      const side = (which: "left" | "right") => make(...parts.map(({ conclusion }) => conclusion[which]));
      return step(prefix + form, withSides(first.conclusion, side("left"), side("right")), parts);
    };
    moves[`${prefix}app`] = compound(
      "app",
      ({ kind }) => kind === "arrow",
      (type) => [(type as K.Arrow).from],
    );
    moves[`${prefix}test`] = compound(
      "test",
      (type) => type === K.NAME,
      () => [K.NAME],
    );
    moves[`${prefix}if`] = compound(
      "if",
      (type) => type === K.BOOL,
      () => Array(2).fill(random.type()),
    );
    moves[`${prefix}lam`] = () => underBinder(`${prefix}lam`, relation, "variable");
    moves[`${prefix}eq`] = () => {
      const middle = fact([relation]);
      const before = flipped("sym", onwards(middle.conclusion, "left", "equal"));
      const after = onwards(middle.conclusion, "right", "equal");
      const goal = withSides(middle.conclusion, before.conclusion.left, after.conclusion.right);
      return step(`${prefix}eq`, goal, [before, middle, after]);
    };
  }

  for (const side of ["left", "right"] as const) {
    moves[`rel_if_${side}`] = () => {
      const first = fact(["related"]);
      const source = first.conclusion;
      const scope = scopeOf(source, side);
      const condition = random.term(K.BOOL, scope);
      const variant = random.oneIn(2)
        ? random.term(source.left.type, scope, random.below(3))
        : K.conditional(K.TRUE, source[side], source[side]);
      const [yes, no] = random.shuffled([first, attempt({ ...source, [side]: variant })]);
      const chosen = K.conditional(condition, yes.conclusion[side], no.conclusion[side]);
      return step(`rel_if_${side}`, { ...source, [side]: chosen }, [yes, no]);
    };
  }

  moves.eta_predicate = () => {
    const base = setting(random, "equivalent");
    const x = random.binder(random.pick([K.NAME, K.BOOL, K.arrow(K.NAME, K.BOOL)]));
    const type = K.arrow(x.type, random.pick([K.BOOL, K.BOOL, K.NAME]));
    const fn = K.nu(NAMES[0], random.term(type, [...scopeOf(base), NAMES[0]]));
    return step("eta_predicate", withSides(base, fn, K.lam(x, K.app(fn, x))));
  };

  const relational = (): Relation => random.pick(["related", "predicated"]);
  moves.rel_unit = () => {
    const base = setting(random, relational());
    return step(
      "rel_unit",
      withSides(base, random.term(K.UNIT, scopeOf(base), random.below(2)), K.UNIT_VALUE),
    );
  };
  moves.rel_pair = () => {
    const first = fact([relational()]);
    const second = beside(first.conclusion, random.type());
    const side = (which: "left" | "right") => K.pair(first.conclusion[which], second.conclusion[which]);
    return step("rel_pair", withSides(first.conclusion, side("left"), side("right")), [first, second]);
  };
  for (const kind of ["fst", "snd"] as const) {
    moves[`rel_${kind}`] = () => {
      const whole = beside(fact([relational()]).conclusion, K.product(K.NAME, K.NAME));
      const { left, right } = whole.conclusion;
      const other = random.oneIn(4) ? random.pick(["fst", "snd"] as const) : kind;
      return step(
        `rel_${kind}`,
        withSides(whole.conclusion, K.projection(kind, left), K.projection(other, right)),
        [whole],
      );
    };
  }
  moves.tuple_cases = () => {
    const base = setting(random, random.pick(UNIVERSAL));
    const [y, z] = [random.binder(K.NAME), random.binder(random.pick([K.NAME, K.BOOL]))];
    const value = random.oneIn(5) ? K.UNIT_VALUE : K.pair(y, z);
    const x = random.binder(value.type);
    const open = { ...base, variables: base.variables.with(x) };
    const left = random.term(K.BOOL, [...scopeOf(open), x, x]);
    const goal = withSides(open, left, random.oneIn(2) ? acrossSpan(open, left) : K.TRUE);
    const [one, other] = [goal.left, goal.right].map((side) => substituted(random, side, x, value));
    return step("tuple_cases", goal, [
      attempt(withSides(goal, one, other, base.variables.without(x).union(value.variables))),
    ]);
  };

  // Twice, so that a fair share of what is known rests on a hypothesis.
  moves.assume = moves.assumeAgain = () => assumption(random);
  moves.discharge = () => {
    const proof = fact(UNIVERSAL, ({ hypotheses }) => hypotheses !== undefined && hypotheses.length > 0);
    const [{ relation, left, right }, ...hypotheses] = proof.conclusion.hypotheses!;
    const proved = attempt(equation(contextOf(proof.conclusion, "left"), left, right, relation));
    return step("discharge", { ...proof.conclusion, hypotheses }, [proof, proved]);
  };

  for (const rule of ["rel_nu_left", "rel_nu_right", "rel_nu_both"])
    moves[rule] = () => closingNames(rule, "related");
  moves.pred_nu = () => closingNames("pred_nu", "predicated");
  moves.equiv_eq = () => concluding("equiv_eq", "equal");
  moves.equiv_rel = () => concluding("equiv_rel", "related");
  moves.equiv_pred = () => concluding("equiv_pred", "predicated");

  moves.transport = () => {
    const displaced = ({ symmetry }: Predicated) =>
      symmetry.pairs().flatMap(({ left, right }) => (left === right ? [] : [left]));
    let base: Predicated;
    do base = setting(random, "predicated") as Predicated;
    while (displaced(base).length === 0);
    const hole = variable(random.oneIn(3) ? "z" : "r");
    const from = random.term(hole.type, [...displaced(base), ...base.variables.toArray()], random.below(3));
    const swap = underSymmetry(base, from, from);
    const to = acrossSpan(swap, from);
    // Testing one against the other is what a symmetry is for.
    const compared =
      hole.type === K.NAME ? K.test(hole, to) : K.conditional(hole, to, K.conditional(to, K.FALSE, K.TRUE));
    const term = random.oneIn(2) ? compared : random.term(random.type(), [...scopeOf(base), hole, hole]);
    const moved = substituted(random, term, hole, to);
    const premise = attempt(withSides(base, moved, term === compared ? K.TRUE : acrossSpan(base, moved)));
    const goal = withSides(base, substituted(random, term, hole, from), premise.conclusion.right);
    return {
      ...step("transport", goal, [attempt(withSides(swap, from, to)), premise]),
      template: { variable: hole, term },
    };
  };

  moves.distinguish = () => {
    const [context, type] = [random.context(), random.oneIn(2) ? K.BOOL : random.type()];
    const [left, right] = [random.term(type, atomsOf(context)), random.term(type, atomsOf(context))];
    const goal = equation(context, left, random.oneIn(4) ? left : right, "distinct");
    const tester = K.arrow(K.abstracted(goal, left).type, random.oneIn(4) ? K.NAME : K.BOOL);
    const h = K.variable("h", tester.from);
    const observer = K.lam(h, observed(random, h, [...context.names.toArray(), h]));
    return {
      ...step("distinguish", goal),
      context: random.oneIn(3) ? random.term(tester, context.names.toArray(), 3) : observer,
    };
  };

  moves.lemma = () => {
    const proof = fact([...UNIVERSAL, "distinct"]);
    return { ...step("lemma", proof.conclusion), theorem: theoremOf(proof, K.EXTENSIONS) };
  };

  moves.weaken = () => {
    const proof = fact([...UNIVERSAL, "distinct"]);
    const source = proof.conclusion;
    const variables = source.variables.with(random.pick(VARIABLES));
    if (!K.isRelational(source))
      return step("weaken", { ...source, ...extend(source, random.pick(NAMES)), variables }, [proof]);
    const n = random.pick([...NAMES, K.name("k")]);
    const others = (span: K.Span) =>
      K.Span.of(span.entries().filter(({ left, right }) => left !== n && right !== n));
    const goal = { ...source, variables, span: others(source.span).with(n, random.oneIn(2) ? n : undefined) };
    if (goal.relation === "predicated") Object.assign(goal, { symmetry: others(goal.symmetry).with(n, n) });
    return step("weaken", goal, [proof]);
  };

  moves.rename = () => {
    const proof = fact([...UNIVERSAL, "distinct"]);
    const source = proof.conclusion;
    const images = () => (random.oneIn(3) ? NAMES.map(() => random.pick(NAMES)) : random.shuffled(NAMES));
    const mapping = () => new Map(images().map((image, at) => [NAMES[at], image]));
    const onLeft = mapping();
    const onRight = K.isRelational(source) ? mapping() : onLeft;
    const rename = random.oneIn(3) ? careless : substituteAll;
    const renamed = (span: K.Span, right: typeof onLeft) =>
      K.Span.of(
        span.entries().map((entry) => ({
          left: onLeft.get(entry.left!) ?? entry.left,
          right: right.get(entry.right!) ?? entry.right,
        })),
      );
    const names = K.isRelational(source)
      ? {
          span: renamed(source.span, onRight),
          ...("symmetry" in source && { symmetry: renamed(source.symmetry, onLeft) }),
        }
      : { names: K.atomSet(source.names.toArray().map((n) => onLeft.get(n) ?? n)) };
    const goal = {
      ...source,
      ...names,
      left: rename(source.left, onLeft),
      right: rename(source.right, onRight),
    };
    return { ...step("rename", goal, [proof]), renaming: { left: [...onLeft], right: [...onRight] } };
  };

  moves.substitute = () => {
    const proof = fact([...UNIVERSAL, "distinct"], ({ left }) => left.variables.size > 0);
    const source = proof.conclusion;
    const x = random.pick(source.left.variables.toArray());
    const outer = { ...source, variables: source.variables.without(x) };
    const related = K.isRelational(outer) ? [beside(outer, x.type)] : [];
    const value = random.term(x.type, scopeOf(outer), random.below(2));
    const { left, right } = related[0]?.conclusion ?? { left: value, right: value };
    const goal = withSides(
      outer,
      substituted(random, source.left, x, left),
      substituted(random, source.right, x, right),
    );
    return { ...step("substitute", goal, [proof, ...related]), values: [{ variable: x, left, right }] };
  };

  moves.instantiate = () => {
    const t = VARIABLES.at(-1)!;
    const proof = fact(UNIVERSAL, ({ variables }) => variables.has(t));
    const types = [[t.type as K.TypeVariable, random.type()] as const];
    const retype = K.typeSubstitution(types);
    const successor = random.binder(retype(t.type));
    const { left, right, variables } = proof.conclusion;
    const [one, other] = [left, right].map((side) => substituteAll(side, new Map([[t, successor]]), retype));
    const goal = withSides(proof.conclusion, one, other, variables.without(t).with(successor));
    return { ...step("instantiate", goal, [proof]), instance: { types, variables: [[t, successor]] } };
  };

  return moves;
}
