// Tactics that give a proof its shape: `have`, `show`, `unfold`, `weaken` and `sorry`.
import P from "parsimmon";
import { withoutUnused } from "../../derive/backwards.ts";
import { definitionOf } from "../../derive/definitions.ts";
import { contextOf, equation, hole, step, withSides } from "../../derive/steps.ts";
import {
  elaborateEntries,
  elaborateJudgement,
  elaborateSymmetry,
  scopedSides,
} from "../../elaborate/judgements.ts";
import { elaborateTerms } from "../../elaborate/terms.ts";
import { isRelational, name, pair, sameJudgement } from "../../kernel/index.ts";
import type { Atom, Equation, Judgement, Name, Step, Term } from "../../kernel/index.ts";
import { nothing, optional, token, type Parser } from "../../syntax/combinators.ts";
import { judgement } from "../../syntax/grammar.ts";
import { didYouMean, fail, Problem, type Word } from "../../syntax/problem.ts";
import type { JudgementTree, SpanTree } from "../../syntax/tree.ts";
import { someWords, word } from "../engine/arguments.ts";
import { partsWithin } from "../diagnosis/advice.ts";
import { applyFact, byAssumption } from "./apply.ts";
import { keeping, within, type Surroundings } from "../nu/goal.ts";
import { atomsOf } from "../lemmas/hypotheses.ts";
import { ensureExtension } from "../nu/theory.ts";
import type { Block } from "../engine/commands.ts";
import type { Invocation } from "../nu/invocation.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";

function localEquation(
  call: Invocation,
  tree: JudgementTree,
  relation: Equation["relation"],
  side: "left" | "right",
): Equation {
  const [left, right] = elaborateTerms(
    [call.scoped(tree.left, side), call.scoped(tree.right, side)],
    call.theory.definitions,
  ) as [Term, Term];
  return equation(contextOf(call.goal, side), left, right, relation);
}

function localRelation(call: Invocation, tree: JudgementTree, written: SpanTree): Judgement {
  const variables = [...call.naming("left").visible].filter(([, atom]) => atom.kind === "variable");
  const atoms = { left: new Map<string, Atom>(variables), right: new Map<string, Atom>(variables) };
  const leftNames = new Map<string, Name>();
  const span = elaborateEntries(written.entries, (listed, side) => {
    const n = atoms[side].get(listed.text) ?? call.naming(side).atomCalled(listed.text) ?? name(listed.text);
    if (n.kind !== "name")
      return fail(
        "not-a-name",
        `\`${listed.text}\` is a variable, and a span lists names`,
        listed,
        "Choose another identifier.",
      );
    atoms[side].set(listed.text, n);
    if (side === "left") leftNames.set(listed.text, n);
    return n;
  });
  const [left, right] = elaborateTerms(
    scopedSides(tree.left, tree.right, atoms),
    call.theory.definitions,
  ) as [Term, Term];
  const related = { span, variables: call.goal.variables, left, right };
  if (written.symmetry === undefined) return { relation: "related", ...related };
  return { relation: "predicated", symmetry: elaborateSymmetry(written, leftNames, span), ...related };
}

/** A judgement written inside a proof. With `⊢` it stands alone; without, it shares the goal's context. */
function localJudgement(call: Invocation, tree: JudgementTree): Judgement {
  const { relation, span } = tree.relation;
  if (relation === "predicated") ensureExtension(call.theory, "`~[R | L]`", tree.relation);
  if (tree.context !== undefined) return elaborateJudgement(tree, call.theory.definitions);
  if (relation === "related" || relation === "predicated") return localRelation(call, tree, span as SpanTree);
  try {
    return localEquation(call, tree, relation, "left");
  } catch (error) {
    // Under a span, an equation may be about the names of either side.
    if (!(error instanceof Problem) || error.code !== "unknown-identifier" || !isRelational(call.goal))
      throw error;
    return localEquation(call, tree, relation, "right");
  }
}

/** A judgement with a `⊢` has its own variables and types, of which the goal's hypotheses say nothing. */
function surroundingsFor(call: Invocation, { context }: JudgementTree, stated: Judgement): Surroundings {
  return context === undefined ? within(call.surroundings, stated) : keeping(call.surroundings, () => false);
}

function have(
  call: Invocation,
  [{ text }, tree, block]: readonly [Word, JudgementTree, Block | undefined],
): Step {
  const stated = localJudgement(call, tree);
  if (stated.relation === "distinct")
    fail("wrong-goal", "`have` cannot state `≉`", tree.relation, "State it as a theorem of its own.");
  const around = surroundingsFor(call, tree, stated);
  const proof = block === undefined ? call.subgoal(stated, text, around) : call.prove(stated, block, around);
  const rigid = around.hypotheses.length === 0 ? undefined : atomsOf(around.hypotheses);
  const { facts, hypotheses, unfolded } = call.surroundings;
  call.surroundings = { facts: new Map(facts).set(text, { name: text, proof, rigid }), hypotheses, unfolded };
  return call.subgoal(call.goal);
}

function show(call: Invocation, tree: JudgementTree): Step {
  const stated = localJudgement(call, tree);
  if (sameJudgement(stated, call.goal)) return call.subgoal(stated);
  if (stated.relation === "distinct")
    return call.needs(
      "an `≉` goal to be restated exactly",
      "Leave out the part up to `⊢`, and keep both sides.",
    );
  const around = surroundingsFor(call, tree, stated);
  const rigid = around.hypotheses.length === 0 ? undefined : atomsOf(around.hypotheses);
  const fact = { name: "the stated judgement", proof: call.subgoal(stated, undefined, around), rigid };
  const { known, prove } = call.asGoals();
  return applyFact(call, fact, [], {
    known,
    prove: (goal, label) => byAssumption(call, goal) ?? prove(goal, label),
  });
}

/** The goal without the names and variables that neither its sides nor its hypotheses mention. */
function weakened({ goal, surroundings }: Invocation): Judgement {
  const withAtoms = (side: Term): Term =>
    atomsOf(surroundings.hypotheses)
      .toArray()
      .reduce<Term>((sofar, atom) => pair(sofar, atom), side);
  return withSides(
    withoutUnused(withSides(goal, withAtoms(goal.left), withAtoms(goal.right))),
    goal.left,
    goal.right,
  );
}

const haveSyntax = (subproof: Parser<Block>): Parser<[Word, JudgementTree, Block | undefined]> =>
  P.seq(
    word("a name for the fact"),
    token(":", "`:`", "Write `have name : statement`, and then its proof.").then(judgement),
    optional(({ next }) => next.kind === "by" || next.kind === "proof", subproof),
  );

/** The definitions that the goal mentions, inside one another too. */
export function definitionsIn({ goal, surroundings }: Invocation): Set<string> {
  const sides = [goal, ...surroundings.hypotheses].flatMap(({ left, right }) => [left, right]);
  return new Set([...partsWithin(sides)].flatMap((part) => definitionOf(part)?.name ?? []));
}

/** Shows these definitions as their bodies in the goals that follow. */
export function markUnfolded(call: Invocation, names: readonly string[]): void {
  const { facts, hypotheses, unfolded } = call.surroundings;
  call.surroundings = { facts, hypotheses, unfolded: new Set([...unfolded, ...names]) };
}

export function unfold(call: Invocation, names: readonly Word[]): Step {
  const present = definitionsIn(call);
  for (const written of names) {
    const body = call.theory.definitions.find(written);
    if (body === undefined) {
      const isFact = call.theory.lemmaNames().includes(written.text);
      const near = didYouMean(written.text, call.theory.definitions.names());
      fail(
        "unknown-definition",
        `there is no definition \`${written.text}\``,
        written,
        ...near,
        isFact
          ? `It is a theorem: write \`rewrite ${written.text}\`.`
          : "`unfold` takes names declared with `def`.",
      );
    }
    // A definition of a constant, or of another definition, is never shown under its own name.
    const shownAs = definitionOf(body)?.name;
    if (shownAs !== undefined && !present.has(shownAs)) {
      fail("no-progress", `\`${written.text}\` does not occur in the goal`, written, "Remove it here.");
    }
    markUnfolded(call, [shownAs ?? written.text]);
  }
  return call.subgoal(call.goal);
}

export const STRUCTURE_TACTICS: readonly Tactic[] = [
  tactic(
    "have name : J [by T]",
    "Proves `J`, and makes it a fact for `apply` and `rewrite`.",
    haveSyntax,
    have,
  ),
  tactic("show J", "Restates the goal as `J`, which may be more general.", judgement, show),
  tactic(
    "unfold name…",
    "Shows definitions as their bodies, and lets `rewrite` work inside them.",
    someWords("a definition"),
    unfold,
  ),
  tactic("weaken", "Drops the names and variables that nothing in the goal mentions.", nothing, (call) => {
    if (call.goal.relation === "distinct")
      call.needs("a goal other than `≉`", "A context may simply ignore what it does not need.");
    return step("weaken", call.goal, [call.subgoal(weakened(call))]);
  }),
  tactic(
    "sorry",
    "Leaves the goal unproved. The theorem, and all that use it, fail the check.",
    nothing,
    (call) => {
      const details = {
        goal: call.show(call.goal),
        notes: ["Replace `sorry` with a proof. `auto` may find one."],
      };
      call.theory.report(new Problem("sorry", "this goal is left unproved", call.at, details));
      return hole(call.goal);
    },
  ),
];
