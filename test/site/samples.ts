// Scripts that several of the site's tests share.
const doubling = Array.from({ length: 13 }, (_, at) => `def d${at + 1} = λb:o. d${at} (d${at} b)`);

/** More than 100,000 steps. */
export const LARGE_PROOF = `def not = λb:o. if b then false else true
def d0 = λb:o. not (not b)
${doubling.join("\n")}
theorem large : d13 true ≡ true by eval
`;

export const BASICS = `--| The first module.

import "std/privacy"

def never = λx:ν. false

--| Nobody guesses **this** name. Compare \`private_name\`.
theorem hidden : νn. λx:ν. x = n ≈ never
proof
  relate
  rel_nu_left
  rel_lam
  cases x
  eval
qed

theorem again : νn. λx:ν. x = n ≈ never by apply private_name

theorem crossed : a = b ~[a^d, b^c, <e, >f] d = c by eval

theorem sharing : νn. λb:o. n ≉ λb:o. new by context λf:o → ν. f true = f true
`;

export const FAULTY = `extension predicated
theorem wrong : true ≡ false by refl
theorem unfinished : true ≡ true by sorry
theorem leaning : true ≡ false by apply wrong
theorem extended : P[] : o ⊢ if P then true else true ≡ true by { split P; all eval }
def broken = true true
theorem 𝑥 : 𝑦 ≡ by
`;
