// The text that has Coq check derivations of `calculus state`.
import type { Theorem } from "../../kernel/index.ts";
import type { Statement, StateStep } from "../../kernel/state/index.ts";
import { derivationFor } from "./moves.ts";
import { Programs } from "./programs.ts";

export class Replay {
  readonly programs: Programs = new Programs();
  readonly #proofs = new Map<Theorem<Statement>, string>();

  constructor() {
    this.programs.source.add("From NuProof.State Require Import Replay.\n");
  }

  /** Gives the name of the lemma that its goal is true. The theorems that it uses must have been added. */
  add(theorem: Theorem<Statement>, derivation: StateStep): string {
    const { programs } = this;
    const { source } = programs;
    const lemmas: Theorem<Statement>[] = [];
    const tree = derivationFor(programs, derivation, (used) => {
      if (!lemmas.includes(used)) lemmas.push(used);
      return lemmas.indexOf(used);
    });
    const stated = ({ statement }: Theorem<Statement>): string => source.name(programs.statement(statement));
    const known = lemmas.reduceRight(
      (rest, lemma) => `(and_true ${this.#proofOf(lemma)} ${rest})`,
      "none_true",
    );
    const goal = `${theorem.statement.relation === "distinct" ? "Distinct" : "Equivalent"} ${stated(theorem)}`;
    const proof = `proof${this.#proofs.size}`;
    source.add(`Lemma ${proof} : true_goal (${goal}).`, `Proof. by_checking ${known} ${tree}. Qed.\n`);
    this.#proofs.set(theorem, proof);
    return proof;
  }

  #proofOf(theorem: Theorem<Statement>): string {
    const proof = this.#proofs.get(theorem);
    if (proof === undefined) throw new Error("a lemma is missing from the replay");
    return proof;
  }

  get text(): string {
    return this.programs.source.text;
  }
}
