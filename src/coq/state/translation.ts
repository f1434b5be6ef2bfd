// What the declarations of `calculus state` become in Coq.
import type { Theorem } from "../../kernel/index.ts";
import type { Statement, StateStep } from "../../kernel/state/index.ts";
import type { Declaration } from "../../script/module.ts";
import { definitionsIn } from "../definitions.ts";
import { coqStatement, type Dialect, type FreeAtoms } from "../statement.ts";
import type { TheoremEntry, Translation } from "../theorems.ts";
import { Replay } from "./replay.ts";
import { StateWriter } from "./writer.ts";

export interface ProvedWithState {
  readonly name: string;
  readonly theorem: Theorem<Statement>;
  readonly derivation: StateStep;
  readonly declaration?: Declaration;
}

export const STATE_FOLDER = "State/";

const DIALECT: Dialect = { writer: StateWriter, keywords: ["int", "ref", "list", "nil", "cons", "Int"] };

const GUIDE = [
  `"equivalent s Γ σ M N" says that M and N have the type σ, over s names and the variables Γ, and that no program with
  cells tells them apart. It stands for ≈, and "inequivalent" for ≉. Types are between <[ and ]>, and terms between <{ and
  }>. The number of a free name or variable only keeps it apart from the others. "d[σ]" is the definition d with σ for its
  type variable. Loops and recursive functions are written with "fix", where "fix F x" runs "F (fix F) x".`,
  `A metavariable, which stands for any term, is stated as a variable of function type. Nothing is lost, since the variable
  may be "λx. T" for any term T.`,
];

const PROOFS = `Ltac equivalent_by proof types := Replay.equivalent_by proof types.
Ltac inequivalent_by proof := Replay.inequivalent_by proof.
`;

/** Each theorem comes after those that it uses. `prefix` starts the name of the file of derivations. */
export function stateTranslation(bundle: readonly ProvedWithState[], prefix: string): Translation {
  const replay = new Replay();
  const { programs } = replay;
  const derivations = `${prefix}Derivations`;

  function theoremEntry({ name: label, theorem, derivation, declaration }: ProvedWithState): TheoremEntry {
    const { statement } = theorem;
    const proof = `${derivations}.${replay.add(theorem, derivation)}`;
    const names = statement.names.toArray();
    const atoms: FreeAtoms = {
      numberOf: (atom) => (atom.kind === "name" ? `${names.indexOf(atom)}%nat` : programs.atom(atom)),
      names: () => String(names.length),
      variables: (variables) => variables.toReversed(),
    };
    const { mentions, write } = coqStatement(DIALECT, statement, atoms);
    const text: TheoremEntry["text"] = (name, nameOf) => {
      const { text: proposition, typeVariables } = write(nameOf);
      const types = [...typeVariables].map(([type, identifier]) => `(${programs.atom(type)}, ${identifier})`);
      const introduction = types.length === 0 ? "" : `intros ${[...typeVariables.values()].join(" ")}. `;
      const tactic =
        statement.relation === "distinct"
          ? `inequivalent_by ${proof}`
          : `equivalent_by ${proof} ${types.length === 0 ? `${derivations}.no_types` : `[${types.join("; ")}]`}`;
      return `Theorem ${name} :${proposition}.\nProof. ${introduction}${derivations}.${tactic}. Qed.`;
    };
    return { label, declaration, statesNothing: false, mentions, text };
  }

  const theorems = bundle.map(theoremEntry);
  return {
    theorems,
    definitionOf: definitionsIn(DIALECT),
    keywords: DIALECT.keywords,
    folder: STATE_FOLDER,
    trusted: [
      ["Language", "terms, typing, evaluation, and contextual equivalence"],
      ["Notation", "the notation for types and terms"],
    ],
    checker: "Replay",
    guide: GUIDE,
    opening: "Open Scope Z_scope.",
    derivations: `${replay.text}Definition no_types : list (atom * ty) := [].\n${PROOFS}`,
  };
}
