// What to write here for the tactics, and the habits, of Lean, Coq and Isabelle.

const TACTICS: readonly (readonly [names: string, advice: string])[] = [
  [
    "intro intros rintro funext ext extensionality fun_ext functional_extensionality",
    "To go under a `λ` on both sides, write `cong_lam x`, or `rel_lam x` under a span. The variables and hypotheses before `⊢` are in scope already.",
  ],
  [
    "rw rwa erw subst nth_rewrite setoid_rewrite simp_rw conv",
    "Write `rewrite lemma`, or `rewrite ← lemma`.",
  ],
  ["exact exacts refine eapply rule", "Write `apply lemma`."],
  ["specialize", "Give the terms where the fact is used: `apply lemma (x := M)`."],
  ["eassumption", "Write `assumption`."],
  [
    "destruct rcases obtain case_eq case_tac by_cases fin_cases elim split_ifs match",
    "Write `cases x`, for a variable or a term.",
  ],
  ["induction induct", "The logic has no induction. `cases x` splits a boolean, a name or a tuple."],
  ["rfl reflexivity", "Write `refl`, or `eval` if the sides must be computed first."],
  ["symm symmetry", "Write `sym`."],
  ["transitivity etransitivity", "Write `trans M`, or a chain with `calc`."],
  ["congr gcongr congruence f_equal constructor", "Write `cong`, or `cong 1` for one level."],
  [
    "simpl cbn cbv lazy compute vm_compute reduce whnf red hnf",
    "Write `eval`, or `simp` to go under binders too.",
  ],
  ["dsimp simpa simp_all norm_num ring autorewrite", "Write `simp`, or `simp [lemma, …]`."],
  [
    "trivial easy now tauto decide native_decide omega lia aesop grind eauto blast force fastforce intuition firstorder",
    "Write `auto`.",
  ],
  ["admit Admitted oops", "Write `sorry`."],
  ["assert pose suffices enough cut", "Write `have h : statement by …`."],
  ["change revert", "Restate the goal with `show`."],
  ["delta", "Write `unfold name`."],
  [
    "exfalso contradiction discriminate inversion",
    "Write `absurd`, which closes a goal that has a false hypothesis.",
  ],
  ["exists use existsi", "To prove `≉`, give the program that tells the sides apart: `context K`."],
  ["remember set generalise", "Write `generalize M as x`."],
  ["clear", "Write `weaken`."],
  ["library_search hint sledgehammer Search", "Write `suggest`."],
  ["all_goals any_goals", "Write `all T`."],
  ["next focus", "Write `{ … }` for the first goal, or `case label { … }`."],
  ["skip idtac", "Leave it out. `try T` is a step that may do nothing."],
  ["done Qed Defined end", "A proof that starts with `proof` ends with `qed`."],
];

export function foreignTactic(name: string): string | undefined {
  return TACTICS.find(([names]) => names.split(" ").includes(name))?.[1];
}

export const IN_HYPOTHESIS =
  "A tactic changes only the goal. State what follows from a hypothesis with `have`.";
const NAMES_CHOSEN =
  "Name a theorem's variables as in `apply lemma (x := M)`, and list lemmas as in `auto [a, b]`.";

/** For a symbol that stands where the name of a lemma should. */
export const BEFORE_LEMMA: Readonly<Record<string, string>> = {
  "[": "Leave out the brackets, and use one lemma at a time: `rewrite a; rewrite ← b`.",
  "(": "Leave out the parentheses. Matching finds the arguments, or name them: `apply lemma (x := M)`.",
  "→": "Leave out the arrow: from left to right is the usual direction.",
  "×": "List the facts by name. `auto` uses every hypothesis by itself.",
};

export const NO_ARGUMENTS =
  "A lemma takes no arguments: matching finds them, or name them as in `apply lemma (x := M)`. Put a further tactic after `;`.";

export const NO_PATTERNS =
  "`cases` names the parts itself: a tuple `p` becomes `(p1, p2)`. To choose, write `tuple_cases p x y`. To pick a goal, write `case true { … }`.";

/** For a word or a symbol that follows a complete tactic. */
export const AFTER_TACTIC: ReadonlyMap<string, string> = new Map([
  [".", "A tactic ends with its line or with `;`. Leave out the full stop."],
  [",", "Put `;` between two tactics. `rewrite` takes one lemma at a time."],
  ["<", "To run a tactic on every goal that another leaves, write `a; all b`."],
  ["|", "Alternatives start with `first`, as in `first a | b`."],
  [":", "Write the name last, as in `generalize M as x`. Only `have h : statement` takes a colon."],
  ["only", "`simp` uses no lemma that is not listed. Write `simp [lemma, …]`."],
  ["at", IN_HYPOTHESIS],
  ["in", IN_HYPOTHESIS],
  ["with", NAMES_CHOSEN],
  ["using", NAMES_CHOSEN],
]);
