// Closing a goal by a fact.
import type { Judgement, Step } from "../../kernel/index.ts";
import { nothing } from "../../syntax/combinators.ts";
import type { Word } from "../../syntax/problem.ts";
import { byAbsurdity, contradiction } from "../automatic/absurd.ts";
import { citation, optionalWord, type Citation, type Given } from "../engine/arguments.ts";
import type { Fact } from "../nu/goal.ts";
import { unlessAlike } from "./goal-kinds.ts";
import { localFacts } from "../lemmas/hypotheses.ts";
import type { Invocation } from "../nu/invocation.ts";
import { closeByLaw, LAWS, citedLaw } from "./laws.ts";
import { citeFact, described, failToUse, hidesAxiom, stated } from "../lemmas/cite.ts";
import { closeByFact, SERVES, tryFact } from "../lemmas/close.ts";
import type { Conditions } from "../lemmas/conditions.ts";
import { useRefutation } from "../lemmas/refutations.ts";
import { FactUse } from "../lemmas/use.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";

const WHILE_EQUIVALENT = "Use it while the goal is still `≈`, before `relate`, `span`, `cases` or `equate`.";

const NOTATION = {
  equal: "`≡`",
  equivalent: "`≈`",
  distinct: "`≉`",
  related: "`~[R]`",
  predicated: "`~[R | L]`",
};

export function applyFact(
  call: Invocation,
  fact: Fact,
  givens: readonly Given[],
  conditions?: Conditions,
): Step {
  const { goal } = call;
  const use = citeFact(call, fact, givens, "left", conditions);
  const { relation } = use.statement;
  if (!SERVES[relation].includes(goal.relation)) {
    const message = `${described(fact)} is about ${NOTATION[relation]}, which does not give ${NOTATION[goal.relation]}`;
    const advice =
      relation === "equivalent" ? WHILE_EQUIVALENT : "Use a lemma of the goal's own kind, or try `auto`.";
    call.fail("wrong-judgement", message, stated(call, fact), ...hidesAxiom(fact), advice);
  }
  const proof =
    closeByFact(use, goal, (values) => unlessAlike(call, values)) ??
    (fact.hypothesis && byAbsurdity(goal, [fact.hypothesis]));
  if (proof !== undefined) return proof;
  if (goal.relation === "distinct" && useRefutation(use, goal) === "substitution") {
    const advice =
      "It says that some values tell the sides apart, and these may not be among them. Use `context` or `auto`.";
    call.fail(
      "substitution-in-refutation",
      `${described(fact)} does not apply: nothing may be substituted into \`≉\``,
      stated(call, fact),
      advice,
    );
  }
  const inside =
    relation === "equal" || relation === "equivalent"
      ? "To use it inside a term, write `rewrite`."
      : "Bring the goal to its form first, with `eval`, `cong` or `rewrite`.";
  return failToUse(call, use, `the goal is not an instance of ${described(fact)}`, inside);
}

function apply(call: Invocation, cited: Citation): Step {
  const law = citedLaw(call, cited);
  if (law !== undefined) return closeByLaw(call, law);
  return applyFact(
    call,
    call.fact(
      cited.word,
      LAWS.map(({ name }) => name),
    ),
    cited.givens,
  );
}

/** A proof of the goal by one hypothesis, or one result of `have`, that leaves nothing open. */
export function byAssumption(call: Invocation, goal: Judgement): Step | undefined {
  for (const fact of localFacts(call.surroundings).values()) {
    const use = new FactUse(fact);
    const found = use.needs.length === 0 ? tryFact(use, goal) : undefined;
    if (found?.complete === true) return found.proof;
  }
  return undefined;
}

function assumption(call: Invocation): Step {
  const names = [...localFacts(call.surroundings).keys()];
  const advice =
    names.length === 0
      ? "There is none here. Use `apply` for a theorem."
      : `To see why one does not fit, write \`apply ${names[0] ?? ""}\`.`;
  return (
    byAssumption(call, call.goal) ??
    call.fail("no-match", "the goal is not an instance of a hypothesis or a `have`", advice)
  );
}

function absurd(call: Invocation, chosen: Word | undefined): Step {
  const { hypotheses } = call.surroundings;
  const named = chosen && call.fact(chosen).hypothesis;
  if (hypotheses.length === 0 || (chosen !== undefined && named === undefined))
    call.needs("a hypothesis", "Hypotheses stand in the statement, before `⊢`.");
  const tried = named === undefined ? hypotheses : [named];
  const proof = byAbsurdity(call.goal, tried);
  if (proof !== undefined) return proof;
  const unusable = tried.find((hypothesis) => contradiction(hypothesis) !== undefined);
  if (unusable !== undefined)
    call.fail(
      "wrong-judgement",
      `\`${unusable.label}\` is about \`≈\`, which does not give ${NOTATION[call.goal.relation]}`,
      WHILE_EQUIVALENT,
    );
  return call.fail(
    "no-match",
    `${named === undefined ? "no hypothesis is" : `\`${named.label}\` is not`} plainly false`,
    "It must be refuted without choosing a value for any variable. Use `cases` on those first, or try `auto`.",
  );
}

export const APPLYING_TACTICS: readonly Tactic[] = [
  tactic(
    "apply lemma [(x := M, …)]",
    "Closes a goal that is an instance of a theorem, an axiom, a hypothesis or a `have`.",
    citation,
    apply,
  ),
  tactic(
    "assumption",
    "Closes a goal that is an instance of some hypothesis or `have`.",
    nothing,
    assumption,
  ),
  tactic(
    "absurd [h]",
    "Closes any goal that has a false hypothesis, such as `false ≈ true`.",
    optionalWord,
    absurd,
  ),
];
