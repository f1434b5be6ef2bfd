// Scripts that several of the site's tests share.
const flags = Array.from({ length: 12 }, (_, at) => `b${at}`);

/** More than 100,000 steps: a short run, for each value of many booleans. */
export const LARGE_PROOF = `def not = λb:o. if b then false else true
def twice = λb:o. not (not b)
theorem large : ${flags.map((flag) => `${flag} : o`).join(", ")} ⊢ twice (twice (twice true)) ≡ true
by { ${flags.map((flag) => `all bool_cases ${flag}`).join("; ")}; all eval }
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

/** Products, hypotheses, abbreviations and every way of writing a binder. */
export const MODELS = `type Box 'a = ν → 'a
type Sealer = (o → Box o) × (Box o → o)
def sealer : Sealer = νk. (λv x. x = k ∧ v, λbox. box k)

theorem opens : b : o ⊢ let (seal, unseal) = sealer in unseal (seal b) ≈ b by auto
theorem spelled : s : Sealer, M[] : Box unit ⊢
  let f (x : ν) (y z : o) = (¬y ∨ x ≠ x ⇔ z, M) in λ() (p, q). (f p q q, s.2, ()) ≡
  let f (x : ν) (y z : o) = (¬y ∨ x ≠ x ⇔ z, M) in λ() (p, q). (f p q q, s.2, ())
by { sym; refl }
theorem round_trip :
  enc : ν → o → Box o, dec : ν → Box o → o, (sound : ∀k m. dec k (enc k m) ≈ m)
  ⊢ νk. dec k (enc k true) ≈ true
by auto [sound]
`;

const chain = (last: string) =>
  `λx:ν. if x = a then b else if x = b then c else if x = c then ${last} else x`;

export const READING = String.raw`--| A name: $\nu n.\, M$.

def never = λx:ν. false

theorem switch : νon off. λb:o. if b then on else off ≈ νa b. λc:o. if c then a else b
by { span [on^a, off^b]; cong }

theorem thirty : λx:ν. if x = c then a else b ~[a^f, b^e, <c, >d] λx:ν. if x = d then f else e
by { rel_lam; cases x; all eval }

theorem near : {a, b, c} ⊢ (never, ${chain("a")}) ≉ (never, ${chain("b")}) by auto
`;

const [LONG, LONGER] = ["a_lemma_of_length", "a_lemma_whose_name_is_longer_than_a_phone_is_wide"];

export const WIDE = String.raw`--| Long: $\left(${"x_1 + ".repeat(30)}z\right)$.
--|
--| $$${"y + ".repeat(20)}z \tag{1}$$

theorem ${LONG}_1 : new = new ≡ false by eval
theorem ${LONGER}_2 : false ≡ new = new by eval
theorem citing : new = new ≡ new = new by { trans false; apply ${LONG}_1; apply ${LONGER}_2 }

theorem spanned : true ~[secret_key_one^secret_key_two, <${LONGER}] true by eval
`;

export const FAULTY = `extension predicated
theorem wrong : true ≡ false by refl
theorem unfinished : true ≡ true by sorry
theorem leaning : true ≡ false by apply wrong
theorem extended : P[] : o ⊢ if P then true else true ≡ true by { split P; all eval }
def broken = true true
theorem 𝑥 : 𝑦 ≡ by
`;
