// Short scripts to start from in the playground. The first is what a new reader sees.
import type { Draft, Script } from "./protocol.ts";

/** Where a script stands if nothing else is said: beside the site's own, which it may import. */
export const NEW_FILE = "scripts/playground.nup";

/** A name for a new script, which is none of those given. */
export function unusedFile(taken: readonly Draft[]): string {
  const files = new Set(taken.map(({ file }) => file));
  for (let number = 1; ; number++) {
    const file = `scripts/untitled-${number}.nup`;
    if (!files.has(file)) return file;
  }
}

const TEXTS: readonly (readonly [title: string, text: string])[] = [
  [
    "A private name",
    String.raw`-- This is checked as you type. Move the cursor through a proof to see goals.
-- For symbols type \lambda, \nu, \to or \approx. ASCII works too: \x:name. x

def never = λx:ν. false

--| Nobody can guess a private name, so the test always fails.
theorem private_name : νn. λx:ν. x = n ≈ never
proof
  relate       -- compare the two sides under a span
  rel_nu_left  -- n stays private
  rel_lam
  cases x      -- only a fresh name can arrive
  eval
qed

--| One name shared by all calls is not a new name for each call.
theorem sharing : νn. λb:o. n ≉ λb:o. new
by context λf:o → ν. f true = f true

--| Many goals need no help. Try changing ≈ to ≉.
theorem swap : νa b. λx:o. if x then a else b ≈ νa b. λx:o. if x then b else a
by auto
`,
  ],
  [
    "Choosing a span",
    `--| A span says which names the two sides reveal together, and which stay private.
--| Here b is given away, and a only to a caller who has it already.
theorem one_name_leaks : νa b. λx:ν. if x = a then a else b ≈ νc. λx:ν. c
proof
  span [b^c, <a]
  rel_lam
  cases x
  case b   { eval }
  case new { eval }
qed
`,
  ],
  [
    "A calculation",
    `--| The argument runs first, and the function compares that one name with itself.
theorem one_name : (λx:ν. x = x) new ≡ true
proof
  calc (λx:ν. x = x) new
    ≡ νn. (λx:ν. x = x) n  by nu_lift
    ≡ νn. n = n            by rewrite beta
    ≡ νn. true             by rewrite name_same
    ≡ true                 by nu_drop
qed

--| Copying the argument makes two names instead.
theorem two_names : (λx:ν. x = x) new ≉ new = new
by context λresult:o. result
`,
  ],
  [
    "Two counters",
    `calculus state

type Counter = (unit → unit) × (unit → int)

def up   : Counter = let c = ref 0 in (λ(). c := !c + 1, λ(). !c)
def down : Counter = let d = ref 0 in (λ(). d := !d - 1, λ(). -!d)

--| Nobody else can reach the cells. Move the cursor through the proof to see both stores.
theorem counters : up ≈ down
proof
  run
  invariant !c = -!d
  follow
qed

--| A call may change a cell that the caller can reach.
theorem read_twice : c : int ref, f : unit → unit ⊢ f (); !c ≉ let x = !c in f (); x
by context λside. let r = ref 0 in side r (λ(). r := 1) = 1
`,
  ],
  [
    "An exercise",
    `--| Swapping two names that nobody knows is doing nothing.
--| Replace sorry with a proof. Start with a span in which both names are private.
theorem hidden_swap : νa b. λx:ν. if x = a then b else if x = b then a else x ≈ λx:ν. x
proof
  sorry
qed
`,
  ],
];

export const STARTERS: readonly Script[] = TEXTS.map(([title, text]) => ({
  group: "First steps",
  title,
  file: `scripts/${title.toLowerCase().replaceAll(" ", "-")}`,
  text,
}));
