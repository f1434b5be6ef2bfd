// Rewriting with an axiom or a fact, at any depth and in either direction.
import P from "parsimmon";
import { refl, type EquationProof } from "../../derive/equations.ts";
import { contextOf, SIDES, type Side } from "../../derive/steps.ts";
import { asRelation } from "../../derive/transfer.ts";
import { isRelational, type Context, type Step, type Term } from "../../kernel/index.ts";
import { anyToken, choose, expecting, just, optional } from "../../syntax/combinators.ts";
import type { Folding } from "../../syntax/printer.ts";
import { count } from "../../syntax/problem.ts";
import { insideDefinitions, partsWithin, waysForward } from "../diagnosis/advice.ts";
import { citation, nextIs, optionalNumber, type Citation } from "../engine/arguments.ts";
import { byCongruence } from "./congruence.ts";
import { IN_HYPOTHESIS } from "../diagnosis/foreign.ts";
import { withSidesRewritten } from "./goal-kinds.ts";
import type { Invocation } from "../nu/invocation.ts";
import { citedLaw, lawCalled, lawInstance, LAWS, permit, type Law } from "./laws.ts";
import { citeFact, described, failToUse, hidesAxiom, stated } from "../lemmas/cite.ts";
import type { Conditions } from "../lemmas/conditions.ts";
import { matchesAnything } from "../lemmas/match.ts";
import { rewriteInside, type Rewrites } from "../lemmas/occurrences.ts";
import { unfold } from "./structure.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";

/** An axiom or a fact, ready to rewrite with. */
export interface Rule {
  readonly rewrites: Rewrites;
  /** Proves that two whole terms are equal by one use of the rule, in either direction. */
  readonly equate: (context: Context, left: Term, right: Term) => EquationProof | undefined;
  /** Says why nothing was found on these sides of the goal, or on either. */
  readonly failToMatch: (sides?: readonly Side[]) => never;
}

function placeOf(sides: readonly Side[]): string {
  return sides.length === 1 ? `on the ${sides.join()} of the goal` : "here";
}

/** What to try when `rewrites` finds nothing: the other direction, the inside of a definition, or something else. */
function adviceFor(
  call: Invocation,
  name: string,
  reversed: boolean,
  rewrites: Rewrites,
  turned: Rewrites | undefined,
  sides: readonly Side[],
): string[] {
  const { goal } = call;
  const appliesOn = (side: Side, term: Term, rule: Rewrites, folding?: Folding): boolean =>
    rewriteInside(contextOf(goal, side), term, rule, undefined, folding) !== undefined;
  const advice = [
    ...(turned !== undefined && sides.some((side) => appliesOn(side, goal[side], turned, call.folding))
      ? [`It applies in the other direction: write \`rewrite ${reversed ? "" : "← "}${name}\`.`]
      : []),
    ...SIDES.filter(
      (side) => !sides.includes(side) && appliesOn(side, goal[side], rewrites, call.folding),
    ).map((side) => `It applies on the other side: write \`at ${side}\`.`),
    ...(sides.some((side) => appliesOn(side, goal[side], rewrites))
      ? insideDefinitions(call, (body) => appliesOn("left", body, rewrites))
      : []),
  ];
  return advice.length > 0
    ? advice
    : [`Bring the goal to that form first, or try ${waysForward(call, "simp", "suggest", "auto")}.`];
}

function lawRule(call: Invocation, law: Law, reversed: boolean): Rule {
  permit(call, law);
  const rewrites = (reversed ? law.backwards : law.forwards) ?? (() => []);
  const failToMatch = (sides: readonly Side[] = SIDES): never => {
    if (reversed && law.backwards === undefined) {
      call.fail(
        "undetermined",
        `a term does not say what \`${law.name}\` made it from`,
        "State that term in a `calc` step, and justify the step by `rewrite`.",
      );
    }
    // An objection is to reading the law forwards.
    for (const part of partsWithin(reversed ? [] : sides.map((side) => call.goal[side]))) {
      const objection = law.objection?.(part, (term) => call.quote(term));
      if (objection !== undefined) call.fail(objection.code, objection.message, objection.note);
    }
    return call.fail(
      "no-match",
      `nothing ${placeOf(sides)} has the form of ${reversed ? "the right side of " : ""}\`${law.name}\`: ${law.statement}`,
      ...adviceFor(call, law.name, reversed, rewrites, reversed ? law.forwards : undefined, sides),
    );
  };
  return {
    rewrites,
    equate: (context, left, right) => lawInstance(law, context, left, right),
    failToMatch,
  };
}

/** Whether a citation names a definition, and no fact or axiom. */
export function citesDefinition(call: Invocation, { word }: Citation): boolean {
  return lawCalled(word.text) === undefined && call.findFact(word) === undefined && call.isDefinition(word);
}

/** The rule that a citation means. Terms given in it are read on `side` of the goal. */
export function citedRule(call: Invocation, cited: Citation, side: Side, conditions?: Conditions): Rule {
  const { word, reversed, givens } = cited;
  const law = citedLaw(call, cited);
  if (law !== undefined) return lawRule(call, law, reversed);
  const fact = call.fact(
    word,
    LAWS.map(({ name }) => name),
  );
  const use = citeFact(call, fact, givens, side, conditions);
  const { relation } = use.statement;
  if (relation !== "equal" && relation !== "equivalent") {
    call.fail(
      "wrong-judgement",
      `only \`≡\` and \`≈\` rewrite, and ${described(fact)} is neither`,
      stated(call, fact),
      ...hidesAxiom(fact),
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
      ...hidesAxiom(fact),
      advice,
    );
  }
  const [from, to]: [Side, Side] = reversed ? ["right", "left"] : ["left", "right"];
  const reading =
    (start: Side): Rewrites =>
    (context, term) =>
      [use.rewrite(context, term, start)].filter((proof) => proof !== undefined);
  return {
    rewrites: reading(from),
    equate: (context, left, right) => use.equate(context, left, right),
    failToMatch(sides = SIDES) {
      const turned = matchesAnything(use.statement[to], fact.rigid) ? undefined : reading(to);
      const advice =
        use.refusal === undefined ? adviceFor(call, word.text, reversed, reading(from), turned, sides) : [];
      // Looking for advice is no attempt of the user's, so its near misses are not to be reported.
      if (advice.length > 0) use.refusal = undefined;
      return failToUse(
        call,
        use,
        `nothing ${placeOf(sides)} has the form of the ${from} side of ${described(fact)}`,
        ...advice,
      );
    },
  };
}

interface Place {
  readonly side: Side | undefined;
  readonly occurrence: number | undefined;
}

function rewrite(call: Invocation, [cited, place]: readonly [Citation, Place | undefined]): Step {
  const { goal } = call;
  if (!cited.reversed && citesDefinition(call, cited)) return unfold(call, [cited.word]);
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
  if (found === 0) return rule.failToMatch(sides);
  return call.fail(
    "no-match",
    `\`${cited.word.text}\` applies at ${count(found, "place")} here`,
    `Choose a number from 1 to ${found}.`,
  );
}

const sideWord = choose<Side | undefined>(
  { '"left"': anyToken.map(() => "left"), '"right"': anyToken.map(() => "right"), number: just(undefined) },
  expecting("`left`, `right` or a number", IN_HYPOTHESIS),
);
const placeSyntax = optional(
  nextIs("identifier", "at"),
  P.seqMap(anyToken, sideWord, optionalNumber, (_at, side, occurrence): Place => ({ side, occurrence })),
);

export const REWRITE: Tactic = tactic(
  "rewrite [←] rule [at side n]",
  "Rewrites with an axiom, a theorem, a hypothesis or a `have`, at any depth.",
  P.seq(citation, placeSyntax),
  rewrite,
);
