// Tactics that give a proof its shape: `have`, `show`, `unfold`, `weaken` and `sorry`.
import P from "parsimmon";
import { definitionOf } from "../derive/definitions.ts";
import { contextOf, equation, hole, step } from "../derive/steps.ts";
import { subtermsOf } from "../derive/terms.ts";
import {
  elaborateEntries,
  elaborateJudgement,
  elaborateSymmetry,
  scopedSides,
} from "../elaborate/judgements.ts";
import { elaborateTerms } from "../elaborate/terms.ts";
import { isRelational, name, sameJudgement } from "../kernel/index.ts";
import type { Atom, Equation, Judgement, Name, Step, Term } from "../kernel/index.ts";
import { nothing, optional, token } from "../syntax/combinators.ts";
import { judgement } from "../syntax/grammar.ts";
import { didYouMean, fail, Problem, type Word } from "../syntax/problem.ts";
import type { JudgementTree, SpanTree } from "../syntax/tree.ts";
import { someWords, subproof, word } from "./arguments.ts";
import { applyFact } from "./apply.ts";
import { ensureExtension } from "./theory.ts";
import type { Invocation } from "./invocation.ts";
import { tactic, type Tactic } from "./tactic.ts";
import { withoutUnused } from "../derive/backwards.ts";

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

const haveSyntax = P.seq(
  word("a name for the fact"),
  token(":", "`:`", "Write `have name : statement`, and then its proof.").then(judgement),
  optional(({ next }) => next.kind === "by" || next.kind === "proof", subproof),
);

function foldedDefinitions(call: Invocation): Set<string> {
  const found = new Set<string>();
  const parts = new Set([call.goal.left, call.goal.right]);
  for (const part of parts) {
    const definition = definitionOf(part);
    if (definition !== undefined) found.add(definition.name);
    for (const inner of subtermsOf(part)) parts.add(inner);
  }
  return found;
}

function unfold(call: Invocation, names: readonly Word[]): Step {
  const present = foldedDefinitions(call);
  const unfolded = new Set(call.surroundings.unfolded);
  for (const written of names) {
    const body = call.theory.definitions.find(written);
    if (body === undefined) {
      const near = didYouMean(written.text, call.theory.definitions.names());
      fail(
        "unknown-definition",
        `there is no definition \`${written.text}\``,
        written,
        ...near,
        "`unfold` takes names declared with `def`.",
      );
    }
    // A definition of a constant, or of another definition, is never shown under its own name.
    const shownAs = definitionOf(body)?.name;
    if (shownAs !== undefined && !present.has(shownAs)) {
      fail("no-progress", `\`${written.text}\` does not occur in the goal`, written, "Remove it here.");
    }
    unfolded.add(shownAs ?? written.text);
  }
  call.surroundings = { facts: call.surroundings.facts, unfolded };
  return call.subgoal(call.goal);
}

export const STRUCTURE_TACTICS: readonly Tactic[] = [
  tactic(
    "have name : J [by T]",
    "Proves `J`, and makes it a fact for `apply` and `rewrite`.",
    haveSyntax,
    (call, [{ text }, tree, block]) => {
      const stated = localJudgement(call, tree);
      if (stated.relation === "distinct")
        fail("wrong-goal", "`have` cannot state `≉`", tree.relation, "State it as a theorem of its own.");
      const proof = block === undefined ? call.subgoal(stated, text) : call.prove(stated, block);
      const { facts, unfolded } = call.surroundings;
      call.surroundings = { facts: new Map(facts).set(text, { name: text, proof }), unfolded };
      return call.subgoal(call.goal);
    },
  ),
  tactic("show J", "Restates the goal as `J`, which may be more general.", judgement, (call, tree) => {
    const stated = localJudgement(call, tree);
    if (sameJudgement(stated, call.goal)) return call.subgoal(stated);
    if (stated.relation === "distinct")
      return call.needs(
        "an `≉` goal to be restated exactly",
        "Leave out the part up to `⊢`, and keep both sides.",
      );
    return applyFact(call, { name: "the stated judgement", proof: call.subgoal(stated) }, []);
  }),
  tactic(
    "unfold name…",
    "Shows definitions as their bodies, and lets `rewrite` work inside them.",
    someWords("a definition"),
    unfold,
  ),
  tactic("weaken", "Drops the names and variables that neither side mentions.", nothing, (call) => {
    if (call.goal.relation === "distinct")
      call.needs("a goal other than `≉`", "A context may simply ignore what it does not need.");
    return step("weaken", call.goal, [call.subgoal(withoutUnused(call.goal))]);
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
