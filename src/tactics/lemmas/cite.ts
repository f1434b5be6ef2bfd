// From `lemma (x := term)` as written to a use of that fact, and from a refusal back to words.
import { arityOf } from "../../derive/atoms.ts";
import { SIDES, type Side } from "../../derive/steps.ts";
import { BOOL, isRelational, lam, variable, type Atom, type Term } from "../../kernel/index.ts";
import { Naming } from "../../syntax/naming.ts";
import { printEntry, printHypothesis } from "../../syntax/printer.ts";
import { didYouMean, fail } from "../../syntax/problem.ts";
import type { Given } from "../engine/arguments.ts";
import { conclusionOf, type Fact } from "../nu/goal.ts";
import type { Invocation } from "../nu/invocation.ts";
import { lawCalled } from "../rules/laws.ts";
import type { Conditions } from "./conditions.ts";
import { FactUse, type Refusal } from "./use.ts";

const ONLY_QUANTIFIED =
  "A hypothesis holds only for the variables, names and types in the context. Only what its `∀` binds can be chosen.";

/** The given terms are read on `sides` of the goal: the one being rewritten, or both for a fact with a span. */
export function citeFact(
  call: Invocation,
  fact: Fact,
  givens: readonly Given[],
  side: Side = "left",
  conditions: Conditions = call.asGoals(),
): FactUse {
  const statement = fact.proof.conclusion;
  call.remarks = [...call.remarks, ...hidesAxiom(fact)];
  if (statement.hypotheses !== undefined) call.meetsHypotheses = true;
  if (statement.hypotheses !== undefined && call.goal.relation === "distinct")
    call.fail(
      "wrong-judgement",
      `${described(fact)} has hypotheses, and \`≉\` takes none`,
      "State its instance as a theorem of its own.",
    );
  const namings = givens.length === 0 ? undefined : Naming.ofSides(statement);
  const chosen = givens.flatMap(({ word, tree }) => {
    const found = (isRelational(statement) ? SIDES : [side]).flatMap((each): [Atom, Term, Side][] => {
      const unknown = namings?.[each].atomCalled(word.text);
      if (unknown === undefined) return [];
      if (fact.rigid?.has(unknown) === true) {
        const message = `${described(fact)} holds only of the \`${word.text}\` in the context`;
        fail("rigid", message, word, stated(call, fact), ONLY_QUANTIFIED);
      }
      const value = call.term(tree, each);
      return [[unknown, arityOf(unknown) === 0 ? lam(variable("_", BOOL), value) : value, each]];
    });
    if (found.length > 0) return found;
    const near = didYouMean(word.text, namings?.left.visible.keys() ?? []);
    return fail(
      "unknown-identifier",
      `${described(fact)} has no variable or name \`${word.text}\``,
      word,
      ...near,
      stated(call, fact),
    );
  });
  return new FactUse(fact, chosen, conditions);
}

export function described({ name }: Fact): string {
  return name.includes(" ") ? name : `\`${name}\``;
}

export function stated(call: Invocation, fact: Fact): string {
  const { hypothesis, proof, rigid } = fact;
  if (hypothesis !== undefined)
    return `It states: ${printHypothesis(hypothesis, { naming: call.naming("left"), folding: call.folding })}`;
  return `It states: ${call.show(rigid === undefined ? proof.conclusion : conclusionOf(proof.conclusion))}`;
}

/** A metavariable without parameters is held as `λ_. M`, and shown as `M`. */
function quoteValue(call: Invocation, unknown: Atom, value: Term): string {
  return call.quote(
    arityOf(unknown) === 0 && value.kind === "lam" && value.binder.label === "_" ? value.body : value,
  );
}

function explain(
  call: Invocation,
  { statement }: FactUse,
  refusal: Refusal,
): [condition: string, advice: string] {
  if (refusal.kind === "symmetry-differs")
    return [
      "its symmetry is not part of the goal's",
      "A lemma may be used under a larger symmetry, but its own entries must stay as they are.",
    ];
  if (refusal.kind === "entry-differs") {
    const { left, right } = Naming.ofSides(statement);
    return [
      `its entry \`${printEntry(refusal.entry, left, right)}\` has no counterpart in the goal's span`,
      "A private name must stay private, and a pair must stay a pair. Open the `ν`s to fit.",
    ];
  }
  const unknown = `\`${refusal.unknown.label}\``;
  if (refusal.kind === "undetermined")
    return [
      `nothing here says what ${unknown} is`,
      `Give it after the name, as in \`(${refusal.unknown.label} := …)\`.`,
    ];
  const found = quoteValue(call, refusal.unknown, refusal.found);
  switch (refusal.kind) {
    case "not-a-value":
      return [
        `${unknown} stands for a value, and ${found} is not one`,
        "Running it may make names, so it cannot be copied or dropped. Bind it with `let`, or use `eval` first.",
      ];
    case "not-a-name":
      return [
        `${unknown} is a name, and ${found} is not`,
        "A variable may be equal to any name. Use `cases` or `eval` first.",
      ];
    case "not-fresh":
      return [
        `${unknown} may not mention \`${refusal.bound.label}\`, but it would be ${found}`,
        `\`${refusal.bound.label}\` must be fresh for it, since the lemma binds that further in. Try \`auto\`.`,
      ];
    case "names-collide":
      return [
        `${unknown} and \`${refusal.other.label}\` are different names, but both would be ${found}`,
        "A lemma about distinct names says nothing about equal ones. Prove this case by itself.",
      ];
    case "two-values":
      return [
        `${unknown} would be both ${quoteValue(call, refusal.unknown, refusal.earlier)} and ${found}`,
        "Make them the same first, with `rewrite` or `eval`.",
      ];
    case "hypothesis-not-shared":
      return [
        `its hypotheses speak of ${unknown}, and ${found} is not the same on both sides of the span`,
        "Under a span, a hypothesis may mention only names listed as `^n`. Use the lemma before `span`.",
      ];
    case "value-not-public":
      return [
        `${unknown} stands for a public value, and ${found} mentions a private name`,
        "Pair that name where its `ν` is opened, or prove this goal directly.",
      ];
  }
}

export function hidesAxiom({ name }: Fact): string[] {
  return lawCalled(name) === undefined
    ? []
    : [`Here \`${name}\` is your own fact, which hides the axiom of that name. Rename it to use the axiom.`];
}

/** Fails, saying which condition stood in the way if one did. */
export function failToUse(
  call: Invocation,
  use: FactUse,
  otherwise: string,
  ...advice: readonly string[]
): never {
  const { fact, refusal } = use;
  const isRigid = refusal === undefined && fact.rigid !== undefined;
  const remarks = [...(isRigid ? [ONLY_QUANTIFIED] : []), ...hidesAxiom(fact)];
  if (refusal === undefined)
    return call.fail("no-match", otherwise, stated(call, fact), ...remarks, ...advice);
  const [condition, hint] = explain(call, use, refusal);
  return call.fail(
    refusal.kind,
    `${described(fact)} does not apply: ${condition}`,
    stated(call, fact),
    ...remarks,
    hint,
  );
}
