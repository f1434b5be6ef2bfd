// What the automatic procedures hand back. None of it is believed until the kernel has checked it.
import type { Equation, Step, Term } from "../kernel/index.ts";

/** A claim `s, Γ ⊢ M ≉ N`, and the context `K` that `distinguish` accepts for it. */
export interface Refutation {
  readonly claim: Equation;
  readonly context: Term;
}

export interface Proved {
  readonly verdict: "proved";
  readonly proof: Step;
  /** Sentences for a person: which names are paired, and which stay private. */
  readonly explanation: readonly string[];
}

export interface Refuted {
  readonly verdict: "refuted";
  /** Absent when no program tells the sides apart, as when `≡` fails although `≈` holds. */
  readonly refutation: Refutation | undefined;
  /** Sentences for a person: which calls tell the sides apart. */
  readonly explanation: readonly string[];
}
