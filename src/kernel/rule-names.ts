// The names of the rules of Stark's logic. nu-logic.ts must have a rule for each, and no other.

/** These conclude `≡`, and with `equiv_` before them `≈`. */
export type EquationForm = "sym" | "trans" | "cong_u" | "cong_lam" | "cong_nu" | "bool_cases" | "name_cases";

/** These conclude `~[R]` with `rel_` before them, and `~[R | L]` with `pred_`. */
export type RelationalForm =
  "eq" | "var" | "true" | "false" | "app" | "lam" | "test" | "if" | "name" | "bool_cases" | "name_cases";

/** With `rel_` before them, these conclude both. */
export type ProductForm = "unit" | "pair" | "fst" | "snd";

type Functions = "beta" | "eta" | "beta_id" | "beta_u";
type Tests = "if_true" | "if_false" | "name_same" | "name_apart";
type NewNames = `nu_${"drop" | "swap" | "lift"}` | `rel_nu_${"left" | "right" | "both"}`;
type Contextual = "equiv_eq" | "equiv_rel" | "distinguish";
type Admissible = "weaken" | "rename" | "substitute" | "instantiate" | "lemma" | "evaluate" | "nu_reorder";
type Products = "beta_pair" | "eta_pair" | "eta_unit" | "tuple_cases" | `rel_${ProductForm}`;
type Answers = "bool_lift" | "name_new" | "name_lift" | "rel_if_left" | "rel_if_right" | "eta_predicate";
type Predicated = "beta_bool" | `pred_${RelationalForm | "nu"}` | "transport" | "equiv_pred" | "equivariance";

export type RuleName =
  | "refl"
  | `${"" | "equiv_"}${EquationForm}`
  | Functions
  | Tests
  | NewNames
  | `rel_${RelationalForm}`
  | Contextual
  | Admissible
  | "assume"
  | "discharge"
  | Products
  | Answers
  | Predicated;
