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
import { ensureExtension } from "./prover.ts";
import type { Site } from "./site.ts";
import { tactic, type Tactic } from "./tactic.ts";
import { withoutUnused } from "../derive/backwards.ts";

function localEquation(
  site: Site,
  tree: JudgementTree,
  relation: Equation["relation"],
  side: "left" | "right",
): Equation {
  const [left, right] = elaborateTerms(
    [site.scoped(tree.left, side), site.scoped(tree.right, side)],
    site.library.definitions,
  ) as [Term, Term];
  return equation(contextOf(site.goal, side), left, right, relation);
}

function localRelation(site: Site, tree: JudgementTree, written: SpanTree): Judgement {
  const variables = [...site.naming("left").visible].filter(([, atom]) => atom.kind === "variable");
  const atoms = { left: new Map<string, Atom>(variables), right: new Map<string, Atom>(variables) };
  const leftNames = new Map<string, Name>();
  const span = elaborateEntries(written.entries, (listed, side) => {
    const n = atoms[side].get(listed.text) ?? site.naming(side).atomCalled(listed.text) ?? name(listed.text);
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
    site.library.definitions,
  ) as [Term, Term];
  const related = { span, variables: site.goal.variables, left, right };
  if (written.symmetry === undefined) return { relation: "related", ...related };
  return { relation: "predicated", symmetry: elaborateSymmetry(written, leftNames, span), ...related };
}

/** A judgement written inside a proof. With `⊢` it stands alone; without, it shares the goal's context. */
function localJudgement(site: Site, tree: JudgementTree): Judgement {
  const { relation, span } = tree.relation;
  if (relation === "predicated") ensureExtension(site.library, "`~[R | L]`", tree.relation);
  if (tree.context !== undefined) return elaborateJudgement(tree, site.library.definitions);
  if (relation === "related" || relation === "predicated") return localRelation(site, tree, span as SpanTree);
  try {
    return localEquation(site, tree, relation, "left");
  } catch (error) {
    // Under a span, an equation may be about the names of either side.
    if (!(error instanceof Problem) || error.code !== "unknown-identifier" || !isRelational(site.goal))
      throw error;
    return localEquation(site, tree, relation, "right");
  }
}

const haveSyntax = P.seq(
  word("a name for the fact"),
  token(":", "`:`", "Write `have name : statement`, and then its proof.").then(judgement),
  optional(({ next }) => next.kind === "by" || next.kind === "proof", subproof),
);

function foldedDefinitions(site: Site): Set<string> {
  const found = new Set<string>();
  const parts = new Set([site.goal.left, site.goal.right]);
  for (const part of parts) {
    const definition = definitionOf(part);
    if (definition !== undefined) found.add(definition.name);
    for (const inner of subtermsOf(part)) parts.add(inner);
  }
  return found;
}

function unfold(site: Site, names: readonly Word[]): Step {
  const present = foldedDefinitions(site);
  const unfolded = new Set(site.surroundings.unfolded);
  for (const written of names) {
    const body = site.library.definitions.find(written);
    if (body === undefined) {
      const near = didYouMean(written.text, site.library.definitions.names());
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
  site.surroundings = { facts: site.surroundings.facts, unfolded };
  return site.subgoal(site.goal);
}

export const STRUCTURE_TACTICS: readonly Tactic[] = [
  tactic(
    "have name : J [by T]",
    "Proves `J`, and makes it a fact for `apply` and `rewrite`.",
    haveSyntax,
    (site, [{ text }, tree, block]) => {
      const stated = localJudgement(site, tree);
      if (stated.relation === "distinct")
        fail("wrong-goal", "`have` cannot state `≉`", tree.relation, "State it as a theorem of its own.");
      const proof = block === undefined ? site.subgoal(stated, text) : site.prove(stated, block);
      const { facts, unfolded } = site.surroundings;
      site.surroundings = { facts: new Map(facts).set(text, { name: text, proof }), unfolded };
      return site.subgoal(site.goal);
    },
  ),
  tactic("show J", "Restates the goal as `J`, which may be more general.", judgement, (site, tree) => {
    const stated = localJudgement(site, tree);
    if (sameJudgement(stated, site.goal)) return site.subgoal(stated);
    if (stated.relation === "distinct")
      return site.needs(
        "an `≉` goal to be restated exactly",
        "Leave out the part up to `⊢`, and keep both sides.",
      );
    return applyFact(site, { name: "the stated judgement", proof: site.subgoal(stated) }, []);
  }),
  tactic(
    "unfold name…",
    "Shows definitions as their bodies, and lets `rewrite` work inside them.",
    someWords("a definition"),
    unfold,
  ),
  tactic("weaken", "Drops the names and variables that neither side mentions.", nothing, (site) => {
    if (site.goal.relation === "distinct")
      site.needs("a goal other than `≉`", "A context may simply ignore what it does not need.");
    return step("weaken", site.goal, [site.subgoal(withoutUnused(site.goal))]);
  }),
  tactic(
    "sorry",
    "Leaves the goal unproved. The theorem, and all that use it, fail the check.",
    nothing,
    (site) => {
      const details = {
        goal: site.show(site.goal),
        notes: ["Replace `sorry` with a proof. `auto` may find one."],
      };
      site.library.report(new Problem("sorry", "this goal is left unproved", site.at, details));
      return hole(site.goal);
    },
  ),
];
