// What a calculus offers if the kernel proves its theorems. Such a calculus shares its terms, its grammar and its
// printer with the others, and gets goals, derivations and layout in every tool through this interface.
import type { Definitions } from "../elaborate/scope.ts";
import type { Atom, Extension, Judgement, Term, Theorem } from "../kernel/index.ts";
import type { Folding } from "../syntax/printer.ts";
import type { Word } from "../syntax/problem.ts";
import type { JudgementTree } from "../syntax/tree.ts";
import type { OpenGoal } from "../tactics/engine/open-goal.ts";
import type { ProofSystem } from "../tactics/engine/system.ts";
import type { Theory } from "../tactics/engine/theory.ts";
import type { Law } from "../tactics/rules/laws.ts";

/** What later proofs see of a theorem. */
export interface Stated {
  readonly judgement: Judgement;
  /** The kernel's word for it, when it is proved. */
  readonly theorem: Theorem | undefined;
  /** For `≉`: the context `K`. */
  readonly witness: Term | undefined;
}

export interface Use<F> {
  readonly fact: F;
  readonly tactic: string;
  readonly closes: boolean;
}

/** What a program gives with one side in it. */
export type Answer = "true" | "false" | "⊥";

/** `G` is its goal, and `F` what its tactics make of an earlier theorem. */
export interface Logic<G extends OpenGoal = OpenGoal, F = unknown> extends ProofSystem<G, F> {
  /** Those that a script may ask for. */
  readonly extensions: readonly Extension[];
  /** Throws a `Problem` for a form of judgement that it lacks. */
  statementOf(tree: JudgementTree, definitions: Definitions, theory: Theory<F>): Judgement & G["judgement"];
  /** The statement with the same context and sides as this judgement. */
  stating(judgement: Judgement): Judgement & G["judgement"];
  /** Has the kernel check a derivation of the theorem called `name`. */
  check(derivation: G["hole"], theory: Theory<F>, name: Word): Theorem;
  asFact(name: string, stated: Stated): F;
  /** The identifiers that a term may mention at a goal. */
  atomsIn(goal: G): ReadonlyMap<string, Atom>;
  /** What a goal knows by this name, printed. */
  factIn?(goal: G, name: string, folding: Folding): string | undefined;
  /** Those of the facts that can be used on a statement, each with the tactic for that. */
  usesOf(statement: G["judgement"], facts: readonly F[], theory: Theory<F>): readonly Use<F>[];
  /** The axioms of which a statement is an instance. */
  axiomsFor?(statement: G["judgement"]): readonly Law[];
  /** A judgement, if a theorem could state it. Any other is shown only as a goal. */
  asStatement(judgement: G["judgement"]): Judgement | undefined;
  /** The theorem that a step uses. */
  citedBy(step: G["hole"]): Theorem | undefined;
  /** The program by which a step proves `≉`, and what that gives for the left side and for the right. */
  contextOf(step: G["hole"]): Term | undefined;
  answersOf(refuting: G["hole"]): readonly [Answer, Answer];
  /** Tactics that do what `auto` did for a goal, a line each, if they can be found. */
  explicitProof?(goal: G, derivation: G["hole"], theory: Theory<F>): readonly string[] | undefined;
  /** One line on a rule of the kernel. */
  meaningOf(rule: string): string | undefined;
  /** The lines of an example of a tactic. */
  exampleOf(tactic: string): readonly string[];
}
