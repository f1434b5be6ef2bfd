// An example of each tactic for state, for the manual, the REPL and editors. test/state/tactics.test.ts runs them.

export interface Example {
  /** Declarations that it needs. */
  readonly given?: string;
  readonly goal: string;
  /** A whole proof, with one tactic on each line. */
  readonly proof: readonly string[];
}

const STORED = "theorem stored : c : 'a ref, x : 'a ⊢ c := x; !c ≈ c := x; x by auto";
const COUNTDOWN = "let rec f k = if k ≤ 0 then 0 else f (k - 1) in f n";

// prettier-ignore
export const STATE_EXAMPLES: Readonly<Record<string, Example>> = {
  auto: { goal: "let c = ref 0 in λ(). c := !c + 2; !c mod 2 ≈ λ(). 0", proof: ["auto"] },
  context: { goal: "f : unit → unit ⊢ f () ≉ ()", proof: ["context λside. let c = ref false in (side (λ(). c := true); !c)"] },
  invariant: { goal: "let c = ref 1 in λ(). c := 2 * !c; !c > 0 ≈ λ(). true", proof: ["invariant !c > 0", "auto"] },
  induction: { goal: `n : int ⊢ ${COUNTDOWN} ≈ 0`, proof: ["induction measure k", "auto"] },
  run: { goal: "x : int ⊢ let c = ref x in c := !c + x; !c ≈ 2 * x", proof: ["run", "arith"] },
  follow: { goal: "λf. let c = ref 0 in f (); !c ≈ λ(f:unit → unit). f (); 0", proof: ["follow"] },
  unroll: { goal: "p : unit → o ⊢ while p () do () done ≈ if p () then while p () do () done", proof: ["run", "unroll left", "auto"] },
  cases: { goal: "x : int ⊢ x * x ≥ x ≈ true", proof: ["cases x > 0", "all auto"] },
  arith: { goal: "x : int ⊢ (2 * x + 1) / 2 ≈ x", proof: ["run", "arith"] },
  share: { goal: "let a = ref 0 in λ(). a ≈ let b = ref 0 in λ(). b", proof: ["run", "share a b", "follow"] },
  open: { goal: "a : int ref ⊢ while !a > 0 do a := !a - 1 done; !a ≤ 0 ≈ a := (if !a > 0 then 0 else !a); true", proof: ["open a", "cases !a > 0", "induction !a ≥ 0, measure !a", "all auto"] },
  close: {
    goal: "let c = ref 0 in λ(). c := !c + 2; !c mod 2 ≈ λ(). 0",
    proof: ["invariant some k, !c = 2 * k", "close c (k := 0)", "follow", "close c (k := k + 1)", "follow"],
  },
  use: {
    goal: "let rec f n = if n = 0 then 0 else f (n - 2) in λn. if n < 0 then 0 else f (2 * n) ≈ λn. 0",
    proof: ["induction some k := n / 2, n = 2 * k, k ≥ 0, measure k", "follow", "use (k := k - 1)", "all follow"],
  },
  directions: { goal: "f : unit → unit ⊢ f (); ⊥ ≈ (⊥ : unit)", proof: ["directions", "all follow"] },
  ghost: {
    goal: "f : unit → unit ⊢ f (); ⊥ ≈ (⊥ : unit)",
    proof: ["directions", "case right { follow }", "invariant doomed true", "ghost (f (); ⊥)", "follow"],
  },
  refl: { goal: "λx. x + 1 ≈ λy. y + 1", proof: ["refl"] },
  sym: { goal: "x : int ⊢ x ≈ x + 0", proof: ["sym", "auto"] },
  trans: { goal: "x : int ⊢ x + x ≈ x * 2", proof: ["trans 2 * x", "all auto"] },
  cong: { goal: "f : int → unit ⊢ λx. f (x + x) ≈ λx. f (2 * x)", proof: ["cong 2", "auto"] },
  calc: { given: STORED, goal: "c : int ref ⊢ c := 1 + 1; !c ≈ c := 2; 2", proof: ["calc _", "  ≈ (c := 2; !c) by auto", "  ≈ _            by apply stored"] },
  rewrite: { given: STORED, goal: "λc. (c := 1; !c) + 1 ≈ λc. c := 1; 2", proof: ["rewrite stored", "auto"] },
  apply: { given: STORED, goal: "d : o ref ⊢ d := true; !d ≈ d := true; true", proof: ["apply stored"] },
  show: { goal: "f : int → int ⊢ let y = f 1 in y ≈ f 1", proof: ["show M[] : int ⊢ let y = M in y ≈ M", "auto"] },
  unfold: { given: `${STORED}\ndef reset (c : int ref) = c := 0; !c`, goal: "reset ≈ λc. c := 0; 0", proof: ["unfold reset", "rewrite stored"] },
  have: { goal: "f : int → int, x : int ⊢ f (x - x) ≈ f 0", proof: ["have zero : x - x ≈ 0 by auto", "rewrite zero"] },
  sorry: { goal: "1 + 1 ≈ 2", proof: ["sorry"] },
};

/** The example of a tactic, as the lines of a script. */
export function stateExampleOf(name: string): string[] {
  if (!Object.hasOwn(STATE_EXAMPLES, name)) return [];
  const { given, goal, proof } = STATE_EXAMPLES[name] as Example;
  const steps = proof.map((line) => `  ${line}`);
  return [...(given?.split("\n") ?? []), `theorem ${name}_example : ${goal}`, "proof", ...steps, "qed"];
}
