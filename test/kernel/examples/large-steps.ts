// `evaluate` and `nu_reorder`.
import { accepts, rejects, type Example } from "../example.ts";

const evaluate = [
  ...[
    "true ≡ true",
    "new = new ≡ νa b. false",
    "(λx:ν. λy:ν. x = y) new ≡ νm. λz:ν. m = z",
    "(λh:o → ν. (λx:ν. h false) (h true)) (λp:o. new) ≡ νa b. b",
    "new = new ≡ νa a. false",
    "(λx:ν. new) new ≡ νa a. a",
    "{a} ⊢ (λx:ν. νa. λy:ν. x = a) a ≡ νb. λy:ν. a = b",
    "(λf:ν → o. λx:ν. f x) (νn. λy:ν. y = n) ≡ νn. λx:ν. (λy:ν. y = n) x",
    // A variable is a value, and what depends on one waits.
    "x : ν ⊢ (λy:ν. λx:ν. y = x) x ≡ λz:ν. x = z",
    "x : ν ⊢ x = x ≡ true",
    "{a}, x : ν ⊢ (λy:ν. y = a) x ≡ x = a",
    "x : ν ⊢ x = new ≡ νn. x = n",
    "f : ν → o ⊢ (λp:o. p) (f new) ≡ νn. (λp:o. p) (f n)",
    "p : o ⊢ (λx:ν. if p then x else new) new ≡ νm. if p then m else new",
  ].map((goal) => accepts("evaluate", goal)),
  ...[
    "true ≡ false",
    "νa b. false ≡ new = new",
    "new = new ≡ false",
    "true ≡ νn. true",
    "(λx:ν. new) new ≡ νa b. a",
    "(λx:ν. λy:ν. λp:o. x = y) new new ≡ νa a. λp:o. a = a",
    "{a} ⊢ (λx:ν. a) new ≡ νa. a",
    "{a} ⊢ new ≡ νn. a",
    "{a} ⊢ (λx:ν. λp:o. a) new ≡ νa. λp:o. a",
    "{a} ⊢ (λx:ν. λp:o. νa. x) a ≡ λp:o. νa. a",
    "(λx:ν. λp:o. x) new ≡ νn. λp:o. νn. n",
    "x : ν ⊢ (λy:ν. λx:ν. y) x ≡ λx:ν. x",
    "x : ν, y : ν ⊢ (λx:ν. λp:o. x) y ≡ λp:o. x",
    "λp:o. (λq:o. q) p ≡ λp:o. p",
    "x : ν, y : ν ⊢ x = y ≡ false",
    "{a}, x : ν ⊢ x = a ≡ false",
    "x : ν ⊢ x = new ≡ νn. false",
    "h : o → ν ⊢ (λx:ν. x = x) (h true) ≡ h true = h true",
    "h : o → ν ⊢ h true = h true ≡ true",
    "p : o ⊢ if p then true else false ≡ if p then false else true",
    "p : o, q : o ⊢ if p then true else false ≡ if q then true else false",
    "p : o ⊢ if p then new else new ≡ νn. if p then n else n",
    "{a}, f : ν → o ⊢ f a ≡ a = a",
  ].map((goal) => rejects("result-mismatch", "evaluate", goal)),
  rejects("wrong-judgement", "evaluate", "true ≈ true"),
  rejects("premise-count", "evaluate", "true ≡ true", ["true ≡ true"]),
];

const reorder = [
  ...[
    "νa b c. λp:o. if p then a = b else a = c ≡ νc b a. λp:o. if p then a = b else a = c",
    "νa b. a = b ≡ νa b. b = a",
    "νa b c. b ≡ new",
    "true ≡ νa b. true",
    "νa a b. a = b ≡ νm k n. n = m",
    "{a} ⊢ νa b. a = b ≡ νm n. n = m",
    "νa b. λp:o. if (νa. a = b) then a else b ≡ νm n. λp:o. if (νa. a = m) then n else m",
  ].map((goal) => accepts("nu_reorder", goal)),
  ...[
    "νa b. a = b ≡ νa. a = a",
    "νa b. a = b ≡ νa a. a = a",
    "{a} ⊢ νa. a ≡ a",
    "{a} ⊢ νb. a ≡ νa. a",
    "νa. λp:o. a ≡ λp:o. νa. a",
    "νa. λp:o. νb. a ≡ νa. λp:o. νa. a",
    "λp:o. νa b. a = b ≡ λp:o. νb a. a = b",
    "νa b. λp:o. if p then a = b else a = a ≡ νa b. λp:o. if p then a = b else b = b",
  ].map((goal) => rejects("bodies-differ", "nu_reorder", goal)),
  rejects("name-out-of-scope", "nu_reorder", "νa. a ≡ a"),
  rejects("wrong-judgement", "nu_reorder", "true ≉ true"),
];

export const LARGE_STEPS: readonly Example[] = [...evaluate, ...reorder];
