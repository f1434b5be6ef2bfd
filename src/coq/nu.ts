// What the declarations of the nu-calculus become in Coq.
import { encodeWithLines, type Certified } from "../certificate/index.ts";
import { definitionOf } from "../derive/definitions.ts";
import { step } from "../derive/steps.ts";
import { meaningOf } from "../derive/written-types.ts";
import { check, EXTENSIONS, hypothesesOf, isRelational } from "../kernel/index.ts";
import type { Equation, Judgement } from "../kernel/index.ts";
import { definedBy, type Bundled, type Defined } from "../script/bundle.ts";
import type { Declaration } from "../script/module.ts";
import { TypeLoad } from "../script/type-load.ts";
import { COQ_LIMITS } from "./limits.ts";
import { replayText } from "./records.ts";
import { coqDefinition, coqStatement } from "./statement.ts";
import type { DefinitionEntry, TheoremEntry, Translation } from "./theorems.ts";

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

function fits(defined: Defined, load: TypeLoad): boolean {
  if (defined.kind === "abbreviation") return meaningOf(defined.body).size <= COQ_LIMITS.statement;
  return defined.size <= COQ_LIMITS.statement && load.ofTerm(defined) <= COQ_LIMITS.statement;
}

export function nuTranslation(bundle: readonly Bundled[]): Translation {
  const statements = bundle.map(stated);
  const { text, lineOf } = encodeWithLines([...new Set([...bundle, ...statements])]);
  const load = new TypeLoad();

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
    const { mentions, write } = coqStatement(statement, lineOf);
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

  function definitionEntry(
    declaration: Declaration,
    used: ReadonlySet<object>,
    isOwn: boolean,
  ): DefinitionEntry | undefined {
    const [defined, label] = [definedBy(declaration), declaration.outcome.name?.text ?? ""];
    if (defined === undefined) return undefined;
    // After `def a = b`, the term is still known as `b`.
    const known = definitionOf(defined);
    const isAlias = defined.kind !== "abbreviation" && (known?.name !== label || known.body !== defined);
    const defines = isAlias ? declaration : defined;
    if (!used.has(defines) && !(isOwn && fits(defined, load))) return undefined;
    const { mentions, write } = coqDefinition(defined, isAlias);
    return { label, defines, mentions, text: (name, nameOf) => `Definition ${name}${write(nameOf).text}.` };
  }

  const hasHypotheses = statements.some(
    ({ theorem: { statement } }) => !isRelational(statement) && hypothesesOf(statement).length > 0,
  );
  return {
    theorems: statements.map((certified, index) => theoremEntry(certified, bundle[index]?.declaration)),
    definitionOf: definitionEntry,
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
