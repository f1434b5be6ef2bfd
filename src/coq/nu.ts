// What the declarations of the nu-calculus become in Coq.
import { encodeWithLines, type Certified } from "../certificate/index.ts";
import { step } from "../derive/steps.ts";
import { check, EXTENSIONS, hypothesesOf, isRelational } from "../kernel/index.ts";
import type { Equation, Judgement } from "../kernel/index.ts";
import type { Bundled } from "../script/bundle.ts";
import type { Declaration } from "../script/module.ts";
import { definitionsIn } from "./definitions.ts";
import { replayText } from "./records.ts";
import { coqStatement, listedAtoms, NU_DIALECT } from "./statement.ts";
import type { TheoremEntry, Translation } from "./theorems.ts";

const GUIDE = [
  `"equivalent s Γ σ M N" says that M and N have the type σ, over the names s and the variables Γ, and that no program
  tells them apart. It stands for ≈, and for ≡ and the identity span, which imply that. "inequivalent" stands for ≉.
  Types are between <[ and ]>, and terms between <{ and }>. The number of a free name or variable only keeps it apart
  from the others. "d[σ]" is the definition d with σ for its type variable.`,
  `A metavariable, which stands for any term, is stated as a variable of function type. The script's "M[ν] : σ" is
  "M : ν → σ", and "M[n]" is "M n". With no parameters it is "M : o → σ", used as "M true". Nothing is lost, since the
  variable may be "λx. T" for any term T.`,
];

const PROOFS = `
Ltac at_step i := by_step certificate i no_types.
Ltac at_step_with i types := by_step certificate i types.
Definition is_derived := Replay.is_derived certificate.
Ltac accepted := by_checking.
`;

/** Only under the identity span does a relation between terms say anything in the terms of Language.v. */
export function statesNothing(statement: Judgement): boolean {
  return isRelational(statement) && !statement.span.isIdentityOn(statement.span.leftNames);
}

/** The theorem that Coq states: the same, or what Theorem 5.1 makes of the identity span. */
function stated(certified: Certified): Certified {
  const { statement } = certified.theorem;
  if (!isRelational(statement) || statesNothing(statement)) return certified;
  const { span, variables, left, right, hypotheses } = statement;
  const equivalence: Equation = {
    relation: "equivalent",
    names: span.leftNames,
    variables,
    left,
    right,
    ...(hypotheses && { hypotheses }),
  };
  const lemma = { ...step("lemma", statement), theorem: certified.theorem };
  const derivation = step(statement.relation === "related" ? "equiv_rel" : "equiv_pred", equivalence, [
    lemma,
  ]);
  return { name: certified.name, theorem: check(derivation, EXTENSIONS), derivation };
}

export function nuTranslation(bundle: readonly Bundled[]): Translation {
  const statements = bundle.map(stated);
  const { text, lineOf } = encodeWithLines([...new Set([...bundle, ...statements])]);

  function theoremEntry(
    { name: label, theorem }: Certified,
    declaration: Declaration | undefined,
  ): TheoremEntry {
    const [{ statement }, line] = [theorem, lineOf(theorem)];
    if (isRelational(statement)) {
      const text = (name: string): string =>
        `(* This states nothing, because its span is not the identity. *)\n` +
        `Lemma ${name} : Derivations.is_derived ${line}.\nProof. Derivations.accepted. Qed.`;
      return { label, declaration, statesNothing: true, mentions: new Set(), text };
    }
    const { mentions, write } = coqStatement(NU_DIALECT, statement, listedAtoms(lineOf));
    const text: TheoremEntry["text"] = (name, nameOf) => {
      const { text: proposition, typeVariables } = write(nameOf);
      const types = [...typeVariables].map(([type, identifier]) => `(${lineOf(type)}, ${identifier})`);
      const proof =
        types.length === 0
          ? `Derivations.at_step ${line}`
          : `intros ${[...typeVariables.values()].join(" ")}. Derivations.at_step_with ${line} [${types.join("; ")}]`;
      return `Theorem ${name} :${proposition}.\nProof. ${proof}. Qed.`;
    };
    return { label, declaration, statesNothing: false, mentions, text };
  }

  const hasHypotheses = statements.some(
    ({ theorem: { statement } }) => !isRelational(statement) && hypothesesOf(statement).length > 0,
  );
  return {
    theorems: statements.map((certified, index) => theoremEntry(certified, bundle[index]?.declaration)),
    definitionOf: definitionsIn(NU_DIALECT),
    keywords: NU_DIALECT.keywords,
    folder: "",
    trusted: [
      ["Language", "terms, typing, evaluation, and contextual equivalence"],
      ...(hasHypotheses ? [["Conditional", "equivalent_given, for a theorem with hypotheses"] as const] : []),
      ["Notation", "the notation for types and terms"],
    ],
    checker: "Checker/Replay",
    guide: GUIDE,
    opening: "Open Scope positive_scope.",
    derivations: `From NuProof.Checker Require Import Replay.\n\n${replayText(text)}${PROOFS}`,
  };
}
