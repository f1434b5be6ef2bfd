// What the writer and the reader of a certificate agree on. docs/reference/certificates.md describes the format.
import type { Atom, Type } from "../kernel/index.ts";

export const SIGNATURE = "nuproof certificate";
export const VERSIONS = [1, 2, 3] as const;
export type Version = (typeof VERSIONS)[number];
export const END = "end";

/** How the lines of each version may start, beyond those of the one before. Any other record or rule is of version 3. */
const VERSION_1 = new Set(
  `type arrow name var true false lam nu app test if set span equal equivalent distinct related predicated theorem
  refl sym trans cong_u cong_lam cong_nu beta eta beta_id beta_u if_true if_false bool_cases name_same name_apart
  name_cases nu_drop nu_swap nu_lift rel_eq rel_var rel_true rel_false rel_app rel_lam rel_test rel_if rel_bool_cases
  rel_name rel_name_cases rel_nu_left rel_nu_right rel_nu_both equiv_eq equiv_rel equiv_sym equiv_trans equiv_cong_u
  equiv_cong_lam equiv_cong_nu distinguish weaken rename substitute instantiate lemma beta_bool pred_eq pred_var
  pred_true pred_false pred_app pred_lam pred_test pred_if pred_bool_cases pred_name pred_name_cases pred_nu transport
  equiv_pred`.split(/\s+/),
);
const VERSION_2 = new Set(
  `product unit pair fst snd hypothesis assuming assume discharge evaluate nu_reorder beta_pair eta_pair eta_unit
  tuple_cases rel_unit rel_pair rel_fst rel_snd bool_lift name_new name_lift rel_if_left rel_if_right
  eta_predicate equiv_bool_cases equiv_name_cases`.split(/\s+/),
);

/** The first version in which a line may start with these words. */
export function versionOf(tag: string, second?: string): Version {
  if (tag === "type") return second === "int" ? 3 : second === "unit" ? 2 : 1;
  return VERSION_1.has(tag) ? 1 : VERSION_2.has(tag) ? 2 : 3;
}

export const CERTIFICATE_LIMITS = Object.freeze({
  /** The length of the file. */
  bytes: 64 * 2 ** 20,
  /** The kernel's units of work for building all the records. One unit stands for at most 9 bytes of memory. */
  building: 80_000_000,
  /** Units of work for checking one theorem. That keeps nothing in memory, so it may take more than a script's. */
  work: 400_000_000,
  /** Units of work for each character, which the theorems share on top of that. */
  workPerCharacter: 100,
  /** Roughly, the characters in all the statements, with shared parts written out. */
  printed: 50_000_000,
});

/** How an atom was written: as the binder of `let` or `new`, or as a metavariable with so many parameters. */
export type Hint = "sugared" | number | undefined;

/** Hints only choose between spellings of one term. The kernel never sees them. */
export interface Notation {
  hintOf(atom: Atom): Hint;
  /** A new atom, which will be printed as the hint says. */
  make(kind: Atom["kind"], label: string, type: Type, hint: Hint): Atom;
}

/** Why a certificate is refused, and where. Lines and columns count from 1, in code points. */
export class Refusal extends Error {
  readonly code: string;
  readonly line: number;
  readonly column: number;

  constructor(code: string, message: string, line: number, column: number = 1) {
    super(message);
    this.code = code;
    this.line = line;
    this.column = column;
  }
}
