// The axioms and the laws derived from them, as tactics and as rules for `rewrite`.
import { boolLift, equivariance, etaPredicate, nameLift, nameNew } from "../../derive/answers.ts";
import * as axioms from "../../derive/axioms.ts";
import { refl, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { SIDES } from "../../derive/steps.ts";
import { partsOf } from "../../derive/terms.ts";
import { asRelation } from "../../derive/transfer.ts";
import {
  app,
  conditional,
  FALSE,
  isCompound,
  isPredicateType,
  isValue,
  lam,
  name,
  nu,
  occursFree,
  sameTerm,
  TRUE,
  UNIT,
  UNIT_VALUE,
  variable,
} from "../../kernel/index.ts";
import type { Constant, Context, Equation, RuleName, Step, Term } from "../../kernel/index.ts";
import { nothing } from "../../syntax/combinators.ts";
import { waysForward } from "../diagnosis/advice.ts";
import type { Citation } from "../engine/arguments.ts";
import { asEquation } from "./goal-kinds.ts";
import { ensureExtension } from "../nu/theory.ts";
import type { Invocation } from "../nu/invocation.ts";
import type { Rewrites } from "../lemmas/occurrences.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";

/** A side condition that does not hold, for a term that is otherwise of the right form. */
export interface Objection {
  readonly code: string;
  readonly message: string;
  readonly note: string;
}

export interface Law {
  readonly name: string;
  readonly statement: string;
  /** In the direction that simplifies, where there is one. */
  readonly forwards: Rewrites;
  /** Missing when a term does not determine what it came from. */
  readonly backwards?: Rewrites;
  readonly objection?: (term: Term, quote: (term: Term) => string) => Objection | undefined;
  readonly needsExtension?: boolean;
  /** Whether it holds for `≈` alone. */
  readonly isEquivalence?: boolean;
  /** Whether its tactic is defined elsewhere, since it does more than close an instance. */
  readonly hasOwnTactic?: boolean;
}

function once(rewrite: (context: Context, term: Term) => EquationProof | undefined): Rewrites {
  return (context, term) => [rewrite(context, term)].filter((proof) => proof !== undefined);
}

function atEachPart(
  rewrite: (context: Context, term: Term, position: number) => EquationProof | undefined,
): Rewrites {
  return (context, term) => [0, 1, 2].flatMap((position) => rewrite(context, term, position) ?? []);
}

function only(
  rule: RuleName,
  rewrite: (context: Context, term: Term) => EquationProof | undefined,
): Rewrites {
  return (context, term) => [...once(rewrite)(context, term)].filter((proof) => proof.rule === rule);
}

function guardedBy(constant: Constant, rule: RuleName): Rewrites {
  return (context, term) => [sym(axioms.axiom(rule, context, conditional(constant, term, term), term))];
}

function notAValue(law: string, role: string, term: Term, quote: (term: Term) => string): Objection {
  const why = term.kind === "nu" ? "makes a name each time it runs" : "may make names each time it runs";
  return {
    code: "not-a-value",
    message: `\`${law}\` needs a value as the ${role}`,
    note: `${quote(term)} ${why}, so it cannot be copied or delayed. Try \`eval\`, or \`beta_one\` if it is used once.`,
  };
}

const conditionObjection: Law["objection"] = (term, quote) =>
  term.kind === "if" && term.condition.kind !== "constant"
    ? {
        code: "not-a-constant",
        message: "the condition must be `true` or `false` itself",
        note: `It is ${quote(term.condition)}. Try \`eval\`, or \`cases\` on its variable.`,
      }
    : undefined;

const testObjection: Law["objection"] = (term, quote) => {
  const operand = term.kind === "test" ? partsOf(term).find(({ kind }) => kind !== "name") : undefined;
  if (operand === undefined) return undefined;
  const note =
    operand.kind === "variable"
      ? `A variable may stand for any name. Try \`cases ${operand.label}\`.`
      : "Evaluate it first, with `eval`.";
  return {
    code: "not-a-name",
    message: `both sides of the test must be names, and ${quote(operand)} is not`,
    note,
  };
};

function isPredicate({ type }: Term): boolean {
  return type.kind === "arrow" && isPredicateType(type);
}

export const LAWS: readonly Law[] = [
  { name: "refl", statement: "M ≡ M", forwards: (context, term) => [refl(context, term)] },
  {
    name: "beta",
    statement: "(λx. M) C ≡ M[C/x], for a value C",
    forwards: once(axioms.beta),
    objection: (term, quote) =>
      axioms.isRedex(term) && !isValue(term.arg) ? notAValue("beta", "argument", term.arg, quote) : undefined,
  },
  {
    name: "eta",
    statement: "λx. C x ≡ C, for a value C without x",
    forwards: once(axioms.etaReduce),
    backwards: once(axioms.etaExpand),
    objection(term, quote) {
      if (term.kind !== "lam" || term.body.kind !== "app" || term.body.arg !== term.binder) return undefined;
      const { fn } = term.body;
      if (!isValue(fn)) return notAValue("eta", "function", fn, quote);
      const message = `\`eta\` needs a function without \`${term.binder.label}\``;
      return occursFree(term.binder, fn)
        ? { code: "not-fresh", message, note: `It is free in ${quote(fn)}. Try \`cong_lam\`, then \`beta\`.` }
        : undefined;
    },
  },
  {
    name: "beta_id",
    statement: "(λx. x) M ≡ M",
    forwards: once(axioms.betaId),
    backwards(context, term) {
      const x = variable("x", term.type);
      return [sym(axioms.axiom("beta_id", context, app(lam(x, x), term), term))];
    },
  },
  {
    name: "beta_u",
    statement: "(λx. U⟨M⟩) N ≡ U⟨(λx. M) N⟩, where x is not free in U",
    forwards: atEachPart(axioms.betaU),
    backwards: atEachPart(axioms.letLift),
    objection(term, quote) {
      if (!axioms.isRedex(term)) return undefined;
      const { binder, body } = term.fn;
      if (!isCompound(body)) {
        return {
          code: "not-a-frame",
          message: "`beta_u` moves a call into an application, a test, an `if`, a pair or a projection",
          note: `The body is ${quote(body)}, and a call never moves under \`λ\` or \`ν\`. Try \`simp\`.`,
        };
      }
      const shared = partsOf(body).filter((part) => occursFree(binder, part)).length > 1;
      return shared
        ? {
            code: "not-fresh",
            message: `\`beta_u\` needs \`${binder.label}\` to be free in only one part of the body`,
            note: `It is free in several parts of ${quote(body)}. Try \`simp\`.`,
          }
        : undefined;
    },
  },
  {
    name: "if_true",
    statement: "if true then M else N ≡ M",
    forwards: only("if_true", axioms.ifConstant),
    backwards: guardedBy(TRUE, "if_true"),
    objection: conditionObjection,
  },
  {
    name: "if_false",
    statement: "if false then M else N ≡ N",
    forwards: only("if_false", axioms.ifConstant),
    backwards: guardedBy(FALSE, "if_false"),
    objection: conditionObjection,
  },
  {
    name: "name_same",
    statement: "n = n ≡ true, for a name n",
    forwards: only("name_same", axioms.nameTest),
    objection: testObjection,
  },
  {
    name: "name_apart",
    statement: "n = m ≡ false, for distinct names",
    forwards: only("name_apart", axioms.nameTest),
    objection: testObjection,
  },
  {
    name: "nu_drop",
    statement: "νn. M ≡ M, where n is not free in M",
    forwards: once(axioms.nuDrop),
    backwards: (context, term) => [axioms.axiom("nu_drop", context, term, nu(name("n"), term))],
    objection: (term, quote) =>
      term.kind === "nu" && occursFree(term.binder, term.body)
        ? {
            code: "not-fresh",
            message: "`nu_drop` needs a name that is not used",
            note: `\`${term.binder.label}\` is free in ${quote(term.body)}. If it stays private, try \`relate\` and \`span\`.`,
          }
        : undefined,
  },
  {
    name: "nu_swap",
    statement: "νn. νm. M ≡ νm. νn. M",
    forwards: once(axioms.nuSwap),
    backwards: once(axioms.nuSwap),
  },
  {
    name: "nu_lift",
    statement: "U⟨νn. M⟩ ≡ νn. U⟨M⟩, where n is not free in U",
    forwards: atEachPart(axioms.nuLift),
    backwards: atEachPart(axioms.nuSink),
    objection(term, quote) {
      if (term.kind === "lam" && term.body.kind === "nu") {
        return {
          code: "not-a-frame",
          message: "`nu_lift` never moves a `ν` across a `λ`",
          note: "Inside the `λ`, each call makes its own name; outside, all calls share one. Try `auto`.",
        };
      }
      const shared =
        term.kind === "nu" &&
        isCompound(term.body) &&
        partsOf(term.body).filter((part) => occursFree(term.binder, part)).length > 1;
      return shared
        ? {
            code: "not-fresh",
            message: `\`nu_lift\` needs \`${term.binder.label}\` to be free in only one part`,
            note: `It is free in several parts of ${quote(term.body)}. Try \`simp\`.`,
          }
        : undefined;
    },
  },
  {
    name: "beta_one",
    statement: "(λx. M) N ≡ M[N/x], where x occurs once in M and under no binder",
    forwards: once(axioms.betaOne),
  },
  {
    name: "beta_zero",
    statement: "(λx. M) N ≡ M, where x is not free in M",
    forwards: once(axioms.betaZero),
  },
  { name: "beta_pair", statement: "(M, N).1 ≡ M, and (M, N).2 ≡ N", forwards: once(axioms.betaPair) },
  {
    name: "eta_pair",
    statement: "(C.1, C.2) ≡ C, for a value C",
    forwards: once(axioms.etaPairReduce),
    backwards: once(axioms.etaPairExpand),
    objection: (term, quote) =>
      term.kind === "pair" && term.left.kind === "fst" && !isValue(term.left.whole)
        ? notAValue("eta_pair", "pair", term.left.whole, quote)
        : undefined,
  },
  {
    name: "eta_unit",
    statement: "M ≡ (), for any M of type unit",
    forwards: once(axioms.etaUnit),
  },
  {
    name: "beta_bool",
    statement: "(λb:o. M) B ≡ M[B/b], for any B",
    forwards: once(axioms.betaBool),
    needsExtension: true,
  },
  {
    name: "bool_lift",
    statement: "let x = L in let b = B in M ≡ let b = (let x = L in B) in let x = L in M, for a boolean B",
    forwards: once(boolLift),
    needsExtension: true,
  },
  {
    name: "name_new",
    statement: "N ≡ if N = N then N else new",
    forwards: once(nameNew),
    backwards: (context, term) =>
      [...once(nameNew)(context, term.kind === "if" ? term.whenTrue : TRUE)]
        .filter(({ conclusion }) => sameTerm(conclusion.right, term))
        .map(sym),
    needsExtension: true,
  },
  {
    name: "name_lift",
    statement:
      "let x = L in F N₁ N₂ ≡ if (let x = L in N₁ = N₂) then (let x = L in (λy. F y y) N₁) " +
      "else F (let x = L in N₁) (let x = L in N₂), for names N₁ and N₂, where x is not free in F",
    forwards: once(nameLift),
    needsExtension: true,
  },
  {
    name: "eta_predicate",
    statement: "M ≈ λx. M x, for a predicate M that is not a value",
    forwards: (context, term) => (isPredicate(term) && !isValue(term) ? [etaPredicate(context, term)] : []),
    backwards: (context, term) =>
      isPredicate(term) &&
      term.kind === "lam" &&
      term.body.kind === "app" &&
      term.body.arg === term.binder &&
      !occursFree(term.binder, term.body.fn)
        ? [sym(etaPredicate(context, term.body.fn))]
        : [],
    needsExtension: true,
    isEquivalence: true,
    hasOwnTactic: true,
  },
  {
    name: "equivariance",
    statement: "νa. F (λx. νb. G M) ≡ νa. F (λx. νb. G (swap a b M)), where none of a, x and b is free in M",
    forwards: once(equivariance),
    needsExtension: true,
    hasOwnTactic: true,
  },
];

export function lawCalled(text: string): Law | undefined {
  return LAWS.find((law) => law.name === text);
}

/** A law comes first unless a fact has its name, so that a new law never changes what a script means. */
export function citedLaw(call: Invocation, { word, givens }: Citation): Law | undefined {
  const law = lawCalled(word.text);
  if (law === undefined || call.findFact(word) !== undefined) return undefined;
  if (givens.length > 0)
    call.fail(
      "syntax",
      `\`${law.name}\` takes no terms`,
      "Choose the place with `at`, or state the result in a `calc` step.",
    );
  return law;
}

export function permit(call: Invocation, law: Law): void {
  if (law.needsExtension === true) ensureExtension(call.theory, `\`${law.name}\``, call.at);
  const { relation } = call.goal;
  if (law.isEquivalence === true && relation !== "equivalent" && relation !== "distinct")
    call.fail(
      "wrong-judgement",
      `\`${law.name}\` is about \`≈\`, and does not hold for \`≡\` or under a span`,
      "Use it while the goal is still `≈`.",
    );
}

/** Proves `left ≡ right` if that is an instance of the law, in either direction. */
export function lawInstance(
  law: Law,
  context: Context | Equation,
  left: Term,
  right: Term,
): EquationProof | undefined {
  if (law.isEquivalence === true && "relation" in context && context.relation === "equal") return undefined;
  for (const proof of law.forwards(context, left)) if (sameTerm(proof.conclusion.right, right)) return proof;
  for (const proof of law.forwards(context, right))
    if (sameTerm(proof.conclusion.right, left)) return sym(proof);
  return undefined;
}

export function closeByLaw(call: Invocation, law: Law): Step {
  permit(call, law);
  const hint =
    law.name === "refl"
      ? "A span has no reflexivity. `cong` relates terms that differ only in paired names."
      : `To use it on one side, write \`rewrite ${law.name}\`.`;
  const goal = asEquation(call, hint);
  const proof = lawInstance(law, goal, goal.left, goal.right);
  if (proof !== undefined) return asRelation(goal, proof);
  if (law.name === "eta_unit" && goal.left.type === UNIT) {
    const [left, right] = SIDES.map((side) => axioms.axiom("eta_unit", goal, goal[side], UNIT_VALUE)) as [
      EquationProof,
      EquationProof,
    ];
    return asRelation(goal, trans(left, sym(right)));
  }
  if (law.name === "refl")
    return call.fail(
      "sides-differ",
      "the two sides are not the same term",
      `Try ${waysForward(call, "eval", "auto")}.`,
    );
  const sides = [goal.left, goal.right];
  const [objection] = sides.flatMap((side) => law.objection?.(side, (term) => call.quote(term)) ?? []);
  const [other] = sides.flatMap((side) => [...law.forwards(goal, side)]);
  if (objection !== undefined && other === undefined)
    return call.fail(objection.code, objection.message, objection.note);
  const found = other
    ? [
        `It turns ${call.quote(other.conclusion.left)} into ${call.quote(other.conclusion.right)}, which is not the other side.`,
      ]
    : [];
  const advice = `To use it inside a term, or as one step of several, write \`rewrite ${law.name}\`.`;
  return call.fail(
    "not-an-instance",
    `the goal is not an instance of \`${law.name}\`: ${law.statement}`,
    ...found,
    ...(objection ? [objection.note] : []),
    advice,
  );
}

export const LAW_TACTICS: readonly Tactic[] = LAWS.filter((law) => law.hasOwnTactic !== true).map((law) =>
  tactic(law.name, `Closes an instance of ${law.statement}.`, nothing, (call) => closeByLaw(call, law)),
);
