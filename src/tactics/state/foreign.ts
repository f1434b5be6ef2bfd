// What to write here for the tactics of the nu-calculus, and of other provers.

const TACTICS: readonly (readonly [names: string, advice: string])[] = [
  [
    "eval evaluate simp simpl cbn cbv compute wp wp_pures step",
    "Write `run`, or `follow` to cross calls and returns too.",
  ],
  [
    "intro intros funext ext rel_lam cong_lam relate",
    "`follow` calls two functions, and `cong` goes under a `λ` on both sides.",
  ],
  [
    "span rel_nu_both rel_nu_left rel_nu_right",
    "`share a b` pairs two names or cells, and `invariant` keeps them private.",
  ],
  ["lia omega nia linarith nlinarith ring norm_num", "Write `arith`."],
  ["coinduction cofix induct loop iLöb", "Write `induction`. Without a measure it is coinduction."],
  [
    "destruct split by_cases bool_cases name_cases tuple_cases",
    "Write `cases`, with a formula or a variable.",
  ],
  ["rw subst", "Write `rewrite lemma`, or `rewrite ← lemma`."],
  ["exact refine assumption", "Write `apply lemma`."],
  ["rfl reflexivity", "Write `refl`."],
  ["assert", "Write `have`."],
  ["trivial easy decide beta eta suggest", "Write `auto`."],
  ["admit Admitted", "Write `sorry`."],
];

export function foreignTactic(name: string): string | undefined {
  return TACTICS.find(([names]) => names.split(" ").includes(name))?.[1];
}
