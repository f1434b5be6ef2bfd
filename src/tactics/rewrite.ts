// Rewriting with an axiom or a fact, at any depth and in either direction.
import P from "parsimmon";
import { congBinder, congPart, refl, type EquationProof } from "../derive/equations.ts";
import { contextOf, extend, SIDES, type Side } from "../derive/steps.ts";
import { bodyAt, isBinder, openingAtom, partsOf, subtermsOf } from "../derive/terms.ts";
import { asRelation } from "../derive/transfer.ts";
import { isCompound, isRelational, spend, type Context, type Step, type Term } from "../kernel/index.ts";
import { anyToken, choose, expecting, just, optional } from "../syntax/combinators.ts";
import type { Folding } from "../syntax/printer.ts";
import { count } from "../syntax/problem.ts";
import { citation, nextIs, optionalNumber, type Citation } from "./arguments.ts";
import { byCongruence } from "./congruence.ts";
import { withSidesRewritten } from "./goals.ts";
import { lawInstance, LAWS, permit, type Law, type Rewrites } from "./laws.ts";
import { citeFact, described, failToUse, stated } from "./lemmas/cite.ts";
import type { Invocation } from "./invocation.ts";
import { tactic, type Tactic } from "./tactic.ts";

/** An axiom or a fact, ready to rewrite with. */
export interface Rule {
  readonly rewrites: Rewrites;
  /** Proves that two whole terms are equal by one use of the rule, in either direction. */
  readonly equate: (context: Context, left: Term, right: Term) => EquationProof | undefined;
  readonly failToMatch: () => never;
}

const INSIDE_DEFINITIONS = "`rewrite` does not look inside a folded definition: use `unfold` first.";

function lawRule(call: Invocation, law: Law, reversed: boolean): Rule {
  permit(call, law);
  const failToMatch = (): never => {
    if (reversed && law.backwards === undefined) {
      call.fail(
        "undetermined",
        `a term does not say what \`${law.name}\` made it from`,
        "State that term in a `calc` step, and justify the step by `rewrite`.",
      );
    }
    const parts = new Set([call.goal.left, call.goal.right]);
    for (const part of parts) {
      const objection = law.objection?.(part, (term) => call.quote(term));
      if (objection !== undefined) call.fail(objection.code, objection.message, objection.note);
      for (const inner of subtermsOf(part)) parts.add(inner);
    }
    return call.fail(
      "no-match",
      `nothing here has the form of \`${law.name}\`: ${law.statement}`,
      INSIDE_DEFINITIONS,
    );
  };
  return {
    rewrites: (reversed ? law.backwards : law.forwards) ?? (() => []),
    equate: (context, left, right) => lawInstance(law, context, left, right),
    failToMatch,
  };
}

/** The rule that a citation means. Terms given in it are read on `side` of the goal. */
export function citedRule(call: Invocation, { word, reversed, givens }: Citation, side: Side): Rule {
  // A law comes first unless a fact has its name, so that a new law never changes what a script means.
  const law = LAWS.find(({ name }) => name === word.text);
  const own = law && (call.surroundings.facts.get(word.text) ?? call.theory.lemma(word));
  if (law !== undefined && own === undefined) {
    if (givens.length > 0)
      call.fail(
        "syntax",
        `\`${law.name}\` takes no terms`,
        "Choose the place with `at`, or state the result in a `calc` step.",
      );
    return lawRule(call, law, reversed);
  }
  const fact =
    own ??
    call.fact(
      word,
      LAWS.map(({ name }) => name),
    );
  const use = citeFact(call, fact, givens, side);
  const { relation } = use.statement;
  if (relation !== "equal" && relation !== "equivalent") {
    call.fail(
      "wrong-judgement",
      `only \`≡\` and \`≈\` rewrite, and ${described(fact)} is neither`,
      stated(call, fact),
      "Use `apply`, after `cong` if it is about a part.",
    );
  }
  if (relation === "equivalent" && call.goal.relation !== "equivalent" && call.goal.relation !== "distinct") {
    const advice =
      "`≈` never yields `≡`, and cannot rewrite under a span. Rewrite while the goal is still `≈`.";
    call.fail(
      "wrong-judgement",
      `${described(fact)} is about \`≈\`, which cannot rewrite this goal`,
      stated(call, fact),
      advice,
    );
  }
  return {
    rewrites: (context, term) =>
      [use.rewrite(context, term, reversed ? "right" : "left")].filter((proof) => proof !== undefined),
    equate: (context, left, right) => use.equate(context, left, right),
    failToMatch: () =>
      failToUse(
        call,
        use,
        `nothing here has the form of the ${reversed ? "right" : "left"} side of ${described(fact)}`,
        "`←` rewrites from right to left.",
        INSIDE_DEFINITIONS,
      ),
  };
}

/** Rewrites at the first place that `accept` takes, from the outside in and from left to right. It enters nothing folded. */
export function rewriteInside(
  context: Context,
  term: Term,
  rewrites: Rewrites,
  accept: () => boolean = () => true,
  folding?: Folding,
): EquationProof | undefined {
  spend(1);
  for (const proof of rewrites(context, term)) if (accept()) return proof;
  if (folding?.(term) !== undefined) return undefined;
  if (isBinder(term)) {
    const atom = openingAtom(term, term.kind === "nu" ? context.names : context.variables);
    const inner = rewriteInside(extend(context, atom), bodyAt(term, atom), rewrites, accept, folding);
    return inner && congBinder(atom, inner, context, term);
  }
  if (!isCompound(term)) return undefined;
  for (const [position, part] of partsOf(term).entries()) {
    const inner = rewriteInside(context, part, rewrites, accept, folding);
    if (inner !== undefined) return congPart(term, position, inner);
  }
  return undefined;
}

interface Place {
  readonly side: Side | undefined;
  readonly occurrence: number | undefined;
}

function rewrite(call: Invocation, [cited, place]: readonly [Citation, Place | undefined]): Step {
  const { goal } = call;
  const sides = place?.side === undefined ? SIDES : [place.side];
  const rule = citedRule(call, cited, place?.side ?? "left");
  if (place === undefined && (goal.relation === "equal" || goal.relation === "equivalent")) {
    // The other side says where to rewrite, if using the rule wherever the two differ closes the goal.
    const closed = byCongruence(goal, { before: (part) => rule.equate(part, part.left, part.right) });
    if (closed !== undefined) return asRelation(goal, closed);
  }
  let found = 0;
  const accept = (): boolean => ++found === (place?.occurrence ?? 1);
  for (const side of sides) {
    const { rewrites } =
      side === sides[0] || !isRelational(goal) || cited.givens.length === 0
        ? rule
        : citedRule(call, cited, side);
    const proof = rewriteInside(contextOf(goal, side), goal[side], rewrites, accept, call.folding);
    if (proof === undefined) continue;
    const unchanged = (other: Side): EquationProof => refl(contextOf(goal, other), goal[other]);
    return side === "left"
      ? withSidesRewritten(call, proof, unchanged("right"))
      : withSidesRewritten(call, unchanged("left"), proof);
  }
  if (found === 0) return rule.failToMatch();
  return call.fail(
    "no-match",
    `\`${cited.word.text}\` applies at ${count(found, "place")} here`,
    `Choose a number from 1 to ${found}.`,
  );
}

const sideWord = choose<Side | undefined>(
  { '"left"': anyToken.map(() => "left"), '"right"': anyToken.map(() => "right"), number: just(undefined) },
  expecting("`left`, `right` or a number"),
);
const placeSyntax = optional(
  nextIs("identifier", "at"),
  P.seqMap(anyToken, sideWord, optionalNumber, (_at, side, occurrence): Place => ({ side, occurrence })),
);

export const REWRITE: Tactic = tactic(
  "rewrite [←] rule [at side n]",
  "Rewrites with an axiom, a theorem or a `have`, at any depth.",
  P.seq(citation, placeSyntax),
  rewrite,
);
